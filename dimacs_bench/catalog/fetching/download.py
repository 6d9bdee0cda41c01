"""Download files, retrying what may pass and giving up on a dead host only once."""

import socket
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from urllib.parse import urlsplit

import pooch
import requests
from urllib3.exceptions import NewConnectionError

from dimacs_bench.errors import BenchError
from dimacs_bench.version import __version__

PAUSES_BEFORE_RETRY = (0.5, 2.0)
SECONDS_TO_CONNECT, SECONDS_OF_SILENCE = 5.0, 30.0
_PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
_CHUNK_BYTES = 2**16


class DownloadError(BenchError):
    """One address did not give the graph. Another may."""


def file_name(address: str) -> str:
    return address.rpartition("/")[2]


def host_of(address: str) -> str:
    """Less any user name and password, so that it can be shown."""
    return urlsplit(address).netloc.rpartition("@")[2]


def without_password(address: str) -> str:
    return urlsplit(address)._replace(netloc=host_of(address)).geturl()


class Downloader:
    """With mirrors, asks them for each file by name, and never the collections themselves."""

    def __init__(self, mirrors: Iterable[str], tell: Callable[[str], None], progress: bool) -> None:
        self._mirrors = [_checked_mirror(mirror) for mirror in mirrors]
        self._tell = tell
        self._dead_hosts: set[str] = set()
        self._transfer = pooch.HTTPDownloader(
            progressbar=progress,
            chunk_size=_CHUNK_BYTES,
            timeout=(SECONDS_TO_CONNECT, SECONDS_OF_SILENCE),
            headers={"User-Agent": f"dimacs-bench/{__version__}"},
        )

    def places(self, addresses: tuple[str, ...]) -> list[str]:
        """Where to ask, in order, for a graph that has these addresses in the catalog."""
        if not self._mirrors:
            return list(addresses)
        names = dict.fromkeys(map(file_name, addresses))
        return [f"{mirror}/{name}" for mirror in self._mirrors for name in names]

    def download(self, address: str, file: Path) -> None:
        """Raises DownloadError, after which `file` may hold a part."""
        host = host_of(address)
        if host in self._dead_hosts:
            raise DownloadError(f"{host} cannot be reached")
        self._tell(f"Downloading {file_name(address)} from {host}")
        try:
            self._transfer_with_retries(address, file)
        except (requests.ConnectionError, requests.Timeout) as error:
            self._dead_hosts.add(host)
            self._tell(f"Giving up on {host}: {_cause(error)}.")
            raise DownloadError(f"{host} cannot be reached") from None
        except requests.RequestException as error:
            raise DownloadError(f"{file_name(address)} at {host}: {_cause(error)}") from None

    def _transfer_with_retries(self, address: str, file: Path) -> None:
        for pause in PAUSES_BEFORE_RETRY:
            try:
                self._transfer(address, file, None)
            except requests.RequestException as error:
                if not _is_worth_retrying(error):
                    raise
                time.sleep(pause)
            else:
                return
        self._transfer(address, file, None)


def _checked_mirror(mirror: str) -> str:
    try:
        parts = urlsplit(mirror)
        is_usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_usable = False
    if not is_usable:
        raise BenchError(f"the mirror '{mirror}' is not an address like https://HOST/FOLDER.")
    return mirror.rstrip("/")


def _is_worth_retrying(error: requests.RequestException) -> bool:
    if error.response is not None:
        return error.response.status_code in _PASSING_STATUSES
    # A host that has let the clock run out has had its time, and being offline does not pass.
    return not isinstance(error, requests.Timeout) and _failure_to_connect(error) is None


def _failure_to_connect(error: BaseException | None) -> OSError | None:
    """The system's own reason, if no connection came about."""
    while error is not None and not isinstance(error, NewConnectionError):
        error = error.__cause__ or error.__context__
    reason = None if error is None else error.__cause__
    return reason if isinstance(reason, OSError) else None


def _cause(error: requests.RequestException) -> str:
    if isinstance(error, requests.HTTPError) and error.response is not None:
        return f"{error.response.status_code} {error.response.reason}"
    if isinstance(error, requests.exceptions.SSLError):
        return "no secure connection could be made"
    if isinstance(error, requests.exceptions.ProxyError):
        return "the proxy does not connect to it"
    if reason := _failure_to_connect(error):
        is_unknown = isinstance(reason, socket.gaierror)
        return "its name is not found, as when offline" if is_unknown else "it takes no connection"
    if isinstance(error, requests.ConnectionError | requests.Timeout):
        return "it does not answer"
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return "the download broke off"
    return str(error)
