"""Read and check a program's description: a command, a table, a TOML file or a shipped one."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from numbers import Real
from pathlib import Path
from typing import Any

from dimacs_bench.errors import BenchError, FileError, suggestion
from dimacs_bench.formats import output_format
from dimacs_bench.formats.text.encodings import decode_text
from dimacs_bench.parameters import expand_spec
from dimacs_bench.problems import INDEPENDENT_SET, VERTEX_COVER
from dimacs_bench.runner.adapters.programs.claims import GROUPS
from dimacs_bench.runner.adapters.programs.command_line import split_command
from dimacs_bench.runner.adapters.programs.description import (
    ANSWER_FORMS,
    PLACEHOLDERS,
    SHIPPED,
    Program,
    shipped_names,
)
from dimacs_bench.runner.adapters.programs.matches import compile_pattern
from dimacs_bench.runner.planning.experiment import Choice
from dimacs_bench.runner.planning.toml_text import parse_toml
from dimacs_bench.runner.planning.values import (
    parse_one_of,
    parse_path,
    parse_several,
    parse_text,
    parse_truth,
    parse_whole,
)
from dimacs_bench.units import parse_duration

_LARGEST_DESCRIPTION = 2**20

Sweeps = tuple[tuple[str, tuple[str, ...]], ...]


def parse_program_format(value: object, folder: Path) -> str:
    return output_format(parse_text(value, folder)).name


def parse_command(value: object, folder: Path) -> Choice:
    """A command line, or a table with the keys of a description."""
    if not isinstance(value, Mapping):
        _words(value, folder, "--command")  # Here a fault is not that of a table's key.
        value = {"command": parse_text(value, folder)}
    if "command" not in value:
        raise BenchError('write a table as { command = "...", label = "..." }.')
    command = parse_text(value["command"], folder)
    blank = Choice("command", command, folder.absolute(), program=Program((), folder.absolute()))
    return _with_keys(blank, value, folder)


def parse_program(value: object, folder: Path) -> Choice:
    """`NAME`, `NAME=PATH` or `FILE.toml`, each with `:key=value`; or a table that changes one."""
    if not isinstance(value, Mapping):
        return _named(str(value) if isinstance(value, Path) else parse_text(value, folder), folder)
    if "program" not in value:
        return parse_command(value, folder)
    changes = {key: each for key, each in value.items() if key != "program"}
    return _with_keys(parse_program(value["program"], folder), changes, folder)


def _named(text: str, folder: Path) -> Choice:
    shipped, _, rest = text.partition("=")
    has_path = shipped in shipped_names() and bool(rest)
    combinations = expand_spec(rest if has_path else text)
    name, keys = combinations[0]
    if has_path or name in shipped_names():
        choice = _read(SHIPPED / f"{shipped if has_path else name}.toml", folder)
    elif (file := parse_path(name, folder)).suffix.lower() == ".toml" and file.is_file():
        choice = _read(file, file.parent)
    else:
        raise BenchError(_why_unknown(name, folder))
    assert choice.program is not None
    program = choice.program
    if has_path:
        executable = os.path.expanduser(name)  # noqa: PTH111 - it leaves `./` be.
        program = replace(program, words=(executable, *program.words[1:]))
    written = {key: tuple(dict.fromkeys(each[key] for _, each in combinations)) for key in keys}
    parameters = tuple((dict(choice.parameters) | written).items())
    given = f"{shipped}={name}" if has_path else name
    return replace(choice, kind="program", given=given, parameters=parameters, program=program)


def _why_unknown(name: str, folder: Path) -> str:
    if name.lower().endswith(".toml"):
        return f"the description {name} does not exist."
    if (folder / name).is_file() or " " in name:
        return f"{name} is no description. Write one as FILE.toml, or use --command."
    return f"there is no shipped description '{name}'. {suggestion(name, shipped_names())}"


def _read(file: Path, folder: Path) -> Choice:
    if file.stat().st_size > _LARGEST_DESCRIPTION:
        raise FileError(file, "this is too large to be a program's description.")
    text = decode_text(file.read_bytes())
    table = parse_toml(text, file)
    try:
        if re.split("[=:]", str(table.get("program", "")))[0] in shipped_names():
            return parse_program(table, folder)
        if "command" not in table:
            raise BenchError('it needs a line such as command = "./solver {file}".')
        return parse_command(table, folder)
    except BenchError as error:
        key = error.key if isinstance(error, _KeyError) else None
        found = key and re.search(rf"^[ \t\[]*{re.escape(key)}\s*[=\]]", text, re.MULTILINE)
        line = text.count("\n", 0, found.start()) + 1 if found else None
        raise FileError(file, str(error), line) from None


class _KeyError(BenchError):
    key = ""


def _with_keys(choice: Choice, table: Mapping[str, object], folder: Path) -> Choice:
    fields: dict[str, Any] = {}
    for key, value in table.items():
        try:
            if key not in _PARSERS:
                raise BenchError(f"there is no key '{key}' here. {suggestion(str(key), _PARSERS)}")
            fields[_FIELDS.get(key, key)] = _PARSERS[key](value, folder)
        except BenchError as error:
            fault = _KeyError(f"{key}: {error}" if key in _PARSERS else str(error))
            fault.key = key
            raise fault from None
    if "answer" in fields and fields.setdefault("pattern", None):
        raise BenchError("give `answer` or `pattern`, not both.")
    assert choice.program is not None
    label, written = fields.pop("label", choice.label), choice.parameters
    if choice.program.words:  # Values for a description that exists, as after a colon.
        written = tuple((dict(written) | dict(fields.pop("parameters", ()))).items())
    program = replace(choice.program, **fields)
    for name, _ in program.parameters:
        if not program.takes(name):
            raise BenchError(f"the command has no {{{name}}}, so that parameter would do nothing.")
    return replace(choice, label=label, parameters=written, program=program)


def _words(value: object, folder: Path, subject: str = "it") -> tuple[str, ...]:
    command = parse_text(value, folder)
    try:
        words = split_command(command)
    except ValueError as error:
        raise BenchError(f"{command} cannot be split into words: {error}.") from None
    if not words or not words[0]:
        raise BenchError(f"{command} names no program.")
    if operators := {"|", "<", ">", ">>", "2>", "2>&1", "&&"}.intersection(words):
        remedy = "Put the line in a script."
        if operators == {"<"}:
            remedy = "The graph is already on standard input."
        raise BenchError(
            f"{subject} runs without a shell, so {min(operators)} means nothing in it. {remedy}"
        )
    if len(words) > 1 and os.path.isfile(folder / command):  # noqa: PTH113 - names can be long.
        raise BenchError(f"the path {command} has a space, so quote it twice: \"'{command}'\".")
    return tuple(words)


def _pattern(value: object, folder: Path) -> str:
    parse_text(value, folder)
    try:
        groups = compile_pattern(str(value)).groupindex
    except (re.error, RecursionError, OverflowError) as error:
        raise BenchError(f"this is no regular expression: {error}.") from None
    if groups.keys().isdisjoint(GROUPS):
        raise BenchError("it needs a group (?P<vertices>...) or (?P<size>...).")
    return str(value)


def _parameters(table: object, folder: Path) -> Sweeps:
    def written(value: object, _: Path) -> str:
        if not isinstance(value, Real | str) or "\0" in str(value):
            raise BenchError(f"a parameter is a number, text, true or false, not {value!r}.")
        return str(value).lower() if isinstance(value, bool) else str(value)

    if not isinstance(table, Mapping):
        raise BenchError(f"write a table, such as {{ alpha = 0.5 }}, not {table!r}.")
    for key, values in table.items():
        if key in PLACEHOLDERS:
            raise BenchError(f"{{{key}}} is filled in for each run. Choose another name.")
        if values == []:
            raise BenchError(f"{key} needs a value.")
    return tuple((str(key), parse_several(written, each, folder)) for key, each in table.items())


_PARSERS: dict[str, Callable[[object, Path], Any]] = {
    "command": _words,
    "label": parse_text,
    "format": parse_program_format,
    "answer": partial(parse_one_of, ANSWER_FORMS),
    "pattern": _pattern,
    "first_vertex": partial(parse_whole, 0, 1),
    "prints": partial(parse_one_of, (INDEPENDENT_SET, VERTEX_COVER)),
    "exit_codes": partial(parse_several, partial(parse_whole, 0, 255)),
    "margin": lambda value, _: 0.0 if value == 0 else parse_duration(str(value)) or 0.0,
    "sigterm": parse_truth,
    "whole_seconds": parse_truth,
    "deterministic": parse_truth,
    "problems": partial(parse_several, parse_text),
    "any_distance": parse_truth,
    "weighted": parse_truth,
    "parameters": _parameters,
    "depends_on": partial(parse_several, lambda value, at: parse_path(value, at.absolute())),
    "source": parse_text,
}
_FIELDS = {"command": "words", "format": "graph_format"}
