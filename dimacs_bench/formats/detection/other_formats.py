"""Files that are often mistaken for a graph that can be read here."""

import re

from dimacs_bench.formats.graphs.edge_list.cells import VERTEX_HEADING, cells, end_columns
from dimacs_bench.formats.text.lines import Text, integers, words

_EXPORT = "which is not read. Export it as an edge list."
_UNPACK = "which is not read. Unpack it first."
_SIGNATURES = {
    b"%PDF-": "it is a PDF document, not a graph.",
    b"\x89PNG": "it is an image, not a graph.",
    b"\xff\xd8\xff": "it is an image, not a graph.",
    b"\x00\x05\x16\x07": "it is a macOS side file, not a graph.",
    b"\x28\xb5\x2f\xfd": f"it is packed with Zstandard, {_UNPACK}",
    b"7z\xbc\xaf": f"it is a 7-Zip archive, {_UNPACK}",
    b"Rar!\x1a": f"it is a RAR archive, {_UNPACK}",
    b"\x1f\x9d": f"it is packed with compress, {_UNPACK}",
    b"\xd0\xcf\x11\xe0": f"it is a spreadsheet or another Office document, {_EXPORT}",
    b"MATLAB ": f"it is a MATLAB file, {_EXPORT}",
    b"\x93NUMPY": f"it is a NumPy array, {_EXPORT}",
    b"PAR1\x15": f"it is a Parquet table, {_EXPORT}",
}
_OPENINGS = {
    r"version https://git-lfs": "it is a Git LFS pointer, not a graph. Run `git lfs pull`.",
    r"/annex/objects/|\S*\.git/annex/": "it is a git-annex pointer, not a graph.",
    r"<(!doctype|!--|html|head|body|\?xml|meta|title|script|div|h1|error|table|svg)": (
        "it is a web page (HTML or XML), not a graph. Download the raw file."
    ),
    r"([45]0\d:? )?(not found|forbidden|unauthorized|access denied|bad gateway)\W*$": (
        "it is a web server's error message, not a graph. Download it again."
    ),
    r"\{\\rtf": "it is rich text. Save it as plain text.",
    r"\{\s*\}|\[\s*[\[{(\"'\]]|\[\s*\d+\s*,|\{\s*\S+\s*:": (
        "it is a JSON or Python literal, but not node-link JSON. Export it as an edge list."
    ),
    r"(?s)(/\*.*?\*/\s*)?(strict\s+)?(di)?graph\b[^\n]*\s*\{(?!['}])": (
        f"it is Graphviz's DOT, {_EXPORT}"
    ),
    r"(.*\n){1,2}[rcpi][suhzr][ae](\s+\d+){3,4}\n\(": f"it is a Harwell-Boeing matrix, {_EXPORT}",
    r"dl\s+n\s*=": f"it is UCINET's DL, {_EXPORT}",
    r"nodedef>": f"it is GUESS's GDF, {_EXPORT}",
    r"leda\.graph": f"it is a LEDA graph, {_EXPORT}",
    r">>digraph6<<|&[?-~]+$": f"it is nauty's digraph6, {_EXPORT}",
    r"t\W+\d.*\nv\s+\d+\s|(v\s+\d+\s.*\n){2}": f"it is gSpan's form, {_EXPORT}",
    r"\\(begin|documentclass)\b": f"it is LaTeX, {_EXPORT}",
    r"[╙╟]|\+-- |igraph [\w-]*\s?[ud][-n][-w][-b] ": f"it is a printed summary, {_EXPORT}",
    r"33d32945|section\s+(graph|comment)\b": "it is a Steiner tree problem, not a graph.",
    r"name\s*:.*\n(.*\n){0,5}(type|dimension)\s*:": "it is a TSPLIB problem, not a graph.",
}
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_LISTING_KEYS = {"file", "filename", "instance", "graph", "name", "dataset"}
_LISTING_FACTS = {
    *("vertices", "nodes", "edges", "optimum", "optimal", "best", "solver", "sha256", "md5"),
    *("density", "best_known", "seconds", "url"),
}
_SMALL_WORDS = re.compile(r"\b(the|of|and|is|are|this|these|from|for|to|in|on|by|was|were)\b")
_TABULAR = re.compile(r'\t|[,;|][^\s]|^"|\d\s+\d')
_JSON_GRAPH = re.compile(r'"(nodes|links|edges|adjacency|vertices)"\s*:\s*[\[{]|\[\s*[\d"]')
_SOLUTION = re.compile(r"(c\b.*\n)*s (vc|td|ds|clq|cqu|col) \d", re.IGNORECASE)
_SETTINGS = {
    r"\[\[experiment\]\]|(paths?|graphs?|generate|problem|solvers?|functions?|programs|commands"
    r"|repeats|time[_-]limit)\s*=": "it is a suite, not a graph. Give it to `run` with --config.",
    r"(command|program)\s*=": "it describes a program, not a graph. Give it with --program.",
}
_CHECKSUM = re.compile(r"[0-9a-f]{32,128} [ *]\S*\.\w")


