import ast
import random
import sysconfig
from pathlib import Path

import pytest

from dimacs_bench.imports import OUR_PACKAGE, follow_imports, imports_in, is_installed, our_sources

AWKWARD = r'''
"""import in_a_docstring"""
import a, b.c as d, e  # import in_a_comment
from . import f
from .import g
from ..h . i import (  # (a comment), with brackets
    j as k,
    l,
)
from m import \
    n, o
from p import *
if True: import q; import r
def reimport(important, from_here):
    text = 'it\'s "import s"', """ ' """
    yield from text
    import t
    raise ValueError from None
from importlib import import_module
import importlib.util
'''


def by_parsing(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from ((0, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            prefix = f"{node.module}." if node.module else ""
            yield from ((node.level, prefix + alias.name) for alias in node.names)


def test_awkward_statements_are_read_as_python_reads_them():
    assert sorted(imports_in(AWKWARD)) == sorted(by_parsing(AWKWARD))


def test_real_files_are_read_as_python_reads_them():
    library = sorted(Path(sysconfig.get_path("stdlib")).glob("*.py"))
    for file in [*OUR_PACKAGE.rglob("*.py"), *random.Random(0).sample(library, 20)]:
        source = file.read_text(encoding="utf-8")
        assert set(imports_in(source)) == set(by_parsing(source)), file


def test_imports_are_followed_through_packages_and_cycles(tmp_path):
    files = {
        "main.py": "import json\ndef solve():\n    from tools.graphs import order\n",
        "tools/__init__.py": "",
        "tools/graphs.py": "from . import heaps\nimport main\n",
        "tools/heaps.py": "# import unrelated\n",
        "unrelated.py": "",
    }
    (tmp_path / "tools").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    found = follow_imports([tmp_path / "main.py"], [tmp_path])
    assert found == [tmp_path / name for name in files if name != "unrelated.py"]


def test_our_sources_hold_what_a_kernel_calls_and_no_solver():
    sources = our_sources(str(OUR_PACKAGE / "kernels" / "budget.py"))
    found = {Path(file).name for file in sources}
    assert {"budget.py", "clock.py", "jit.py"} <= found
    assert found.isdisjoint({"graph.py", "protocol.py"})
    assert str(OUR_PACKAGE / "__init__.py") not in sources


def test_libraries_count_as_installed(tmp_path):
    assert is_installed(Path(ast.__file__).resolve())
    assert is_installed(Path(pytest.__file__).resolve())
    assert not is_installed(tmp_path / "mine.py")
