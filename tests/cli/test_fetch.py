"""Every download here goes, through the mirror setting, to a server of the test's own."""

import errno
import gzip
import io
import socket
import tarfile
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import networkx as nx
import pytest

from dimacs_bench.catalog import identity
from dimacs_bench.catalog.fetching import download
from dimacs_bench.catalog.known_graphs import known_graph, known_graphs
from dimacs_bench.formats import read_graph
from dimacs_bench.generators import named_recipe

BREAK_OFF, HANG_UP, STAY_SILENT = "break off", "hang up", "stay silent"


class Mirror(ThreadingHTTPServer):
    """Serves `files` by name, after the faults that are queued for that name."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self.server_port}/graphs"
        self.files, self.faults, self.asked = {}, {}, []
        self.closing = threading.Event()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        name = self.path.removeprefix("/graphs/")
        self.server.asked.append(name)
        body = self.server.files.get(name)
        fault = (self.server.faults.get(name) or [None]).pop(0)
        if fault == STAY_SILENT:
            self.server.closing.wait()
        elif fault == HANG_UP:
            self.close_connection = True
        elif isinstance(fault, int) or body is None:
            self.send_error(fault or 404)
        else:
            self.send_response(200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[: len(body) // 2] if fault == BREAK_OFF else body)

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def mirror(monkeypatch, tmp_path):
    with Mirror() as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        monkeypatch.setenv("DIMACS_BENCH_MIRROR", server.address)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(download, "PAUSES_BEFORE_RETRY", (0, 0))
        monkeypatch.chdir(tmp_path)
        yield server
        server.closing.set()
        server.shutdown()
        thread.join()


@pytest.fixture
def dead_mirror():
    """A port of our own on which nothing listens."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{reserved.getsockname()[1]}"


def dimacs(network):
    edges = "".join(f"e {u + 1} {v + 1}\n" for u, v in network.edges)
    return f"p edge {len(network)} {network.number_of_edges()}\n{edges}".encode()