def binary_kind(start: bytes) -> str | None:
    """Why a file with these first bytes is no graph."""
    return next((cause for magic, cause in _SIGNATURES.items() if start.startswith(magic)), None)


def text_kind(text: Text) -> str | None:
    """Why a file with this head is no graph."""
    if _CONTROLS.search(text.opening):
        return "it holds binary data, not a graph in a format that is read here."
    for pattern, cause in _SETTINGS.items():
        if any(re.match(pattern, row.text) for row in text.rows):
            return cause
    for pattern, cause in _OPENINGS.items():
        if re.match(pattern, text.opening, re.IGNORECASE):
            return cause
    return companion_kind(text)


def companion_kind(text: Text) -> str | None:
    """Why this is one of the files that accompany graphs, and surely no graph itself."""
    rows = [row.text[:2000] for row in text.rows if row.text[:2] not in ("c", "c ")]
    whole = "\n".join(rows)
    if not rows or _CONTROLS.search(whole):
        return None
    if _is_listing(rows[0]) or all(map(_CHECKSUM.match, rows)):
        return "it is a table about graphs, not a graph."
    if _heads_weights(rows[0]):
        return "it is a table of vertex weights, not a graph. Give it with --weights."
    if _SOLUTION.match(whole):
        return "it is a solution, not a graph."
    are_bits = (
        len(rows[-1]) > 2 and not rows[-1].strip("01") and len(rows) - len(rows[-1]) in (0, 1)
    )
    if len(rows) > 1 and not are_bits and all(len(integers(words(row)) or ()) == 1 for row in rows):
        return "it has one number on each line, like a solution, and no edges."
    if re.match(r'\{\s*"', whole) and not _JSON_GRAPH.search(whole):
        return "it is JSON without a graph."
    sentences = sum(len(row.split()) > 3 and bool(_SMALL_WORDS.search(row)) for row in rows)
    is_table = all(", " in row for row in rows) and len(rows) > 2
    if 2 * sentences >= len(rows) and not is_table and not any(map(_TABULAR.search, rows)):
        return "it is prose, not a graph."
    return None


def _heads_weights(first_row: str) -> bool:
    vertex, *rest = [*words(first_row.lower()), ""]
    is_vertex = VERTEX_HEADING.fullmatch(vertex) is not None and vertex != "v"
    return is_vertex and rest in (["weight", ""], ["weights", ""], ["cost", ""])


def _is_listing(first_row: str) -> bool:
    header = max((cells(first_row, delimiter) for delimiter in ",;\t"), key=len)
    titles = {cell.lower() for cell in header}
    return bool(titles & _LISTING_KEYS and titles & _LISTING_FACTS) and not end_columns(header)
