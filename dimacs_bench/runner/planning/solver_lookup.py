"""Find the solver that the user named, load it once, and check it against its problem."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Literal

from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.parameters import (
    Parameter,
    combinations,
    format_spec,
    parse_arguments,
    split_spec,
)
from dimacs_bench.problems import Problem
from dimacs_bench.runner.adapters.task import Description, PythonCode
from dimacs_bench.runner.dependencies.usage import UsageReader
from dimacs_bench.runner.dependencies.versions import (
    PYTHON,
    THREADS,
    file_name,
    library_name,
    versions_of,
)
from dimacs_bench.runner.planning.code_files import (
    git_commit,
    hash_code,
    matching_files,
)
from dimacs_bench.runner.planning.experiment import Choice, ChoiceKind, Experiment
from dimacs_bench.runner.planning.program_solvers import resolve_program
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from dimacs_bench.solvers.protocol import Solver
from dimacs_bench.solvers.registry import builtin_names, plugin_targets

Describer = Callable[[PythonCode, float | None], Description]


class SolverResolver:
    """Turns choices into solvers, loading each solver once."""

    def __init__(self, describe: Describer) -> None:
        self._describe = describe
        self._loaded: dict[PythonCode, tuple[Description, str, str | None]] = {}

    def resolve(self, choice: Choice, experiment: Experiment) -> list[ResolvedSolver]:
        """One for each combination of swept values. Raises BenchError if it cannot be used."""
        if choice.kind in ("command", "program"):
            found = resolve_program(choice, experiment)
        else:
            found = self._python_solvers(choice, experiment)
        return [each if each.kind == "builtin" else _declared(each, experiment) for each in found]

    def rule(self, choice: Choice, time_limit: float | None) -> tuple[ResolvedSolver, str, bool]:
        """The rule of a user's own problem, that problem's name, and whether it minimises."""
        if isinstance(choice.given, str):
            code = _located("rule", choice.given, choice.folder)
        else:
            code = replace(_pickled(choice), kind="rule")
        resolved = self._python(code.target, code, {}, Experiment(time_limit=time_limit), None)
        own_problem = self._loaded[code][0].own_problem
        assert own_problem is not None
        return _declared(resolved, Experiment()), *own_problem

    def _python_solvers(self, choice: Choice, experiment: Experiment) -> list[ResolvedSolver]:
        if isinstance(choice.given, str):
            name, sweeps = _split(choice.given, choice.kind)
            is_function = choice.kind == "function"
            code = (
                _located("function", name, choice.folder) if is_function else _named(name, choice)
            )
        else:
            code, sweeps = _pickled(choice), {}
            name = code.target
        swept = combinations(dict(choice.parameters) | sweeps)
        solvers = []
        for written in swept:
            label = choice.label
            if label and len(swept) > 1:
                label = format_spec(label, written)
            solvers.append(self._python(name, code, written, experiment, label))
        return solvers

    def _python(
        self,
        name: str,
        code: PythonCode,
        written: dict[str, str],
        experiment: Experiment,
        label: str | None,
    ) -> ResolvedSolver:
        if code not in self._loaded:
            description = self._describe(code, experiment.time_limit)
            files = description.files
            # Modules of one package can share all their files, so it counts which is its own.
            files_hash = hash_code(files, hash_code(files[:1]), description.state_hash)
            self._loaded[code] = description, files_hash, git_commit(files)
        description, files_hash, commit = self._loaded[code]
        check_fit(name, description, experiment.problem)
        parameters = description.parameters
        if description.takes_any_parameter:
            parameters = {key: Parameter(key, None, "none") for key in written} | parameters
        arguments = parse_arguments(name, parameters, written)
        # A problem's file says how the general solvers reduce it.
        reduction = [experiment.problem.source_file] if code.kind == "builtin" else []
        details = (code.target.rpartition(":")[2], code.pickled, arguments)
        return ResolvedSolver(
            label or format_spec(name, arguments),
            code,
            hash_code(reduction, files_hash, *details),
            () if code.kind == "builtin" else description.files,
            commit,
            arguments,
            description.deterministic,
            versions_of([PYTHON, THREADS, *map(library_name, description.libraries)], code.folder),
        )


def _declared(solver: ResolvedSolver, experiment: Experiment) -> ResolvedSolver:
    """A user's solver, with the versions of its files and of those that `depends_on` adds."""
    files = tuple(dict.fromkeys([*solver.files, *matching_files(experiment.depends_on)]))
    reader = UsageReader(folder := solver.code.folder.resolve())
    names = [
        reader.name_of(str(file), os.access(file, os.X_OK)) or file_name(str(file), folder)
        for file in files
    ]
    versions = solver.dependencies | versions_of([*names, THREADS], folder)
    return replace(solver, files=files, dependencies=versions)


def _split(spec: str, kind: ChoiceKind) -> tuple[str, dict[str, tuple[str, ...]]]:
    """The path to a function may have an equals sign in it, as parameters do."""
    if kind == "function" and "=" not in spec.rpartition(":")[2]:
        return spec, {}
    path, suffix, rest = spec.partition(".py:")
    name, sweeps = split_spec(rest if suffix else spec)
    return path + suffix + name if suffix else name, sweeps


def _named(name: str, choice: Choice) -> PythonCode:
    if name in builtin_names():
        return PythonCode("builtin", name)
    if ":" in name and name.partition(":")[0] not in builtin_names():
        return _located("declared", name, choice.folder)
    plugins = plugin_targets()
    if name in plugins:
        return PythonCode("declared", plugins[name], choice.folder)
    if ":" in name:
        raise BenchError(f"write each parameter of '{choice.given}' as :key=value.")
    if "," in name:
        raise BenchError(f"give each solver its own -s: -s {' -s '.join(name.split(','))}.")
    if name.endswith(".py"):
        raise BenchError(f"name the solver in the file too: {name}:NAME.")
    hint = suggestion(name, [*builtin_names(), *plugins])
    raise BenchError(f"there is no solver '{name}'. {hint}")


def _located(
    kind: Literal["declared", "function", "rule"], target: str, folder: Path
) -> PythonCode:
    place, _, name = target.rpartition(":")
    if not place or not name:
        raise BenchError(f"'{target}' names no function. Write file.py:name or module:name.")
    if place.endswith(".py") and not (folder / place).is_file():
        raise BenchError(f"{os.path.relpath(folder / place)} does not exist.")
    return PythonCode(kind, target, folder)


def _pickled(choice: Choice) -> PythonCode:
    from dimacs_bench.runner.adapters.python.caller_state import capture

    name = getattr(choice.given, "name", None) or getattr(choice.given, "__name__", None)
    try:
        pickled, state = capture(choice.given)
    except Exception as error:
        raise BenchError(f"{choice.given!r} cannot be sent to another process: {error}") from None
    return PythonCode("function", str(name or "function"), choice.folder, pickled, state)


def check_fit(name: str, solver: Description | Solver, problem: Problem) -> None:
    advice = "`dimacs-bench solvers` shows which solvers fit."
    if solver.problems and problem.name not in solver.problems:
        solved = ", ".join(solver.problems)
        raise BenchError(
            f"{name} does not solve {problem.name}, only {solved}. Choose with -p. {advice}"
        )
    if problem.weighted and solver.problems and problem.name not in solver.weighted:
        raise BenchError(f"{name} ignores weights in {problem.name}, so it is not run. {advice}")
    if problem.distance > 1 and not solver.any_distance:
        raise BenchError(f"{name} works at distance 1 only. {advice}")
