"""A changed solver is never resumed as done, and an unchanged one always is."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from dimacs_bench.runner.dependencies.system_calls import can_trace
from dimacs_bench.store.journal import load_records
from tests.runner.bench_kit import journal_lines, write_code, write_program

RUN = ["run", "graphs/g0.clq", "-r", "1", "-o", "out"]
# Each solver gives all 30 vertices but the first SKIP.
C_PROGRAM = """
    #include <stdio.h>
    int skip(void) { return SKIP; }
    int main(void) {
        int n = skip();
        FILE *file = fopen("native.txt", "r");
        if (file && fscanf(file, "%d", &n) != 1) return 1;
        printf("%d\\n", 30 - n);
        while (n < 30) printf("%d\\n", ++n);
        return 0;
    }
"""
ANSWER = "print(30 - skip, *range(skip + 1, 31), sep='\\n')"
FUNCTIONS = """
    import ctypes, subprocess

    def calls(graph):
        printed = subprocess.check_output(["build/" + "sol" "ver"])
        return [int(word) - 1 for word in printed.split()[1:]]

    def loads(graph):
        return list(graph)[ctypes.CDLL("./build/lib.so").skip() :]

    def reads(graph):
        return list(graph)[int(open("data.txt").read()) :]
"""
AT_IMPORT = """
    import numpy as np
    SKIP = int(np.loadtxt("table.txt"))
    def solve(graph):
        return list(graph)[SKIP:]
