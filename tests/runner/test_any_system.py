"""What a run must do on Linux, macOS and Windows alike. No test here needs a shell or a signal."""

import contextlib
import os
import re
import sys
from pathlib import Path

import networkx as nx
import psutil
import pytest
from click.testing import CliRunner

from dimacs_bench.cli import main
from dimacs_bench.store.journal import load_records
from tests.runner.bench_kit import (
    COMMAND,
    is_alive,
    journal_lines,
    start,
    wait_until,
    write_code,
    write_graph,
)

WINDOWS = sys.platform == "win32"
PYTHON = f'"{sys.executable}" -S'
STEP = 1 / 64
# Every process gets the clock that Windows has before Python 3.13.
COARSE_CLOCK = f"""
    import time
    time.monotonic = lambda fine=time.monotonic: fine() // {STEP} * {STEP}
"""
FUNCTIONS = """
    import ctypes, sys, time
    from dimacs_bench import solver

    print("loaded ≤", file=sys.stderr)

    def prints(graph):
        print("γ ≤ 3")
        return [1, 4, 7]

    def crashes(graph):
        return ctypes.c_int.from_address(8).value

    @solver("hangs", problems=["dominating-set"])
    def hangs(graph, run):
        assert abs(run.deadline - time.monotonic() - run.remaining) < 1 and run.remaining > 1
        run.report([1, 4, 6, 7])
        time.sleep(600)
"""
ANSWER = 'print("3\\n2\\n5\\n8", flush=True)'
PROGRAMS = {
    "quoted": f"""
        import sys
        assert sys.argv[1:] == ["--name=a b", "c d", ""], sys.argv
        {ANSWER}
    """,
    "detaches": f"""
        import subprocess, sys
        child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(600)"])
        open("detached.pid", "w").write(str(child.pid))
        {ANSWER}
    """,
    "works": f"""
        import time
        held = b"x" * 2**26
        while time.process_time() < 0.1:
            pass
        {ANSWER}
    """,
    "floods": f"""
        import os, time
        for _ in range(20):
            os.write(2, b"x" * 500_000)
            time.sleep(0.02)
        os.write(2, b"last words")
        {ANSWER}
    """,
    "aborts": f"{ANSWER}; import ctypes; ctypes.c_int.from_address(8).value",
    "sleeps": "import time; time.sleep(600)",
    "hoards": "import time; held = b'x' * 2**29; time.sleep(600)",
}

pytestmark = pytest.mark.xdist_group("any_system")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("any system")


@pytest.fixture(scope="module")
def records(folder):
    write_graph(folder / "path.clq", nx.path_graph(9))
    (folder / "mine.py").write_text(FUNCTIONS.replace("\n    ", "\n"), "utf-8")
    words = ["run", "path.clq", "-r1", "-t3", "--memory-limit=300M", "-oout", "-sgreedy"]
    words += ["--function=mine.py:prints", "--function=mine.py:crashes", "-smine.py:hangs"]
    for name, text in PROGRAMS.items():
        write_code(folder / f"{name}.py", text)
        command = f"""{PYTHON} {name}.py --name="a b" "c d" "" """
        write_code(folder / f"{name}.toml", f"label = '{name}'\ncommand = '{command}'")
        words.append(f"--program={name}.toml")
    # A program beside its description, in another folder than the runner's, without its suffix.
    script = (
        "@echo 3& echo 2& echo 5& echo 8" if WINDOWS else "#!/bin/sh\nprintf '3\\n2\\n5\\n8\\n'"
    )
    write_code(folder / "rival" / ("near.bat" if WINDOWS else "near"), script).chmod(0o755)
    write_code(folder / "rival" / "near.toml", "label = 'near'\ncommand = './near'")
    write_code(folder / "clock" / "sitecustomize.py", COARSE_CLOCK)
    with contextlib.chdir(folder), pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(folder / "clock"), prepend=os.pathsep)
        result = CliRunner().invoke(
            main, [*words, "--program=rival/near.toml"], catch_exceptions=False
        )
    assert result.exit_code == 1, result.output
    return {each.solver.removeprefix("mine.py:"): each for each in load_records(folder / "out")}


@pytest.mark.parametrize("name", ["greedy", "prints", "quoted", "near"])
def test_a_quick_run_is_solved_and_timed_by_a_fine_clock(records, name):
    record = records[name]
    assert (record.status, record.size, record.stopped) == ("ok", 3, False), record.message
    assert record.seconds % STEP


