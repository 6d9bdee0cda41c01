"""Tell the user what would make a program's failed run succeed."""

import re
import string
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product

from dimacs_bench.errors import FileError
from dimacs_bench.graph import Int64s
from dimacs_bench.problems import INDEPENDENT_SET, VERTEX_COVER
from dimacs_bench.runner.adapters.programs.answer_forms import READERS, listed_vertices, rest_of
from dimacs_bench.runner.adapters.programs.captured_output import Printed
from dimacs_bench.runner.adapters.programs.command_line import WINDOWS
from dimacs_bench.runner.adapters.programs.description import WHERE, Program
from dimacs_bench.runner.adapters.programs.matches import compile_pattern
from dimacs_bench.runner.adapters.task import Task
from dimacs_bench.totals import is_level
from dimacs_bench.units import counted
from dimacs_bench.weights import Weights

_OTHER_SIDE = {INDEPENDENT_SET: VERTEX_COVER, VERTEX_COVER: INDEPENDENT_SET}
_QUOTED_LINES = 4
_LONGEST_LINE = 60
_LINES_SEARCHED = 50
_LONGEST_PREFIX = 80
_LIST_CHARACTERS = string.digits + " \t,;[]{}()"
_BARE_LIST = r"^ *(?P<vertices>\d+[ ,]+\d[\d ,]*)$"

#: Reads the listed vertices, given their ids. It comes with the setting that chooses it, if new.
_Reading = tuple[str, Callable[[range], Int64s]]


def reading_hint(
    printed: Printed,
    program: Program,
    task: Task,
    vertex_count: int,
    find_fault: Callable[[Int64s], str | None],
    weights: Weights | None,
) -> str:
    """The fewest changes to the description under which the output is a valid solution.

    A misread list can be valid by chance, so of equally few the one with the best size wins.
    """
    lines = _lines(printed.text)
    content = [line for line in lines if line[0] not in "cC#%"]
    # One vertex is a valid clique, but a lone number is far more often a size.
    if len(content) == 1 and content[0].isdigit() and program.pattern is None:
        figure = "weight" if task.weighted else "size"
        return f"If that is a {figure} alone, set pattern = '^(?P<{figure}>\\d+)$' {WHERE}."
    ids = range(program.first_vertex, program.first_vertex + vertex_count)
    if (
        weights is not None
        and program.pattern is None
        and _opens_with_weight(content, ids, weights)
    ):
        return "That is the weight of the vertices. Print their number there instead."
    sides = [program.prints or task.problem]
    sides += [_OTHER_SIDE[sides[0]]] if sides[0] in _OTHER_SIDE else []
    firsts = (program.first_vertex, 1 - program.first_vertex)
    remedies = []
    for (setting, read), first in product(_readings(printed, program, lines), firsts):
        ids = range(first, first + vertex_count)
        for side in sides:
            settings = [setting] * bool(setting)
            settings += [f"first_vertex = {first}"] * (first != firsts[0])
            settings += [f'prints = "{side}"'] * (side != sides[0])
            with suppress(FileError):
                listed = read(ids)
                solution = listed if side == task.problem else rest_of(listed, "", ids)
                if settings and len(listed) and not find_fault(solution):
                    remedies.append((settings, len(solution)))
    if remedies:
        sign = 1 if task.minimises else -1
        fewest, size = min(remedies, key=lambda each: (len(each[0]), sign * each[1]))
        return _remedy(fewest, size, program)
    if program.pattern is not None:
        return "" if printed.matches else "Only whole lines of standard output are matched."
    with suppress(FileError):
        READERS[program.answer](printed.text, "", range(firsts[0], firsts[0] + vertex_count))
        return ""  # It is read well, and wrong.
    return f"For output of another form, set `answer` or `pattern` {WHERE}." * bool(content)