"""
SOLVERS = {
    "wrapper": ("--command", f"{sys.executable} -S wrapper.py"),
    "shell": ("--command", "sh -c 'cd build && ./solver'"),
    "path": ("--command", "nice mysolver"),
    "settings": ("--command", "./configured params.json"),
    "helper": ("--command", "./helped"),
    "calls": ("--function", "mine.py:calls"),
    "loads": ("--function", "mine.py:loads"),
    "reads": ("--function", "mine.py:reads"),
    "imported": ("--function", "early.py:solve"),
}
needs_compiler = pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
needs_tracing = pytest.mark.skipif(not can_trace(), reason="needs Linux 5.5")


def build(target, skip, *flags):
    Path(target).parent.mkdir(exist_ok=True)
    source = write_code(Path("source", "solver.c"), C_PROGRAM)
    subprocess.run(["cc", f"-DSKIP={skip}", *flags, source, "-o", target], check=True)


def sizes():
    return {record.solver: record.size for record in load_records(Path("out"))}


def set_everything(skip):
    build("build/solver", skip)
    build("bin/mysolver", skip)
    build("build/lib.so", skip, "-shared", "-fPIC")
    for name in ("data.txt", "table.txt", "params.json"):
        Path(name).write_text(f"{skip}\n")
    write_code(Path("elsewhere", "far.py"), f"skip = {skip}" + " " * skip)


@needs_compiler
@pytest.mark.parametrize("tracing", [pytest.param("on", marks=needs_tracing), "off"])
def test_whatever_a_run_used_makes_it_stale_and_nothing_else_does(
    cli, project, monkeypatch, tracing
):
    monkeypatch.setenv("DIMACS_BENCH_TRACING", tracing)
    monkeypatch.setenv("PATH", str(project / "bin"), prepend=os.pathsep)
    monkeypatch.setenv("PYTHONPATH", str(project / "elsewhere"), prepend=os.pathsep)
    write_code(project / "mine.py", FUNCTIONS)
    write_code(project / "early.py", AT_IMPORT)
    write_code(project / "wrapper.py", "import os; os.system('build/' + 'solver'[::1])")
    write_program(
        project / "configured", f"import sys; skip = int(open(sys.argv[1]).read())\n{ANSWER}"
    )
    write_program(project / "helped", f"from far import skip\n{ANSWER}")
    # Without tracing, what a short-lived program opens by itself cannot be seen.
    unseen = ("wrapper", "helper") if tracing == "off" else ()
    words = [*RUN, *(word for key in SOLVERS if key not in unseen for word in SOLVERS[key])]

    set_everything(0)
    assert cli(*words).exit_code == 0
    assert set(sizes().values()) == {30}
    before = journal_lines("out")
    Path("notes.txt").write_text("unrelated")
    Path("source/solver.c").write_text("not built yet")
    Path("data.txt").touch()
    told = cli(*words).stderr
    assert journal_lines("out") == before
    assert "reads reused. These were checked, and have not changed: mine.py, data.txt" in told
    assert "--fresh" in told and str(project) not in Path("out/runs.jsonl").read_text()

    set_everything(1)
    told = cli(*words).stderr
    assert sizes() == dict.fromkeys(sizes(), 29)
    assert "mine.py:loads are done again, because build/lib.so has changed" in told


@needs_compiler
@needs_tracing
def test_a_static_program_depends_on_the_file_that_it_looks_for(cli, project):
    build("solver", 0, "-static")
    for skip in (0, 1, 2):
        if skip:
            Path("native.txt").write_text(str(skip))
        assert cli(*RUN, "--command", "./solver").exit_code == 0
        assert sizes() == {"./solver": 30 - skip}


def test_another_program_on_the_path_is_noticed(cli, project, monkeypatch):
    for skip in (0, 1):
        write_program(project / f"v{skip}" / "mysolver", f"skip = {skip}\n{ANSWER}")
    for skip in (0, 1):
        monkeypatch.setenv("PATH", str(project / f"v{skip}"), prepend=os.pathsep)
        assert cli(*RUN, "--command", "env mysolver").exit_code == 0
        assert sizes() == {"env mysolver": 30 - skip}


def test_what_a_run_writes_is_no_dependency(cli, project):
    code = """
        import json, os
        def solve(graph):
            count = json.load(open("count.json")) if os.path.exists("count.json") else 0
            json.dump(count + 1, open("next.json", "w"))
            os.replace("next.json", "count.json")
            open("calls.log", "a").write("called")
            return list(graph)
    """
    write_code(project / "mine.py", code)
    for _ in range(2):
        assert cli(*RUN, "-r", "3", "--function", "mine.py:solve").exit_code == 0
    assert Path("count.json").read_text() == "3"


def test_of_our_own_files_only_a_solver_that_it_calls_is_a_dependency(cli, project, monkeypatch):
    write_code(project / "copy/dimacs_bench/__init__.py", "")
    monkeypatch.setattr(sys, "path", [*sys.path, str(project / "copy")])
    code = """
        import dimacs_bench

        def solve(graph):
            return dimacs_bench.solve(graph, "greedy").vertices

        def plain(graph):
            return graph
    """
    write_code(project / "mine.py", code)
    functions = "--function", "mine.py:solve", "--function", "mine.py:plain"
    assert cli("run", "graphs/g0.clq", *functions, "-r", 1, "-o", "out").exit_code == 0
    calling, plain = (
        {name for name in record.dependencies if "." in name} - {"mine.py"}
        for record in load_records(Path("out"))
    )
    assert not plain and any(name.endswith("builtin/greedy.py") for name in calling)
    assert all("/algorithms/" in name or "/solvers/builtin/" in name for name in calling)


def test_depends_on_takes_globs_and_notices_a_new_file(cli, project):
    write_code(
        project / "mine.py", "import os\ndef solve(g): return list(g)[len(os.listdir('d')):]"
    )
    words = [*RUN, "--function", "mine.py:solve", "-s", "greedy", "--depends-on", "d/*.txt"]
    assert "no file matches d/*.txt" in cli(*words).stderr
    for count in (1, 2):
        write_code(project / "d" / f"{count}.txt", "")
        assert cli(*words).exit_code == 0
        assert sizes()["mine.py:solve"] == 30 - count
    assert journal_lines("out") == 3


def test_a_new_library_or_thread_count_makes_runs_stale(cli, project, monkeypatch):
    site = project / "env" / "site-packages"
    monkeypatch.syspath_prepend(site)
    write_code(project / "mine.py", "def solve(g):\n    import odd\n    return list(g)[odd.SKIP:]")
    for skip in (0, 1):
        shutil.rmtree(site, ignore_errors=True)
        write_code(site / "odd" / "__init__.py", f"SKIP = {skip}")
        write_code(site / f"py_odd-{skip}.dist-info" / "METADATA", f"Name: py-odd\nVersion: {skip}")
        write_code(site / f"py_odd-{skip}.dist-info" / "RECORD", "odd/__init__.py,,")
        told = cli(*RUN, "--function", "mine.py:solve", "-s", "networkx").stderr
        assert sizes()["mine.py:solve"] == 30 - skip
    assert "because py_odd was 0, and is now 1" in told and "of networkx are" not in told

    write_code(site / "networkx-9.dist-info" / "METADATA", "Name: networkx\nVersion: 9")
    assert "and is now 9" in cli(*RUN, "-s", "networkx").stderr
    monkeypatch.setenv("OMP_NUM_THREADS", "4")
    assert "is now OMP_NUM_THREADS=4" in cli(*RUN, "-s", "networkx").stderr


@pytest.mark.parametrize("edited", ["helper.py", "data.txt"])
def test_an_edit_during_the_runs_is_never_averaged(cli, project, edited):
    """The second solver stands for a user who saves a file between two repeats."""
    code = f"""
        def solve(graph):
            import helper
            return list(graph)[helper.SKIP + int(open("data.txt").read()) :]

        def edit(graph):
            open("{edited}", "w").write("{"SKIP = 1" if edited == "helper.py" else "1"}")
            return list(graph)
    """
    write_code(project / "mine.py", code)
    write_code(project / "editor.py", code.replace("import helper", "pass"))
    originals = {"helper.py": "SKIP = 0", "data.txt": "0"}
    for name, text in originals.items():
        Path(name).write_text(text)
    words = [*RUN, "-r", "3", "--function", "mine.py:solve"]
    done = cli(*words, "--function", "editor.py:edit")
    assert done.exit_code == 2 and f"{edited} changed while mine.py:solve ran" in done.stderr

    def own_sizes():
        return [each.size for each in load_records(Path("out")) if each.solver == "mine.py:solve"]

    assert own_sizes() == [30]
    Path(edited).write_text(originals[edited])
    assert cli(*words).exit_code == 0
    assert own_sizes() == [30, 30, 30]


def test_a_program_that_is_rewritten_as_it_runs_gives_no_row(cli, project):
    write_program(project / "solver", f"open('solver', 'a').write('\\n#')\nskip = 0\n{ANSWER}")
    done = cli(*RUN, "--command", "./solver")
    assert done.exit_code == 2 and "solver changed while ./solver ran" in done.stderr


def test_a_fault_of_the_runner_is_not_the_solvers(cli, project):
    code = """
        import os, signal
        def solve(graph):
            if os.path.exists("trouble"):
                os.kill(os.getppid(), signal.SIGKILL)
            return list(graph)
    """
    write_code(project / "mine.py", code)
    Path("trouble").touch()
    assert cli(*RUN, "--function", "mine.py:solve").exit_code == 1
    Path("trouble").unlink()
    assert "the runner failed" in cli(*RUN, "--function", "mine.py:solve").stderr
    assert sizes() == {"mine.py:solve": 30}


@pytest.mark.parametrize("solver", [("--function", "mine.py:solve"), ("--command", "./noisy")])
def test_a_log_that_cannot_be_written_stores_no_error(project, solver):
    resource = pytest.importorskip("resource")
    write_code(project / "mine.py", "def solve(g):\n    print('x' * 2**21)\n    return list(g)")
    write_program(project / "noisy", f"print('c', 'x' * 2**21)\nskip = 0\n{ANSWER}")
    words = [sys.executable, "-m", "dimacs_bench", *RUN, *solver]

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2**20, 2**20))

    done = subprocess.run(words, preexec_fn=limit, capture_output=True, text=True)
    assert done.returncode == 2 and "cannot be written" in done.stderr
    assert journal_lines("out") == 0


def test_a_sweep_across_an_edit_is_not_shown_as_the_parameters_effect(cli, project):
    def told(skip):
        function = f"mine.py:solve:skip={skip}"
        return cli("run", "graphs/g0.clq", "--function", function, "-r", 1, "-o", "out").stderr

    write_code(project / "mine.py", "def solve(graph, skip=0): return graph")
    assert "versions" not in told(1) + told(2)
    write_code(project / "mine.py", "def solve(graph, skip=0): return list(graph)[1:]")
    assert "The runs of mine.py:solve come from 2 versions" in told(3)
    assert cli("report", "out", "-s", "mine.py:solve").exit_code == 0
