"""Run a suite into a result folder: graph by graph, each read once."""

import logging
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from dimacs_bench.catalog import GraphFacts, complement_hint
from dimacs_bench.errors import BenchError, FileError, NoGraphsError
from dimacs_bench.graph import Graph
from dimacs_bench.problems import Problem
from dimacs_bench.runner.adapters.task import Code
from dimacs_bench.runner.execution.compilation import Compilation
from dimacs_bench.runner.execution.dispatch import Dispatcher, Job
from dimacs_bench.runner.execution.executor import Executor, LocalExecutor
from dimacs_bench.runner.execution.progress import Progress
from dimacs_bench.runner.execution.provenance import this_machine
from dimacs_bench.runner.execution.rules import IsolatedRule, with_rule
from dimacs_bench.runner.execution.run_tracker import RunTracker
from dimacs_bench.runner.planning.experiment import Suite
from dimacs_bench.runner.planning.graph_sources import GraphSource, GraphSources, solved_counts
from dimacs_bench.runner.planning.instances import Instance, InstanceFinder
from dimacs_bench.runner.planning.memory_graphs import MemoryGraph
from dimacs_bench.runner.planning.plan import Plan, plan_for
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from dimacs_bench.runner.planning.solver_lookup import SolverResolver
from dimacs_bench.store.folder import ResultFolder
from dimacs_bench.store.paths import relative
from dimacs_bench.store.record import Record
from dimacs_bench.totals import Total
from dimacs_bench.units import counted, listed

logger = logging.getLogger(__name__)

_MOST_TOLD_ALIKE = 3

Uses = list[tuple[Plan, Instance]]
Due = list[tuple[ResolvedSolver, Record]]
#: For `stop_at_known`: the value for a record that has the facts of its graph.
KnownValue = Callable[[Record], Total | None]


def run_suite(
    suite: Suite, folder: ResultFolder, progress: Progress, known_value: KnownValue = lambda _: None
) -> list[Record]:
    """The records of the suite's runs. Raises BenchError if no input is usable."""
    with ExitStack() as stack:
        local = stack.enter_context(closing(LocalExecutor(1 if suite.scheduler else suite.jobs)))
        resolver = SolverResolver(local.describe)
        experiments = [stack.enter_context(with_rule(each)) for each in suite.experiments]
        plans = [plan_for(experiment, resolver) for experiment in experiments]
        _refuse_shared_labels(plans)
        sources = GraphSources(() if suite.fresh else folder.records())
        uses = _uses_by_source(plans, sources)
        executor: Executor = local
        if suite.scheduler:
            from dimacs_bench.runner.execution.cluster import connect

            local.close()
            executor = stack.enter_context(closing(connect(suite.scheduler)))
        # A cluster's workers compile for themselves.
        needed = () if suite.scheduler else _solvers_and_problems(plans)
        compilation = stack.enter_context(closing(Compilation(needed, local.spare_cache)))
        tracker = RunTracker(folder, suite.fresh, progress)
        _SuiteRun(executor, compilation, sources, tracker, folder.path, suite, known_value).run(
            uses
        )
    _note_earlier_runs(folder, tracker.records)
    return tracker.records


def _solvers_and_problems(plans: list[Plan]) -> Iterator[tuple[Code, Problem]]:
    for plan in plans:
        for solver in filter(None, (*plan.solvers, plan.networkx)):
            yield solver.code, plan.experiment.problem


def _note_earlier_runs(folder: ResultFolder, asked_for: list[Record]) -> None:
    """A graph that was deleted or edited would otherwise count in the totals unseen."""
    if (count := len(folder.records()) - len(asked_for)) <= 0:
        return
    graphs = {(record.instance, record.fingerprint) for record in folder.records()}
    others = graphs - {(record.instance, record.fingerprint) for record in asked_for}
    where = f", on {counted(len(others), 'graph')} that this one did not have" * bool(others)
    logger.info(
        f"the tables also hold {counted(count, 'run')} of earlier commands{where}. "
        "A new --out folder leaves them out."
    )


def _refuse_shared_labels(plans: list[Plan]) -> None:
    hashes: dict[tuple[object, str], str] = {}
    rules: dict[str, str] = {}
    for plan in plans:
        if isinstance(rule := plan.experiment.problem.rule, IsolatedRule):
            code_hash = rule.stamp()["code_hash"]
            if rules.setdefault(rule.name, code_hash) != code_hash:
                raise BenchError(f"two problems are called '{rule.name}'. Give each its own name.")
        for solver in plan.solvers:
            key = str(plan.experiment.problem), solver.label
            if hashes.setdefault(key, solver.code_hash) != solver.code_hash:
                raise BenchError(f"two solvers are called '{solver.label}'. Give each its own.")


