"""Put a suite together from a TOML file and from the options that override it."""

import logging
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from dimacs_bench.errors import BenchError, FileError, suggestion
from dimacs_bench.formats.text.encodings import decode_text, encoding_of
from dimacs_bench.problems import DOMINATING_SET, Problem
from dimacs_bench.problems.problem import Direction
from dimacs_bench.runner.planning.experiment import SOLVER_KEYS, Choice, Experiment, Suite
from dimacs_bench.runner.planning.memory_graphs import MemoryGraph
from dimacs_bench.runner.planning.options import SUITE_KEYS, TABLE_KEYS, key_of, parse_option
from dimacs_bench.runner.planning.toml_text import parse_toml
from dimacs_bench.shipped import SAMPLE_GRAPHS, SUITES

logger = logging.getLogger(__name__)

_LARGEST_SUITE = 16 * 2**20
# The shipped suites' paths are written for a checkout. These stand in for them anywhere else.
_OUTSIDE_A_CHECKOUT = {
    Path("../instances/bundled"): SAMPLE_GRAPHS,
    Path("../instances"): Path("instances"),
}

Options = dict[str, Any]


def load_suite(
    name_or_path: str | Path | None,
    given: Mapping[str, object] | None = None,
    order: Iterable[str] = (),
    in_memory: Iterable[MemoryGraph] = (),
) -> Suite:
    """The suite in a file, or a shipped one by name, with the `given` options on top.

    `order` has the key of each given solver, where solvers of different kinds were interleaved.
    """
    overrides = {
        key_of(key): parse_option(key_of(key), value, Path())
        for key, value in (given or {}).items()
    }
    overrides["order"] = tuple(map(key_of, order))
    if graphs := tuple(in_memory):
        overrides = {"paths": (), **overrides, "in_memory": graphs}
    if name_or_path is None:
        return _assemble([{}], overrides, None)
    file, folder = _locate(str(name_or_path))
    listed = _read(file, folder)
    if file.parent != folder:  # Called by its name.
        for options in (each for each in listed if "paths" in each):
            options["paths"] = tuple(
                path if path.exists() else _OUTSIDE_A_CHECKOUT.get(path, path)
                for path in options["paths"]
            )
    return _assemble(listed, overrides, file)


def shipped_suites() -> list[str]:
    return sorted(file.stem for file in SUITES.glob("*.toml"))


def _locate(name: str) -> tuple[Path, Path]:
    """The file, and the folder that its paths start from."""
    if Path(name).is_file():
        return Path(name), Path(name).parent
    if name in shipped_suites():
        return SUITES / f"{name}.toml", Path()
    if Path(name).is_dir():
        raise BenchError(f"{name} is a folder, not a suite file.")
    hint = suggestion(Path(name).stem, shipped_suites())
    raise BenchError(f"there is no suite file {name}, and no shipped suite of that name. {hint}")


def _read(file: Path, folder: Path) -> list[Options]:
    """Each experiment's options, with the top level's beneath them."""
    if file.stat().st_size > _LARGEST_SUITE:
        raise FileError(file, "this is too large to be a suite.")
    text = decode_text(data := file.read_bytes())
    _warn_of_guessed_letters(data, text, file)
    top = parse_toml(text, file)
    if not top:
        raise FileError(file, "the suite is empty.")
    tables = top.pop("experiment", [{}])
    if not isinstance(tables, list) or not tables or not all(isinstance(t, dict) for t in tables):
        line_number = _line_of(text, "experiment", 0)
        raise FileError(file, "start each experiment with a line [[experiment]].", line_number)
    common, *own = (
        _parse_table(table, position, text, file, folder)
        for position, table in enumerate([top, *tables])
    )
    return [common | options for options in own]


def _warn_of_guessed_letters(data: bytes, text: str, file: Path) -> None:
    try:
        data.decode(encoding_of(data))
    except UnicodeDecodeError:
        for number, line in enumerate(text.split("\n"), 1):
            if not line.isascii() and not line.lstrip().startswith("#"):
                cause = "the file is not UTF-8, so its letters are read as Windows-1252."
                logger.warning(str(FileError(file, cause, number)))
                return


def _parse_table(table: Options, position: int, text: str, file: Path, folder: Path) -> Options:
    """`position` is 0 for the top level, and counts experiments from 1."""
    options: Options = {}
    for written, value in table.items():
        try:
            key = key_of(written)
            if key in options:
                raise BenchError(f"{key} is given twice, in two spellings.")
            if position and key in SUITE_KEYS:
                raise BenchError(f"{key} holds for the whole suite: put it above [[experiment]].")
            options[key] = parse_option(key, value, folder)
        except BenchError as error:
            raise FileError(file, str(error), _line_of(text, written, position)) from None
    return options


def _line_of(text: str, key: str, position: int) -> int | None:
    """Where a key stands, which tomllib does not tell."""
    experiments = 0
    for number, line in enumerate(text.split("\n"), 1):
        experiments += bool(re.match(r"\s*\[\[\s*experiment\s*\]\]", line))
        starts_with_key = rf"""\s*(\[+\s*(experiment\.)?)?["']?{re.escape(key)}["']?\s*[=.\]]"""
        if experiments >= position and re.match(starts_with_key, line):
            return number
    return None


def _assemble(listed: list[Options], overrides: Options, file: Path | None) -> Suite:
    some_read_files = any(map(_reads_files, listed))
    experiments = []
    for position, own in enumerate(listed, 1):
        options = own | overrides
        if "paths" in overrides and not _reads_files(own):
            # Paths say where the suite's files are. Only if it has none do they replace its graphs.
            for key in ("paths", "in_memory") if some_read_files else ("generate",):
                options.pop(key, None)
        listed_first = [
            key
            for key in options
            if key in SOLVER_KEYS and not (options["order"] and key in overrides)
        ]
        options["order"] = (*(key for key in listed_first for _ in options[key]), *options["order"])
        try:
            experiments.append(_experiment(options))
        except BenchError as error:
            if file is None:
                raise
            place = f"in experiment {position}, " if len(listed) > 1 else ""
            raise FileError(file, f"{place}{error}") from None
    whole = {key: value for key, value in (listed[0] | overrides).items() if key in SUITE_KEYS}
    tables = {key: whole.pop(key) for key in TABLE_KEYS if key in whole}
    return Suite(tuple(experiments), file.stem if file else None, tables=tables, **whole)


def _reads_files(options: Options) -> bool:
    return "paths" in options or "graphs" in options or "generate" not in options


def _experiment(options: Options) -> Experiment:
    if "orientation" in options and not options.get("graphs"):
        raise BenchError(
            "orientation applies only to the graphs that the key `graphs` names. List them there, "
            "or set complement = true."
        )
    fields = {key: value for key, value in options.items() if key not in SUITE_KEYS}
    named, distance = fields.pop("problem", DOMINATING_SET), fields.pop("distance", 1)
    is_weighted = fields.get("weights") is not None
    if isinstance(named, Choice):
        unloaded = Problem("your own problem", distance, is_weighted, Direction(True))
        return Experiment(**fields, problem=unloaded, rule=named)
    return Experiment(**fields, problem=Problem(named, distance, is_weighted))
