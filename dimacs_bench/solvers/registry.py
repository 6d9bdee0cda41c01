"""Find solvers by name: the built-in ones, and those of other packages' entry points."""

from importlib.metadata import entry_points

from dimacs_bench.builtin_names import module_of, names_in
from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.solvers.protocol import Solver

ENTRY_POINT_GROUP = "dimacs_bench.solvers"
_PACKAGE = "solvers.builtin"


def builtin_names() -> list[str]:
    """Without importing any, so that a run loads only the solvers that it uses."""
    return list(names_in(_PACKAGE))


def builtin_solver(name: str) -> Solver:
    if name not in builtin_names():
        raise BenchError(f"there is no solver '{name}'. {suggestion(name, builtin_names())}")
    members = vars(module_of(_PACKAGE, name)).values()
    return next(each for each in members if isinstance(each, Solver) and each.name == name)


def plugin_targets() -> dict[str, str]:
    """`module:attribute` by solver name. A package cannot take a built-in solver's name."""
    taken = builtin_names()
    found = entry_points(group=ENTRY_POINT_GROUP)
    return {
        point.name: f"{point.module}:{point.attr}" for point in found if point.name not in taken
    }