@pytest.mark.parametrize(
    ("name", "status", "message"),
    [
        ("crashes", "error", "an access violation" if WINDOWS else "SIGSEGV"),
        ("aborts", "error", "an access violation" if WINDOWS else "SIGSEGV"),
        ("sleeps", "timeout", "take {time_limit} as its own cutoff"),
        ("hoards", "out-of-memory", "above the limit of 300 MiB"),
        ("hangs", "ok", "its best reported solution counts"),
    ],
)
def test_a_bad_ending_is_a_row_with_its_cause(records, name, status, message):
    assert records[name].status == status and message in records[name].message


def test_a_log_holds_any_sign_and_the_end_of_a_flood(records, folder):
    assert (folder / "out" / records["prints"].log).read_text("utf-8").endswith("γ ≤ 3\n")
    flood = (folder / "out" / records["floods"].log).read_text()
    assert len(flood) < 40_000 and "\0" not in flood and flood.endswith("last words")


def test_a_program_that_has_ended_has_its_processor_time_and_memory(records):
    assert records["works"].cpu_seconds >= 0.05 and 64 <= records["works"].peak_mb < 128


@pytest.mark.skipif(sys.platform == "darwin", reason="macOS does not tell whose an orphan is")
def test_what_a_program_leaves_behind_is_killed(records, folder):
    assert records["detaches"].status == "ok"
    assert not is_alive(int((folder / "detached.pid").read_text()))


def test_the_systems_own_files_are_no_dependencies(records):
    names = [name.lower() for each in records.values() for name in each.dependencies]
    assert "quoted.py" in names
    assert not [name for name in names if re.search("/(system32|dlls|encodings)/", name)]


def test_scratch_files_behind_a_link_are_no_dependencies(project, monkeypatch):
    (project / "real").mkdir()
    with contextlib.suppress(OSError):  # Windows may not allow it.
        (project / "link").symlink_to("real")
    monkeypatch.setenv("TMPDIR", str(project / ("link" if Path("link").is_dir() else "real")))
    monkeypatch.setenv("DIMACS_BENCH_TRACING", "off")
    write_code(project / "slow.py", "import time; time.sleep(0.3); print(0)")
    words = ["run", "graphs/g0.clq", "-pindependent-set", "-r1", "-oout"]
    for _ in range(2):
        process = start(*words, f"--command={PYTHON} slow.py", cwd=project)
        assert (process.communicate(), process.returncode)[1] == 0
    assert journal_lines("out") == 1 and not any(Path("real").iterdir())


@pytest.mark.parametrize("moment", ["import", "run"])
def test_a_killed_runner_leaves_no_process_and_no_scratch_file(project, monkeypatch, moment):
    code = f"""
        import os, subprocess, sys, time
        def solve(graph):
            child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(600)"])
            with open("pids", "w") as file:
                print(os.getpid(), child.pid, file=file)
            time.sleep(600)
        {"solve(None)" * (moment == "import")}
    """
    write_code(project / "mine.py", code)
    (scratch := project / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(scratch))
    # With these, and a launcher as in a venv on Windows, Linux gives no more help than Windows.
    monkeypatch.setenv("DIMACS_BENCH_START_METHOD", "spawn")
    monkeypatch.setenv("DIMACS_BENCH_TRACING", "off")
    launcher = write_code(project / "python", f'#!/bin/sh\n"{sys.executable}" "$@"\nexit $?')
    launcher.chmod(0o755)
    runner = f"""
        import os, sys
        from dimacs_bench.cli import main
        sys.executable = {sys.executable if WINDOWS else str(launcher)!r}
        with open("runner", "w") as file:
            print(os.getpid(), file=file)
        main()
    """
    command = [COMMAND[0], write_code(project / "runner.py", runner)]
    words = ["run", "graphs", "--function", "mine.py:solve", "-t", "none"]
    process = start(*words, cwd=project, command=command)
    pids = wait_until(lambda: Path("pids").exists() and Path("pids").read_text().split())
    assert all(is_alive(int(pid)) for pid in pids) and any(scratch.iterdir())
    psutil.Process(int(Path("runner").read_text())).kill()
    wait_until(lambda: not any(is_alive(int(pid)) for pid in pids))
    process.communicate()
    wait_until(lambda: not any(scratch.iterdir()))