def queens():
    """queen5_5, numbered as in the real file, so that it has the catalog's fingerprint."""
    network = nx.empty_graph(25)
    for u in range(25):
        for v in range(u):
            rows, columns = abs(u // 5 - v // 5), abs(u % 5 - v % 5)
            if 0 in (rows, columns) or rows == columns:
                network.add_edge(u, v)
    return network


def stand_in(name, complemented=False):
    """A graph with the counts of one whose fingerprint the catalog lacks."""
    return dimacs(nx.gnm_random_graph(*known_graph(name).counts(complemented), seed=0))


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(members):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz", compresslevel=1) as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


def kept(folder="instances"):
    return sorted(file.name for file in Path(folder).glob("*"))


QUEENS = dimacs(queens())


def test_a_graph_is_downloaded_checked_credited_and_not_fetched_twice(cli, mirror):
    mirror.files["queen5_5.col"] = QUEENS
    result = cli("fetch", "queen5_5", "Queen5-5")
    assert result.exit_code == 0
    assert "downloaded to instances/queen5_5.col (checked by fingerprint)" in result.stdout
    assert "Michael Trick" in result.stdout
    assert "Downloading queen5_5.col" in result.stderr
    assert Path("instances/queen5_5.col").read_bytes() == QUEENS
    assert "already in instances/queen5_5.col" in cli("fetch", "queen5_5").stdout
    assert (mirror.asked, kept()) == (["queen5_5.col"], ["queen5_5.col"])


def test_an_archive_is_kept_whole_and_checked_by_counts(cli, mirror):
    members = {"readme.html": b"<html>Cite us.</html>", "rt-retweet.mtx": stand_in("rt-retweet")}
    mirror.files["rt-retweet.zip"] = zipped(members)
    result = cli("fetch", "rt-retweet", "-o", "a/b")
    assert "a/b/rt-retweet.zip (checked by counts)" in result.stdout
    assert "Rossi and Ahmed" in result.stdout
    assert (result.exit_code, kept("a/b")) == (0, ["rt-retweet.zip"])


@pytest.fixture
def by_counts(monkeypatch):
    """Lets a stand-in pass for a graph of which the catalog has seen a real copy."""
    monkeypatch.setattr(identity, "_hashes", dict)
    yield
    identity.identify.cache_clear()


def test_one_archive_gives_several_graphs_in_one_download(cli, mirror, by_counts):
    names = ["frb30-15-3", "frb30-15-4"]
    members = {f"frb30-15-mis/{name}.mis": stand_in(name, complemented=True) for name in names}
    mirror.files["frb30-15-mis.tar.gz"] = tarred(members)
    result = cli("fetch", *names)
    assert (result.exit_code, mirror.asked) == (0, ["frb30-15-mis.tar.gz"])
    assert result.stdout.count("(the complement, checked by counts)") == 2
    assert result.stdout.count("Ke Xu") == 1


@pytest.mark.parametrize("complemented", [False, True])
def test_a_copy_under_another_name_and_format_is_not_fetched(cli, mirror, complemented):
    network = nx.complement(queens()) if complemented else queens()
    Path("instances/old").mkdir(parents=True)
    edges = "".join(f"{u},{v}\n" for u, v in network.edges)
    Path("instances/old/chess.csv.gz").write_bytes(gzip.compress(edges.encode()))
    Path("instances/broken.clq").write_text("p edge 5 4\ne 1 9\n")
    result = cli("fetch", "queen5_5")
    assert "already in instances/old/chess.csv.gz" in result.stdout
    assert (result.exit_code, mirror.asked) == (0, [])


def test_what_a_generator_builds_exactly_is_built(cli, mirror):
    result = cli("fetch", "johnson8-2-4", "soc-karate")
    assert (result.exit_code, mirror.asked, kept()) == (0, [], ["johnson8-2-4.clq", "karate.clq"])
    built = read_graph(Path("instances/johnson8-2-4.clq"))
    assert built.fingerprint == named_recipe("johnson8-2-4").build().fingerprint


@pytest.mark.parametrize("faults", [[503], [HANG_UP], [BREAK_OFF, 429]])
def test_passing_faults_are_retried(cli, mirror, faults):
    mirror.files["queen5_5.col"], mirror.faults["queen5_5.col"] = QUEENS, list(faults)
    assert cli("fetch", "queen5_5").exit_code == 0
    assert len(mirror.asked) == len(faults) + 1
    assert Path("instances/queen5_5.col").read_bytes() == QUEENS


@pytest.mark.parametrize(
    ("body", "faults", "cause", "requests"),
    [
        (QUEENS, [BREAK_OFF] * 3, "the download broke off", 3),
        (QUEENS, [500] * 3, "500 Internal Server Error", 3),
        (None, [], "404 Not Found", 1),
        (b"<!DOCTYPE html>\n<html><body>Sign in</body></html>\n", [], "cannot be read", 1),
        (QUEENS[:500], [], "cannot be read", 1),
        (b"", [], "cannot be read", 1),
        (dimacs(nx.path_graph(4)), [], "another graph, of 4 vertices and 3 edges", 1),
        (dimacs(nx.gnm_random_graph(25, 160, seed=0)), [], "another graph, of 25 vertices", 1),
    ],
    ids=["broken", "failing", "absent", "page", "cut", "empty", "other", "same counts"],
)
def test_a_bad_download_leaves_nothing_and_the_rest_goes_on(
    cli, mirror, body, faults, cause, requests
):
    mirror.files["queen5_5.col"], mirror.faults["queen5_5.col"] = body, list(faults)
    result = cli("fetch", "queen5_5", "karate")
    assert (result.exit_code, len(mirror.asked), kept()) == (1, requests, ["karate.clq"])
    assert "queen5_5: missing" in result.stdout
    assert cause in result.stdout
    assert "1 of 2 graphs could not be fetched" in result.stderr


def test_the_next_address_is_tried(cli, mirror, by_counts):
    mirror.files["brock400_3.clq.b"] = b"<html></html>"
    mirror.files["brock400-3.zip"] = zipped({"brock400-3.mtx": stand_in("brock400_3", True)})
    assert cli("fetch", "brock400_3").exit_code == 0
    assert (mirror.asked, kept()) == (["brock400_3.clq.b", "brock400-3.zip"], ["brock400-3.zip"])


@pytest.mark.parametrize(
    ("first", "cause"),
    [
        ("dead", "cannot be reached"),
        ("absent", "404 Not Found"),
        ("wrong", "holds another graph, of 25 vertices and 160 edges"),
    ],
)
def test_the_catalogs_next_address_serves_and_is_named(
    cli, mirror, dead_mirror, monkeypatch, first, cause
):
    copy = f"{mirror.address}/copy/queen5_5.col"
    own = f"{dead_mirror if first == 'dead' else mirror.address}/{first}/queen5_5.col"
    graph = known_graph("queen5_5")._replace(addresses=(own, copy, f"{mirror.address}/last.col"))
    monkeypatch.setitem(known_graphs(), graph.name, graph)
    monkeypatch.delenv("DIMACS_BENCH_MIRROR")
    mirror.files["wrong/queen5_5.col"] = dimacs(nx.gnm_random_graph(25, 160, seed=0))
    mirror.files["copy/queen5_5.col"] = QUEENS
    result = cli("fetch", "queen5_5")
    assert (result.exit_code, mirror.asked[-1]) == (0, "copy/queen5_5.col")
    assert Path("instances/queen5_5.col").read_bytes() == QUEENS
    assert f"  from {copy}\n" in result.stdout
    assert cause in result.stderr.partition("queen5_5 needed another address")[2]


def test_a_dead_host_is_given_up_once_and_the_others_serve(cli, mirror, dead_mirror):
    mirror.files["queen5_5.col"] = QUEENS
    mirrors = ["--mirror", dead_mirror, "--mirror", mirror.address + "/"]
    result = cli("fetch", "huck", "queen5_5", "karate", *mirrors)
    dead_host = dead_mirror.removeprefix("http://")
    assert result.stderr.count(f"from {dead_host}") == result.stderr.count("Giving up") == 1
    assert f"huck: missing. {dead_host} cannot be reached; huck.col at" in result.stdout
    assert (result.exit_code, kept()) == (1, ["karate.clq", "queen5_5.col"])


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (socket.gaierror(socket.EAI_AGAIN, "no name server"), "as when offline"),
        (OSError(errno.ENETUNREACH, "no network"), "it takes no connection"),
    ],
)
def test_offline_a_host_is_tried_once_and_the_rest_is_built(cli, monkeypatch, fault, cause):
    attempts = []

    def offline(*arguments):
        attempts.append(arguments)
        raise fault

    monkeypatch.setattr(socket, "getaddrinfo", offline)
    result = cli("fetch", "huck", "brock200_2", "karate")
    assert cause in result.stderr
    assert (result.exit_code, len(attempts), kept()) == (1, 1, ["karate.clq"])


