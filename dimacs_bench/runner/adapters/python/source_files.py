"""Which source files a Python solver consists of."""

import sys
from pathlib import Path

from dimacs_bench.imports import OUR_PACKAGE, follow_imports, is_installed

# On Windows, Python's compiled modules lie outside the folder of its standard library.
_PYTHON_DLLS = Path(sys.base_prefix, "DLLs").resolve()


def package_files(module: str) -> list[Path]:
    """One of our own modules, and those of ours that it imports."""
    own = Path(sys.modules[module].__file__ or "").resolve()
    return follow_imports([own], [OUR_PACKAGE.parent], within=OUR_PACKAGE)


def loaded_files(module: str) -> list[Path]:
    """A user's module and all local code that it has imported, or may import once it runs.

    If the module is installed, the rest of its package counts as local too.
    """
    package = module.partition(".")[0]
    names = sorted(sys.modules, key=lambda name: name != module)
    files = []
    for name in names:
        location = getattr(sys.modules[name], "__dict__", {}).get("__file__")
        if not isinstance(location, str) or not (file := Path(location).resolve()).is_file():
            continue
        if name.partition(".")[0] == package or is_local(file):
            files.append(file)
    roots = [Path(entry).resolve() for entry in sys.path]
    found = follow_imports(files, [root for root in roots if not is_installed(root)])
    return [file for file in found if not file.is_relative_to(OUR_PACKAGE)]


def is_local(file: Path) -> bool:
    return not (
        is_installed(file) or file.is_relative_to(OUR_PACKAGE) or file.parent == _PYTHON_DLLS
    )
