"""Find what is declared one to a file: solvers, problems, formats and graph families.

A file's name is the name that users type, with `_` for `-`.
"""

import importlib
import pkgutil
from functools import cache
from pathlib import Path
from types import ModuleType

_ROOT = Path(__file__).parent


@cache
def names_in(package: str) -> tuple[str, ...]:
    """The names in one of our packages, such as `solvers.builtin`.

    Nothing is imported, so that `--help` can list them without waiting for Numba.
    """
    modules = pkgutil.iter_modules([str(_ROOT.joinpath(*package.split(".")))])
    return tuple(sorted(module.name.replace("_", "-") for module in modules))


def module_of(package: str, name: str) -> ModuleType:
    return importlib.import_module(f"{__package__}.{package}.{name.replace('-', '_')}")