def test_a_silent_host_is_asked_only_once(cli, mirror, monkeypatch):
    monkeypatch.setattr(download, "SECONDS_OF_SILENCE", 0.2)
    mirror.faults["huck.col"] = [STAY_SILENT] * 3
    result = cli("fetch", "huck", "queen5_5")
    assert (result.exit_code, result.stdout.count("cannot be reached"), kept()) == (1, 2, [])
    assert len(mirror.asked) <= 1


def test_a_mirrors_password_is_not_shown(cli, mirror):
    mirror.files["queen5_5.col"], address = QUEENS, mirror.address.replace("//", "//me:secret@")
    result = cli("fetch", "huck", "queen5_5", "--mirror", address)
    assert mirror.asked[0] == "huck.col"
    assert f"from {mirror.address}/queen5_5.col" in result.stdout
    assert "secret" not in result.output


def test_a_file_in_the_way_is_never_replaced(cli, mirror):
    mirror.files["queen5_5.col"], mine = QUEENS, dimacs(nx.path_graph(4))
    Path("instances").mkdir()
    Path("instances/queen5_5.col").write_bytes(mine)
    result = cli("fetch", "queen5_5")
    assert "instances/queen5_5.col is in the way" in result.stdout
    assert (result.exit_code, Path("instances/queen5_5.col").read_bytes()) == (1, mine)


def test_an_interrupted_download_leaves_nothing(cli, monkeypatch):
    def interrupted(self, address, file):
        file.write_bytes(QUEENS[:100])
        raise KeyboardInterrupt

    monkeypatch.setattr(download.Downloader, "download", interrupted)
    assert (cli("fetch", "queen5_5").exit_code, kept()) == (130, [])


def test_a_graph_without_an_address_is_reported_with_its_home(cli, mirror):
    result = cli("fetch", "vc-exact_004")
    assert "get it from https://doi.org/10.5281/zenodo.3354609" in result.stdout
    assert (result.exit_code, mirror.asked) == (1, [])


def test_a_folder_that_cannot_be_made_is_reported(cli):
    Path("file").touch()
    result = cli("fetch", "karate", "-o", "file/folder")
    assert result.exit_code == 1
    assert "file/folder cannot be written to" in result.stdout


def test_a_suite_names_the_graphs(cli, mirror):
    mirror.files["queen5_5.col"] = QUEENS
    Path("suite.toml").write_text('graphs = ["queen5_5", "mine", "karate"]\n')
    assert len(cli("fetch", "--config", "suite.toml", "--list").stdout.splitlines()) == 3
    result = cli("fetch", "--suite", "suite.toml")
    assert "not in the catalog, so not fetched: mine." in result.stderr
    assert (result.exit_code, kept()) == (0, ["karate.clq", "queen5_5.col"])


def test_list_shows_the_catalog_and_gets_nothing(cli, mirror):
    lines = cli("fetch", "--list").stdout.splitlines()
    assert [line.split()[0] for line in lines[1:]] == list(known_graphs())
    assert ["C125.9", "125", "6,963", "dimacs", "download"] in [line.split() for line in lines]
    assert max(map(len, lines)) <= 80
    assert (mirror.asked, kept(".")) == ([], [])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "name a graph"),
        (["karate", "brok200_2"], "Did you mean 'brock200_2'"),
        (["karate", "ca-grqc"], "could mean different graphs"),
        (["karate", "--mirror", "some/folder"], "is not an address"),
        (["karate", "--mirror", ""], "is not an address"),
        (["--suite", "absent.toml"], "absent.toml"),
    ],
)
def test_wrong_usage_is_refused_before_anything_is_fetched(cli, mirror, arguments, message):
    result = cli("fetch", *arguments)
    assert message in result.stderr
    assert (result.exit_code, mirror.asked, kept(".")) == (2, [], [])
