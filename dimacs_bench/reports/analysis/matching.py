"""Find the results that each row of a --known or --published file is about."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import Generic

from dimacs_bench.catalog import canonical_name
from dimacs_bench.catalog.known_graphs import fold
from dimacs_bench.problems import PROBLEMS
from dimacs_bench.reports.analysis.copied_values import (
    Task,
    Value,
    names_weights,
    problem_key,
)
from dimacs_bench.reports.analysis.findings import Finding
from dimacs_bench.reports.analysis.instance_names import GraphKey, instance_names
from dimacs_bench.store.record import Record
from dimacs_bench.units import counted

_SUFFIXES = re.compile(r"(\.[a-z][a-z0-9]{0,7})+$", re.IGNORECASE)
_MOST_WARNINGS = 5
_MOST_COMPARED = 300


class Matches(Generic[Value]):
    """A value goes to one graph and one task. In doubt it goes to none, with a finding."""

    def __init__(self, values: Sequence[Value], records: Sequence[Record]) -> None:
        self._names = instance_names(records) if values else {}
        self._tasks: dict[GraphKey, set[Task]] = defaultdict(set)
        self._graphs: dict[tuple[int, str], set[GraphKey]] = defaultdict(set)
        for record in records if values else ():
            self._tasks[GraphKey.of(record)].add(Task.of(record))
        for graph, name in self._names.items():
            for spelling in {(0, name), *_spellings(graph.instance)}:
                self._graphs[spelling].add(graph)
        self._problems = {task.problem for tasks in self._tasks.values() for task in tasks}
        self._of_other_weights: list[tuple[Value, set[GraphKey]]] = []
        self._doubts: dict[str, list[str]] = defaultdict(list)
        self._strangers: list[Value] = []
        self._found: dict[tuple[GraphKey, Task], dict[str, list[tuple[int, Value]]]] = {}
        for value in values:
            self._place(value)
        self._explain_other_weights()
        self._chosen = {
            target: [each for rivals in columns.values() for each in self._choose(rivals)]
            for target, columns in self._found.items()
        }
        self._unused = values[:1] if not (self._found or self._doubts or self._strangers) else []

    def of(self, record: Record) -> list[Value]:
        return self._chosen.get((GraphKey.of(record), Task.of(record)), [])

    def digests(self) -> dict[Value, str]:
        """Of the weights that each weighted row has met."""
        return {
            value: graph.weights_digest
            for (graph, _), values in self._chosen.items()
            for value in values
            if graph.weights_digest
        }

    def findings(self) -> list[Finding]:
        texts = [
            f"{each.file} is not used: its rows are for another problem, distance or complement."
            for each in self._unused
        ]
        for alike in (self._unmatched(), *self._doubts.values()):
            texts += alike[:_MOST_WARNINGS]
            if rest := alike[_MOST_WARNINGS:]:
                texts[-1] += f" The same goes for {counted(len(rest), 'more row')}."
        return list(map(Finding, texts))

    def _place(self, value: Value) -> None:
        spellings = list(_spellings(value.instance, may_be_file=True))
        spelling = next(filter(self._graphs.get, spellings), None)
        if spelling is None:
            self._strangers.append(value)
            return
        graphs = self._graphs[spelling]
        graphs = self._with_its_weights(value, graphs)
        if len({graph[1:] for graph in graphs if graph.fingerprint}) > 1:
            choices = " or ".join(sorted({self._names[graph] for graph in graphs}))
            cause = f"'{value.instance}' could be {choices}. Write one of these names."
            if len(tables := sorted({str(graph.weights) for graph in graphs})) > 1:
                cause = (
                    f"its weights could be {' or '.join(tables)}. Name one in a column 'weights'."
                )
            self._doubt("graph", value, cause)
            return
        for graph in graphs:
            tasks = list(filter(value.fits, self._tasks[graph]))
            if len(tasks) == 1:
                columns = self._found.setdefault((graph, tasks[0]), defaultdict(list))
                columns[value.heading].append((spellings.index(spelling), value))
            elif tasks:
                key = next(key for key in Task._fields if len({getattr(t, key) for t in tasks}) > 1)
                cause = f"the runs on {value.instance} differ in their {key}."
                self._doubt("task", value, f"{cause} Say which it is for, in a column '{key}'.")
            elif value.problem:
                self._check_problem(value, value.problem)

    def _with_its_weights(self, value: Value, graphs: set[GraphKey]) -> set[GraphKey]:
        named = {graph for graph in graphs if names_weights(value.weights, graph.weights)}
        same = {each for each in named if value.weights_digest in (None, each.weights_digest)}
        if any(graph.fingerprint for graph in named) and not same:
            cause = f"the weights of {value.instance} have changed since. Give the file again."
            self._doubt("digest", value, cause)
        elif not named:
            self._of_other_weights.append((value, graphs))
        return same

    def _explain_other_weights(self) -> None:
        """Only where no other row serves the graph, since one file may cover several weightings."""
        served = {graph for graph, _ in self._found}
        for value, graphs in self._of_other_weights:
            if served.isdisjoint(graphs):
                run = " or ".join(sorted({graph.weights or "none" for graph in graphs}))
                own = f"the weights {value.weights}" if value.weights else "unweighted runs"
                remedy = f"If it is for these runs, write {run} in a column 'weights'."
                self._doubt("weights", value, f"it is for {own}. {remedy}")

    def _check_problem(self, value: Value, problem: str) -> None:
        if problem_key(problem) not in map(problem_key, [*PROBLEMS, *self._problems]):
            run = " and ".join(sorted(self._problems))
            self._doubt("problem", value, f"there is no problem '{problem}'. The runs solve {run}.")

    def _choose(self, rivals: list[tuple[int, Value]]) -> list[Value]:
        """The closest spelling stands, since CA-GrQc and ca-GrQc are two graphs."""
        closest = min(looseness for looseness, _ in rivals)
        first, *others = (value for looseness, value in rivals if looseness == closest)
        for other in others:
            if other.figures != first.figures:
                self._doubt("clash", other, f"{first.place} has other figures, so neither is used.")
                return []
        return [first]

    def _doubt(self, kind: str, value: Value, cause: str) -> None:
        self._doubts[kind].append(f"{value.place} is not used: {cause}")

    def _unmatched(self) -> list[str]:
        """Likely slips come first: names near to a graph that got no value."""
        names = {fold(name): name for name in self._names.values()}
        served = {fold(self._names[graph]) for graph, _ in self._found}
        unserved = sorted(names.keys() - served)
        strangers = list({each.instance: each for each in reversed(self._strangers)}.values())[::-1]
        slips = {
            each: near
            for each in strangers[:_MOST_COMPARED]
            if (near := get_close_matches(fold(each.instance), unserved, n=1))
        }
        texts: list[str] = []
        for each in sorted(strangers, key=lambda each: each not in slips):
            text = f"{each.place}: no graph here is called '{each.instance}'."
            if len(texts) < _MOST_WARNINGS and names:
                near = slips.get(each) or get_close_matches(fold(each.instance), names, 1, 0)
                text += f" The nearest is '{names[near[0]]}'."
            texts.append(text)
        return texts


def _spellings(name: str, may_be_file: bool = False) -> Iterator[tuple[int, str]]:
    """Ever looser ones, each with the number of its rule."""
    last = re.split(r"[/\\]", name)[-1]
    yield from enumerate((name, fold(name), last, fold(last)))
    if may_be_file and (stem := _SUFFIXES.sub("", last)) != last:
        yield from _spellings(_SUFFIXES.sub("", name))
        last = stem
    if catalogued := canonical_name(last):
        yield 4, catalogued
