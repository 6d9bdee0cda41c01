"""Solvers that are programs."""

import click
from click.shell_completion import CompletionItem

from dimacs_bench.cli.options import together


def _descriptions(_: click.Context, __: click.Parameter, typed: str) -> list[CompletionItem]:
    from dimacs_bench.runner.adapters.programs.description import shipped_names

    names = [CompletionItem(name) for name in shipped_names() if name.startswith(typed)]
    return names or [CompletionItem(typed, type="file")]


program = click.option(
    "--program",
    multiple=True,
    metavar="NAME[=PATH]|FILE.toml[:KEY=VALUE...]",
    shell_complete=_descriptions,
    help="A program with an input and output of its own. Name one that `dimacs-bench solvers` "
    "lists, with the path of its binary unless that is on the PATH, or describe it in a TOML file.",
)
command = click.option(
    "--command",
    multiple=True,
    metavar="COMMAND",
    help="A program that reads the graph from standard input, and prints a solution's size and "
    "then its vertices, as in PACE. It runs without a shell. {file}, {output}, {seed} and "
    "{time_limit} in the command are filled in.",
)
command_format = click.option(
    "--command-format",
    metavar="NAME",
    help="The format in which a program gets the graph: any that `dimacs-bench convert` writes. "
    "Default: pace.",
)

program_options = together(program, command, command_format)
