"""Import a Python solver into a host or a spawned child, and warm it up."""

import importlib
import importlib.util
import os
import pickle
import re
import sys
import traceback
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.imports import OUR_PACKAGE, is_installed
from dimacs_bench.parameters import takes_any_keyword
from dimacs_bench.problems import Problem
from dimacs_bench.problems.own_problem import OwnProblem
from dimacs_bench.runner.adapters.python.caller_state import restore
from dimacs_bench.runner.adapters.python.functions import as_solver, rule_as_solver
from dimacs_bench.runner.adapters.python.seeding import Seeding
from dimacs_bench.runner.adapters.python.source_files import loaded_files, package_files
from dimacs_bench.runner.adapters.task import Description, PythonCode
from dimacs_bench.solvers.protocol import Solver
from dimacs_bench.solvers.registry import builtin_solver
from dimacs_bench.solvers.warm_up import warm_up

_RESULT_LIBRARIES = re.compile(r"^ *(?:import|from) (networkx|ortools|pysat|scipy)\b", re.M)
_DISTRIBUTIONS = {"pysat": "python-sat"}
_LONGEST_EXPLANATION = 500


def describe(code: PythonCode) -> Description:
    found = load(code)
    if code.kind == "builtin":
        files = package_files(found.function.__module__)
        # Every solver leads to graph.py, which names NetworkX for those that want it.
        texts = "".join(file.read_text("utf-8") for file in files if file.name != "graph.py")
        modules = {"numpy", *_RESULT_LIBRARIES.findall(texts)}
        libraries = tuple(sorted(_DISTRIBUTIONS.get(name, name) for name in modules))
    else:
        libraries = ("numpy", *["networkx"] * found.takes_networkx)
        files = loaded_files(_home_module(code, found))
    return Description(
        found.problems,
        found.weighted,
        found.any_distance,
        found.deterministic,
        found.parameters,
        tuple(files),
        libraries,
        takes_any_keyword(found.function),
        _restored(code),
        (own.name, own.minimises) if code.kind == "rule" and (own := _find(code)) else None,
    )


def _home_module(code: PythonCode, found: Solver) -> str:
    """The module that was named, or for a function that came as an object, its own."""
    if code.pickled is None:
        return _import(code.target.rpartition(":")[0]).__name__
    return str(getattr(found.function, "__module__", ""))


@cache
def seeding() -> Seeding:
    """This process's, from before the first import of a user's code."""
    return Seeding()


@cache
def load_warm(code: PythonCode, problem: Problem) -> Solver:
    found = load(code)
    if found.takes_networkx:
        importlib.import_module("networkx")
    # A user's solver is called only in runs, where it may fail without harm.
    if code.kind == "builtin" or found.warm_up is not None:
        try:
            warm_up(found, problem)
        except (Exception, SystemExit) as error:
            raise BenchError(f"{code.target} failed to warm up: {explain(error)}") from None
    if code.kind != "builtin":
        seeding().finish_import()
    return found


@cache
def load(code: PythonCode) -> Solver:
    if code.kind == "builtin":
        return builtin_solver(code.target)
    try:
        found = _find(code)
    except BenchError:
        raise
    except (Exception, SystemExit) as error:
        raise BenchError(f"{code.target} could not be loaded: {explain(error)}") from None
    if isinstance(found, OwnProblem) != (code.kind == "rule"):
        raise BenchError(
            f'{code.target} is not declared as a problem. Put @problem("its-name") above it.'
            if code.kind == "rule"
            else f"{code.target} is a problem, and no solver. Name it with -p."
        )
    if isinstance(found, OwnProblem):
        return rule_as_solver(found)
    if isinstance(found, Solver):
        return found
    if not callable(found):
        raise BenchError(f"{code.target} is not a function.")
    if code.kind == "declared":
        raise BenchError(
            f"{code.target} is not declared with @solver. "
            f"If it takes a NetworkX graph, give it as --function {code.target}."
        )
    return as_solver(code.target, found)


def explain(error: BaseException) -> str:
    """An exception in one line, with the last place in the user's own code that it passed."""
    text = f"{type(error).__name__}: {error}".removesuffix(": ")
    text = " ".join(text.split())[:_LONGEST_EXPLANATION]
    if isinstance(error, KeyError) and error.args == ("weight",):
        text += ", which nodes have only under --weights, and edges never"
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith((str(OUR_PACKAGE), "<"))
    ]
    own = [frame for frame in frames if not is_installed(Path(frame.filename))]
    if isinstance(error, SyntaxError) or not frames:
        return text
    place = (own or frames)[-1]
    return f"{text} ({Path(place.filename).name}, line {place.lineno})"


@cache
def _restored(code: PythonCode) -> str:
    return "" if code.state is None else restore(code.state, _import_as)


@cache
def _find(code: PythonCode) -> Any:
    # Bytecode is trusted by its source's size and whole second, so it can hide a quick edit.
    sys.dont_write_bytecode = True
    os.chdir(code.folder)
    seeding()
    if code.pickled is not None:
        _restored(code)
        return pickle.loads(code.pickled)
    place, _, name = code.target.rpartition(":")
    found: object = _import(place)
    for part in name.split("."):
        if not hasattr(found, part):
            names = [each for each in dir(found) if not each.startswith("_")]
            choices = [each for each in names if callable(getattr(found, each, None))]
            raise BenchError(f"{place} has no '{name}'. {suggestion(part, choices)}")
        found = getattr(found, part)
    return found


@cache
def _import(place: str) -> ModuleType:
    sys.path.insert(0, str(Path.cwd()))
    if place.endswith(".py"):
        return _import_file(Path(place).resolve())
    return importlib.import_module(place)


def _import_file(path: Path) -> ModuleType:
    sys.path.insert(0, str(path.parent))
    if (path.parent / "__init__.py").exists() and path.stem.isidentifier():
        # Inside a package, so that its relative imports work.
        root = next(each for each in path.parents if not (each / "__init__.py").exists())
        sys.path.insert(0, str(root))
        return importlib.import_module(".".join(path.relative_to(root).with_suffix("").parts))
    return _import_as(path, path.stem if path.stem not in sys.modules else f"{path.stem}_solver")


def _import_as(path: Path, name: str) -> ModuleType:
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None and spec.loader is not None  # True of every .py file.
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
