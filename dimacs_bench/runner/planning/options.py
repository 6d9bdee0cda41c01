"""Check one option's value. Flags, suite files and the Python API all come through here."""

import reprlib
from collections.abc import Callable, Mapping
from functools import partial
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import Any

from dimacs_bench.catalog import PAPERS
from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.generators import expand
from dimacs_bench.problems import PROBLEMS, Problem
from dimacs_bench.runner.planning.experiment import Choice, ChoiceKind
from dimacs_bench.runner.planning.program_descriptions import (
    parse_command,
    parse_program,
    parse_program_format,
)
from dimacs_bench.runner.planning.values import (
    parse_one_of,
    parse_path,
    parse_several,
    parse_text,
    parse_truth,
    parse_whole,
)
from dimacs_bench.units import parse_duration, parse_size
from dimacs_bench.weights import FROM_FILE, MOD200, WeightSource

#: The reports check these, so a suite only keeps each value with its folder.
TABLE_KEYS = ("columns", "known", "published", "group_by", "rename")
SUITE_KEYS = ("out", "fresh", "jobs", "scheduler", *TABLE_KEYS)

# A flag is given once for each value, so it is singular. A suite may spell its key either way.
_PLURALS = {word: f"{word}s" for word in ("path", "solver", "function", "command", "program")}
_MOST_REPEATS = 1_000_000
_MOST_JOBS = 4096


def key_of(written: str) -> str:
    """The option that a key stands for. Raises BenchError with the nearest if there is none."""
    key = written.lower().replace("-", "_")
    key = _PLURALS.get(key, key)
    if key not in _PARSERS:
        hint = suggestion(key, [*_PARSERS, "experiment"])
        raise BenchError(f"there is no key '{written}'. {hint}")
    return key


def parse_option(key: str, value: object, folder: Path) -> Any:
    """The value as an experiment holds it. Relative paths start from `folder`."""
    try:
        return _PARSERS[key](value, folder)
    except BenchError as error:
        names_its_flag = str(error).startswith("--")
        raise BenchError(str(error) if names_its_flag else f"{key}: {error}") from None


def _cell(value: object, folder: Path) -> int | str:
    return value if isinstance(value, int) else parse_text(value, folder)


def _problem(value: object, folder: Path) -> str | Choice:
    if callable(value) or ":" in (name := parse_text(value, folder)):
        return _choice("problem", value, folder)
    if name.endswith(".py"):
        raise BenchError(f"name the rule in the file too: {name}:NAME.")
    # Papers write MDS, MVC and MIS, where the M is for minimum or maximum.
    by_initials = {"".join(word[0] for word in each.split("-")): each for each in PROBLEMS}
    if meant := by_initials.get(name.lower().removeprefix("m")):
        raise BenchError(f"there is no problem '{name}'. Did you mean '{meant}'?")
    return Problem(name).name


def _weights(value: object, folder: Path) -> WeightSource:
    if isinstance(value, str) and value.lower() in (FROM_FILE, MOD200, "none"):
        return None if value.lower() == "none" else value.lower()
    if isinstance(value, Mapping) or value == "weight":
        raise BenchError(
            f"say {FROM_FILE!r} to use the node attribute `weight`. Only `solve` takes a dict."
        )
    if not isinstance(value, str | PathLike) or not (table := parse_path(value, folder)).is_file():
        raise BenchError(
            f"expected {FROM_FILE} (each graph's own), {MOD200}, or the path of a table of vertex "
            f"and weight, and there is no file {reprlib.repr(value)}."
        )
    return table


def _recipe(value: object, folder: Path) -> str:
    expand(spec := parse_text(value, folder))
    return spec


def _choice(kind: ChoiceKind, value: object, folder: Path) -> Choice:
    if not isinstance(value, Mapping):
        given: Any = value if callable(value) else parse_text(value, folder)
        return Choice(kind, given, folder.absolute())
    keys = (kind, "label", "parameters")
    for key in value:
        if key not in keys:
            raise BenchError(f"there is no key '{key}' here. {suggestion(key, keys)}")
    if kind not in value:
        raise BenchError(f'write a table as {{ {kind} = "...", label = "..." }}.')
    return Choice(
        kind,
        _choice(kind, value[kind], folder).given,
        folder.absolute(),
        parse_text(value["label"], folder) if "label" in value else None,
        _parameters(value.get("parameters", {}), folder),
    )


def _parameters(table: object, folder: Path) -> tuple[tuple[str, tuple[str, ...]], ...]:
    def written(value: object, _: Path) -> str:
        if not (value is None or isinstance(value, Real | str)):
            raise BenchError(f"a parameter is a number, text, true or false, not {value!r}.")
        return str(value)

    if not isinstance(table, Mapping):
        raise BenchError(f"write parameters as a table, such as {{ alpha = 0.5 }}, not {table!r}.")
    return tuple((str(key), parse_several(written, each, folder)) for key, each in table.items())


_PARSERS: dict[str, Callable[[object, Path], Any]] = {
    "paths": partial(parse_several, parse_path),
    "graphs": partial(parse_several, parse_text),
    "orientation": partial(parse_one_of, ("original", "complement")),
    "generate": partial(parse_several, _recipe),
    "input_format": parse_text,
    "edge_columns": lambda value, folder: ",".join(map(str, parse_several(_cell, value, folder))),
    "complement": parse_truth,
    "problem": _problem,
    "weights": _weights,
    "distance": partial(parse_whole, 1, 2**31 - 2),
    "solvers": partial(parse_several, partial(_choice, "solver")),
    "functions": partial(parse_several, partial(_choice, "function")),
    "commands": partial(parse_several, parse_command),
    "programs": partial(parse_several, parse_program),
    "depends_on": partial(parse_several, parse_path),
    "command_format": parse_program_format,
    "baseline": partial(_choice, "solver"),
    "repeats": partial(parse_whole, 1, _MOST_REPEATS),
    "seed": partial(parse_whole, 0, 2**32 - 1),
    "shuffle": parse_truth,
    "stop_at_known": parse_truth,
    "time_limit": lambda value, _: parse_duration(str(value)),
    "memory_limit": lambda value, _: parse_size(str(value)),
    "paper": partial(parse_one_of, PAPERS),
    "out": parse_path,
    "fresh": parse_truth,
    "jobs": partial(parse_whole, 1, _MOST_JOBS),
    "scheduler": parse_text,
    **dict.fromkeys(TABLE_KEYS, lambda value, folder: (value, folder)),
}
