"""`dimacs-bench solvers`."""

import shutil
import textwrap
from collections.abc import Iterator
from importlib.metadata import EntryPoint
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dimacs_bench.cli import completion
from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.messages import warn

if TYPE_CHECKING:
    from dimacs_bench.solvers.protocol import Solver

_WIDEST = 100
_HEADING_WIDTH = 14
_IGNORED = "ignored, so it is refused under --weights"


@click.command(cls=GroupedHelp)
@click.option(
    "-p",
    "--problem",
    metavar="NAME",
    shell_complete=completion.problems,
    help="List only the solvers of this problem.",
)
def solvers(problem: str | None) -> None:
    """List the solvers, with their problems, parameters, guarantee and source.

    A guarantee is marked as proved, as only claimed, or as refuted by a counterexample.
    Then come the third-party programs that --program knows, with where to get each.

    \b
    Example:
      dimacs-bench solvers -p clique
    """
    from dimacs_bench.problems import Problem

    wanted = None if problem is None else Problem(problem).name
    width = max(min(shutil.get_terminal_size().columns, _WIDEST), 3 * _HEADING_WIDTH)
    entries = [
        _entry(name, solver, width)
        for name, solver in _every_solver()
        if wanted is None or wanted in solver.problems
    ]
    click.echo("\n\n".join([*entries, *_program_entries(wanted, width)]))


def _program_entries(problem: str | None, width: int) -> Iterator[str]:
    from dimacs_bench.runner.adapters.programs.description import shipped_names
    from dimacs_bench.runner.planning.program_descriptions import parse_program

    for name in shipped_names():
        program = parse_program(name, Path()).program
        if program is not None and (problem is None or problem in program.problems):
            usage = f"A third-party program. Use --program {name}=PATH"
            if found := shutil.which(program.words[0]):
                usage = f"A third-party program. Use --program {name}, which runs {found}"
            facts = {
                "problems": _problems(program.problems, program.any_distance),
                "weights": "used" if program.weighted else _IGNORED,
                "parameters": ", ".join(f"{key}={each[0]}" for key, each in program.parameters),
                "command": " ".join(program.words),
                "source": program.source,
            }
            yield _laid_out(name, usage, facts, width)


def _every_solver() -> Iterator[tuple[str, "Solver"]]:
    from dimacs_bench.solvers import registry
    from dimacs_bench.solvers.protocol import Solver

    for name in registry.builtin_names():
        yield name, registry.builtin_solver(name)
    for name, target in sorted(registry.plugin_targets().items()):
        try:
            found = EntryPoint(name, target, registry.ENTRY_POINT_GROUP).load()
        except (Exception, SystemExit) as error:
            warn(f"the solver {name} ({target}) could not be loaded: {error}")
            continue
        if isinstance(found, Solver):
            yield name, found
        else:
            warn(f"the solver {name} ({target}) is not declared with @solver.")


def _entry(name: str, solver: "Solver", width: int) -> str:
    problems = _problems(solver.problems, solver.any_distance)
    parameters = [f"{key}={each.default or 'REQUIRED'}" for key, each in solver.parameters.items()]
    guarantees = solver.guarantees or {"guarantee": "none"}
    facts = {"problems": problems, "weights": _weights(solver), "parameters": ", ".join(parameters)}
    facts |= guarantees
    return _laid_out(name, solver.description, facts | {"source": solver.source}, width)


def _weights(solver: "Solver") -> str:
    if not solver.weighted:
        return _IGNORED
    is_all = set(solver.weighted) >= set(solver.problems)
    return "used" if is_all else f"used for {', '.join(solver.weighted)} only"


def _problems(names: tuple[str, ...], any_distance: bool) -> str:
    from dimacs_bench.problems import PROBLEMS, Problem

    at_distances = [name for name in PROBLEMS if any_distance and Problem(name).takes_distance]
    return ", ".join(name + " (any distance)" * (name in at_distances) for name in names)


def _laid_out(name: str, description: str, facts: dict[str, str], width: int) -> str:
    lines = [click.style(name, bold=True)]
    for paragraph in description.split("\n\n"):
        lines += _wrapped("", paragraph, width, indent=2)
    for heading, text in facts.items():
        lines += _wrapped(f"  {heading.capitalize()}:", text, width, _HEADING_WIDTH)
    return "\n".join(lines)


def _wrapped(heading: str, text: str, width: int, indent: int) -> list[str]:
    return textwrap.wrap(
        " ".join(text.split()),
        width,
        initial_indent=heading.ljust(indent),
        subsequent_indent=" " * indent,
        break_on_hyphens=False,
        break_long_words=False,
    )
