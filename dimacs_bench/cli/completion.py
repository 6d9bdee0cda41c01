"""What the shell offers for an option's value."""

from collections.abc import Iterable

import click
from click.shell_completion import CompletionItem

from dimacs_bench.builtin_names import names_in


def problems(_: click.Context, __: click.Parameter, typed: str) -> list[CompletionItem]:
    return _starting_with(typed, names_in("problems.builtin"))


def solvers(_: click.Context, __: click.Parameter, typed: str) -> list[CompletionItem]:
    from dimacs_bench.solvers.registry import builtin_names, plugin_targets

    return _starting_with(typed, [*builtin_names(), *plugin_targets()]) or _files(typed)


def suites(_: click.Context, __: click.Parameter, typed: str) -> list[CompletionItem]:
    from dimacs_bench.runner.planning.suite_file import shipped_suites

    return _starting_with(typed, shipped_suites()) or _files(typed)


def _starting_with(typed: str, names: Iterable[str]) -> list[CompletionItem]:
    return [CompletionItem(name) for name in names if name.startswith(typed)]


def _files(typed: str) -> list[CompletionItem]:
    return [CompletionItem(typed, type="file")]