def _remedy(settings: list[str], size: int, program: Program) -> str:
    """Where the program itself is easily changed, that comes first: it may have no description."""
    setting = f"{' and '.join(settings)} {WHERE}"
    valid = f"a valid solution of size {size:,}"
    if settings == ["first_vertex = 0"]:
        return (
            f"The program seems to count from 0, which gives {valid}. "
            f"Add 1 to each vertex that it prints, or set {setting}."
        )
    expects_size = program.pattern is None and program.answer == "pace"
    if not expects_size or 'answer = "vertices"' not in settings:
        return f"It is {valid} with {setting}."
    mend = "Print the size first, or set" if len(settings) == 1 else "Set"
    return f"{mend} {setting}. With its first number as a vertex, it is {valid}."


def _opens_with_weight(content: list[str], ids: range, weights: Weights) -> bool:
    try:
        rest = listed_vertices("\n".join(content[1:]), "", ids)
        total = weights[rest].sum().item()
        return bool(total != len(rest) and is_level(float(content[0]), total))
    except (FileError, ValueError, IndexError):
        return False


def _readings(printed: Printed, program: Program, lines: list[str]) -> Iterator[_Reading]:
    def by_form(form: str) -> Callable[[range], Int64s]:
        return lambda ids: READERS[form](printed.text, "", ids)

    def from_text(text: str) -> Callable[[range], Int64s]:
        return lambda ids: listed_vertices(text, "", ids)

    lists = [match.vertices for match in printed.matches if match.vertices is not None]
    if lists:
        yield "", from_text(lists[-1])
        return
    if program.pattern is None:
        yield "", by_form(program.answer)
    for form in READERS:
        if program.pattern is not None or form != program.answer:
            yield f'answer = "{form}"', by_form(form)
    if pattern := _pattern_of_the_longest_list(lines):
        text = "\n".join(printed.text.decode(errors="replace").splitlines())
        for listed in compile_pattern(pattern).findall(text)[-1:]:
            yield f"pattern = '{pattern}'", from_text(listed)


def _pattern_of_the_longest_list(lines: list[str]) -> str | None:
    line = max(lines[-_LINES_SEARCHED:], key=lambda each: len(_ending_list(each)), default="")
    prefix, listed = line.removesuffix(_ending_list(line)), _ending_list(line)
    can_be_typed = len(prefix) <= _LONGEST_PREFIX and "'" not in prefix and prefix.isprintable()
    if not can_be_typed or len(re.findall(r"[0-9]+", listed)) < 2:
        return None
    start = re.sub(r"[0-9]+", r"\\d+", re.escape(prefix).replace("\\ ", " "))
    return f"{start}(?P<vertices>.*)" if prefix else _BARE_LIST


def _ending_list(line: str) -> str:
    return line[len(line.rstrip(_LIST_CHARACTERS)) :]


def timeout_message(printed: Printed, program: Program, task: Task) -> tuple[str, str]:
    """How the program ended, and what may follow that as a remedy."""
    limit = f"{task.time_limit:g} s"
    if printed.killed_by != "SIGTERM":
        remedy = f". If it stops late by its own clock, set `margin` {WHERE}."
        if not program.takes("time_limit"):
            remedy = ". Windows has no SIGTERM, so it must take {time_limit} as its own cutoff."
            remedy *= WINDOWS and not program.deterministic
        return f"no whole answer within {limit} and its grace", remedy
    died = f"died of SIGTERM at the limit of {limit}, with no whole answer"
    if program.takes("time_limit"):
        return died, f". If it stops by its own clock, set sigterm = false {WHERE}."
    remedy = ". It must catch the signal, or take {time_limit} as its own cutoff."
    return died, remedy * (not program.deterministic)


def first_lines(text: bytes) -> str:
    lines = _lines(text)
    shown = [
        repr(line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}...")
        for line in lines[:_QUOTED_LINES]
    ]
    more = len(lines) - len(shown)
    return ", ".join(shown) + f" and {counted(more, 'more line')}" * bool(more)


def _lines(text: bytes) -> list[str]:
    return [line for each in text.decode(errors="replace").splitlines() if (line := each.strip())]
