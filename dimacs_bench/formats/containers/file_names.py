"""What the name of a file says: how it is packed, and whether a search passes over it."""

import re
from pathlib import PurePath

PACKING_SUFFIXES = {".gz", ".bz2", ".xz", ".lzma", ".zip", ".tar", ".tgz", ".tbz2", ".txz"}
_HIDDEN_FOLDERS = {"__MACOSX", "__pycache__"}
#: The file that makes a folder a result folder.
RESULTS_MARK = "runs.jsonl"
_RESULT_PARTS = re.compile(
    r"(runs|summary|report)\.(jsonl|csv|md|tex|html|bib)|copied-values\.jsonl|unfinished"
    r"|solutions|logs|plots"
)


def is_hidden(name: str) -> bool:
    return (name.startswith(".") and name not in (".", "..")) or name in _HIDDEN_FOLDERS


def is_result_part(name: str) -> bool:
    """Whether this entry of a result folder is ours. The user's graphs may lie beside it."""
    return bool(_RESULT_PARTS.fullmatch(name))


def format_suffix(name: str) -> str:
    """The last suffix that is not a compressor's or an archive's."""
    suffixes = [each for each in PurePath(name.lower()).suffixes if each not in PACKING_SUFFIXES]
    return suffixes[-1] if suffixes else ""