def _uses_by_source(plans: list[Plan], sources: GraphSources) -> dict[GraphSource, Uses]:
    finder = InstanceFinder(sources)
    uses: dict[GraphSource, Uses] = defaultdict(list)
    for plan in plans:
        for instance in finder.instances(plan.experiment):
            uses[instance.source].append((plan, instance))
    finder.tell()
    if not uses:
        paths = dict.fromkeys(str(path) for plan in plans for path in plan.experiment.paths)
        if not paths:
            raise BenchError("there is nothing to run on. Name graph files or folders.")
        if any(plan.experiment.graphs for plan in plans):
            raise BenchError(f"none of the suite's graphs is in {', '.join(paths)}.")
        raise NoGraphsError(paths)
    return uses


class _SuiteRun:
    def __init__(
        self,
        executor: Executor,
        compilation: Compilation,
        sources: GraphSources,
        tracker: RunTracker,
        out: Path,
        suite: Suite,
        known_value: KnownValue,
    ) -> None:
        self._executor = executor
        self._compilation = compilation
        self._sources = sources
        self._tracker = tracker
        self._out = out
        self._known_value = known_value
        self._dispatcher = Dispatcher(executor, tracker)
        self._place = this_machine() | {
            "jobs": "cluster" if suite.scheduler else suite.jobs,
            "workdir": relative(Path.cwd(), out.resolve()),
        }
        self._warm: set[object] = set()
        self._files_by_graph: dict[tuple[str, str], str] = {}
        self._faults: dict[str, None] = {}
        self._without_target: dict[str, None] = {}
        self._hints: dict[str, None] = {}
        #: The files of which the readers said each thing, by its level and text.
        self._told: dict[tuple[int, str], dict[str, None]] = {}

    def run(self, uses_by_source: dict[GraphSource, Uses]) -> None:
        plans = [plan for uses in uses_by_source.values() for plan, _ in uses]
        for plan in plans:
            for solver in filter(None, (*plan.solvers, plan.networkx)):
                self._tracker.position(solver.label)
        self._tracker.progress.expect(sum(len(p.solvers) * p.experiment.repeats for p in plans))
        for source, uses in uses_by_source.items():
            for complement in (False, True):
                if alike := [use for use in uses if use[1].complement == complement]:
                    self._run_graph(source, complement, alike, len(uses_by_source) == 1)
            self._sources.release(source)
        self._dispatcher.finish()
        self._tell()

    def _run_graph(self, source: GraphSource, complement: bool, uses: Uses, is_alone: bool) -> None:
        self._tracker.progress.begin(f"reading {source.instance}")
        due: list[tuple[Plan, Due]] = []

        @cache
        def solved_graph() -> Graph:
            stored = self._sources.load(source).graph
            return stored.complement() if complement else stored

        try:
            facts = self._sources.facts(source)
            for plan, instance in uses:
                self._note_copy(instance, facts)
                if instance.orientation is None and (
                    hint := complement_hint(facts, plan.experiment.problem, complement)
                ):
                    self._hints[hint] = None
                due.append((plan, list(self._due_runs(plan, instance, facts, solved_graph))))
            if not any(runs for _, runs in due):
                return
            _, reading, warnings, remarks = self._sources.load(source)
            graph = solved_graph()
        except BenchError as error:
            fault = str(
                error if isinstance(error, FileError) else FileError(source.file, str(error))
            )
            if is_alone:
                raise BenchError(fault) from None
            self._record_unreadable(uses, fault)
            return
        for level, texts in (logging.WARNING, warnings), (logging.INFO, remarks):
            for text in texts:
                (files := self._told.setdefault((level, text), {}))[source.file] = None
                if len(files) <= _MOST_TOLD_ALIKE:
                    logger.log(level, f"{source.file}: {text}")
        if isinstance(source.origin, MemoryGraph):
            source.origin.save(self._out, graph)
        for plan, runs in due:
            self._perform(plan, runs, graph, reading)

    def _due_runs(
        self, plan: Plan, instance: Instance, facts: GraphFacts, graph: Callable[[], Graph]
    ) -> Iterator[tuple[ResolvedSolver, Record]]:
        vertices, edges = solved_counts(facts, instance.complement)
        with_facts = partial(
            replace,
            status="error",  # Until the run says otherwise.
            fingerprint=facts.fingerprint,
            file_digest=self._sources.digest(instance.source),
            degree_profile=facts.degree_profile,
            invariant=facts.invariant,
            weights_digest=facts.weights_digest,
            vertices=vertices,
            edges=edges,
        )
        solvers, left_out = plan.solvers, {}
        if plan.networkx:
            # A run that the folder holds is kept up to date, however long it takes.
            _, first = next(self._drafts(plan, instance, (plan.networkx,)))
            is_held = self._tracker.holds(with_facts(first))
            if is_held or plan.experiment.problem.suits_networkx(vertices, edges):
                solvers += (plan.networkx,)
                self._tracker.progress.expect(plan.experiment.repeats)
            else:
                left_out = {"left_out": plan.networkx.label}
        for solver, draft in self._drafts(plan, instance, solvers):
            draft = with_facts(draft, provenance=draft.provenance | left_out)
            if draft.stop_at_known:
                draft.provenance["target"] = self._known_value(draft)
                if draft.provenance["target"] is None:
                    self._without_target[instance.name] = None
            is_due = self._tracker.is_due(draft, solver, plan.experiment.problem, graph)
            if is_due and not self._tracker.would_repeat_timeout(draft, solver):
                yield solver, draft

    def _perform(self, plan: Plan, runs: Due, graph: Graph, reading: dict[str, Any]) -> None:
        if not runs:
            return
        problem = plan.experiment.problem
        max_degree = int(graph.degrees.max(initial=0))
        obstacle = problem.why_infeasible(graph)
        jobs = []
        for solver, draft in runs:
            task = solver.task(plan.experiment, draft.seed, draft.provenance.get("target"))
            draft = replace(draft, max_degree=max_degree, reading=reading, grace=task.grace)
            if obstacle:
                self._tracker.add(replace(draft, status="infeasible", message=obstacle))
                continue
            if (solver.code, problem) not in self._warm:
                self._tracker.progress.begin(f"preparing {solver.label}")
                self._compilation.finish()
                self._executor.warm_up(task)
                self._warm.add((solver.code, problem))
            jobs.append(Job(solver, task, graph, problem, draft))
        for job in jobs:
            self._dispatcher.run(job)

    def _record_unreadable(self, uses: Uses, fault: str) -> None:
        if fault not in self._faults:
            self._faults[fault] = None
            logger.warning(fault)
        for plan, instance in uses:
            for solver, draft in self._drafts(plan, instance, plan.solvers):
                record = replace(draft, message=fault)
                if self._tracker.is_due(record, solver, plan.experiment.problem):
                    self._tracker.add(record)

    def _drafts(
        self, plan: Plan, instance: Instance, solvers: tuple[ResolvedSolver, ...]
    ) -> Iterator[tuple[ResolvedSolver, Record]]:
        """Each run's record, as far as it is known without the graph."""
        experiment, file = plan.experiment, instance.source.file
        options = {
            "repeats": experiment.repeats,
            "seed": experiment.seed,
            **instance.source.options,
        }
        for solver, repeat, seed in plan.runs(solvers):
            draft = Record(
                instance=instance.name,
                file=file,
                problem=experiment.problem.name,
                distance=experiment.problem.distance,
                complement=instance.complement,
                shuffle=experiment.shuffle,
                weights=instance.source.weights_name,
                minimises=rule.minimises if (rule := experiment.problem.rule) else None,
                solver=solver.label,
                solver_kind=solver.kind,
                position=self._tracker.position(solver.label),
                time_limit=experiment.time_limit,
                stop_at_known=experiment.stop_at_known,
                repeat=repeat,
                seed=seed,
                status="unreadable",
                baseline=plan.baseline,
                paper=experiment.paper,
                orientation=instance.orientation,
                code_hash=solver.code_hash,
                dependencies=solver.dependencies,
                memory_limit=experiment.memory_limit,
                provenance=self._place | {"git_commit": solver.git_commit, "options": options},
            )
            yield solver, draft

    def _note_copy(self, instance: Instance, facts: GraphFacts) -> None:
        file = instance.source.file
        first = self._files_by_graph.setdefault(
            (instance.name, facts.fingerprint + facts.weights_digest), file
        )
        if first != file:
            logger.info(f"{file} has the same name and graph as {first}, so only one is run.")

    def _tell(self) -> None:
        tracker = self._tracker
        if all(record.status == "unreadable" for record in tracker.records):
            raise BenchError("none of the files could be read.")
        for (level, text), files in self._told.items():
            if others := [*files][_MOST_TOLD_ALIKE:]:
                logger.log(level, f"likewise for {listed(others, 3)}: {text}")
        if self._without_target:
            names = listed([*self._without_target], 5)
            logger.info(f"no value is known for {names}, so --stop-at-known ends no run there.")
        if self._hints:
            more = f" The same holds for {counted(len(self._hints) - 1, 'more graph')}."
            logger.warning(next(iter(self._hints)) + more * (len(self._hints) > 1))
        tracker.tell()
