import errno
import json
import os
import random
import shlex
import signal
import time
import uuid

import networkx as nx
import pytest

from dimacs_bench.imports import OUR_PACKAGE
from dimacs_bench.runner.adapters.python.source_files import package_files
from dimacs_bench.runner.planning import graph_sources as inputs
from dimacs_bench.solvers.builtin import exact
from dimacs_bench.store import folder as result_folder
from dimacs_bench.store.journal import is_unfinished, load_records
from tests.runner.bench_kit import (
    journal_lines,
    marked_processes,
    rows_of,
    sizes_of,
    start,
    wait_until,
    write_code,
    write_graph,
    write_program,
)

QUICK = ["run", "graphs", "-s", "greedy", "-s", "random-greedy", "-o", "out"]
# Its sizes depend on the seed and the graph alone.
PROGRAM = """
    import random, sys, time
    _, _, vertices, _ = sys.stdin.readline().split()
    time.sleep(float(sys.argv[2]))
    spared = random.Random(sys.argv[1]).randrange(3)
    print(int(vertices) - spared, *range(1 + spared, int(vertices) + 1), sep="\\n")
"""


def new_solvers(cli, *words):
    """The solvers of the runs that this command adds to out/."""
    before = journal_lines("out")
    assert cli(*words).exit_code == 0
    with open("out/runs.jsonl") as lines:  # noqa: PTH123
        return [json.loads(line)["solver"] for line in lines][before:]


def test_finished_runs_are_neither_repeated_nor_their_graphs_read(cli, project, monkeypatch):
    first = new_solvers(cli, *QUICK)
    assert first[:6] == ["greedy", *["random-greedy"] * 2, *["greedy"] * 2, "random-greedy"]
    with monkeypatch.context() as patch:
        patch.setattr(inputs, "_load", lambda _: pytest.fail("a graph was read"))
        reordered = ["run", "-o", "out", "-s", "random-greedy", "-s", "greedy", "graphs"]
        assert new_solvers(cli, *reordered) == []
    assert len(new_solvers(cli, *QUICK, "-r", "4")) == 4
    assert len(new_solvers(cli, *QUICK, "--fresh")) == 12
    assert len(rows_of("out")) == 16


def test_a_run_with_nothing_to_do_repeats_what_was_guessed_of_a_file(cli, project):
    file = project / "trips.csv"
    file.write_text("day,start,stop\n1,2,7\n2,3,7\n3,4,9\n")
    words = ["run", "trips.csv", "-s", "greedy", "-r", "1", "-o", "out"]
    told = [line for line in cli(*words).stderr.splitlines() if "trips.csv: " in line]
    assert any("were taken for the ends" in line for line in told)
    for more in ([], ["-s", "baldor"]):
        again = cli(*words, *more).stderr
        assert "already done" in again and all(again.count(line) == 1 for line in told)
    file.write_text("1 2\n2 3\n3 4\n")
    for _ in range(2):
        again = cli(*words).stderr
        assert "already done" in again and "were taken" not in again


@pytest.mark.parametrize("slip", [["--repets", "2"], ["-r", "0"], ["-z"], ["--seed"]])
def test_a_refused_command_line_marks_its_folder_as_unfinished(cli, project, slip):
    (project / "out").mkdir()
    assert cli(*QUICK, *slip).exit_code == 2 and not any((project / "out").iterdir())
    (project / "out" / "runs.jsonl").touch()
    assert cli(*QUICK, "-h").exit_code == 0 and not is_unfinished(project / "out")
    assert cli(*QUICK, *slip).exit_code == 2 and is_unfinished(project / "out")


def test_an_edit_reruns_only_the_runs_that_it_touches(cli, project):
    write_code(project / "mine.py", "def solve(g):\n    import part\n    return part.all_of(g)")
    write_code(project / "part.py", "all_of = list")
    write_code(project / "unrelated.py", "")
    write_program(project / "program", PROGRAM)
    words = ["run", "graphs/g0.clq", "-r", "1", "-o", "out"]
    words += ["--function", "mine.py:solve", "--command", "./program {seed} 0"]
    assert len(new_solvers(cli, *words)) == 2
    for file, rerun in [
        ("unrelated.py", []),
        ("mine.py", ["mine.py:solve"]),
        ("part.py", ["mine.py:solve"]),
        ("program", ["./program {seed} 0"]),
    ]:
        (project / file).write_text((project / file).read_text() + "\n# Edited.\n")
        assert new_solvers(cli, *words) == rerun
    assert len(new_solvers(cli, *words, "--memory-limit", "1G")) == 2
    assert len(rows_of("out")) == 2


def test_a_built_in_solvers_code_is_what_it_imports_and_no_more():
    files = package_files(exact.__name__)
    folders = {name for file in files for name in file.relative_to(OUR_PACKAGE).parts}
    assert {"set_cover", "independent_set", "kernels"} <= folders
    assert not {"runner", "formats", "distance_domination"} & folders


def test_a_changed_graph_is_a_new_instance(cli, project):
    words = ["run", "graphs", "-s", "greedy", "-r", "1", "-o", "out"]
    new_solvers(cli, *words)
    write_graph(project / "graphs" / "g0.clq", nx.star_graph(5))
    assert len(new_solvers(cli, *words)) == 1
    assert load_records(project / "out")[-1].size == 1


def test_runs_of_earlier_commands_in_the_tables_are_pointed_out(cli, project):
    words = ["run", "graphs", "-r", "1", "-o", "out", "-s"]
    assert "earlier commands" not in cli(*words, "greedy").stderr + cli(*words, "greedy").stderr
    assert "2 runs of earlier commands. " in cli(*words, "heu1").stderr
    (project / "graphs" / "g0.clq").unlink()
    assert "3 runs of earlier commands, on 1 graph that" in cli(*words, "heu1").stderr


@pytest.mark.parametrize("flags", [[], ["--complement"]])
def test_renamed_vertices_make_a_run_stale_but_a_comment_does_not(cli, project, flags):
    star = project / "star.edges"
    words = ["run", star, "-s", "greedy", "-r", "1", "-o", "out", *flags]
    resumed = []
    for text in [
        "0 1\n0 2\n0 3\n",
        "# a star\n0 1\n0 2\n0 3\n",
        "1 2\n1 3\n1 4\n",
    ]:
        star.write_text(text)
        resumed.append("already done" in cli(*words).stderr)
        assert cli("verify", "out").exit_code == 0
    assert resumed == [False, True, False]


def test_a_torn_last_line_costs_that_run_alone(cli, project):
    new_solvers(cli, *QUICK)
    whole = sizes_of("out")
    journal = project / "out" / "runs.jsonl"
    journal.write_bytes(journal.read_bytes()[:-40])
    assert len(new_solvers(cli, *QUICK)) == 1
    assert sizes_of("out") == whole
    assert cli("verify", "out").exit_code == 0


def test_a_full_disk_loses_no_finished_run(cli, project, monkeypatch):
    real_write, room = os.write, [5000]

    def write(descriptor, data):
        if not room[0]:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        written = real_write(descriptor, data[: room[0]])
        room[0] -= written
        return written

    with monkeypatch.context() as patch:
        patch.setattr(result_folder.os, "write", write)
        result = cli(*QUICK)
    assert result.exit_code == 2 and "No space left on device" in result.stderr
    stored = len(load_records(project / "out"))
    assert 0 < stored < 12
    assert len(new_solvers(cli, *QUICK)) == 12 - stored
    assert cli("verify", "out").exit_code == 0


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_tables_and_the_command_to_go_on(cli, project, number):
    write_program(
        project / "program",
        """
        import os, sys, time
        if sys.argv[1] != "0" and not os.path.exists("blocked"):
            open("blocked", "w")
            time.sleep(600)
        print(30, *range(1, 31), sep="\\n")
        """,
    )
    mark = uuid.uuid4().hex
    process = start("run", "graphs", "--command", "./program {seed}", cwd=project, mark=mark)
    wait_until((project / "blocked").exists)
    (out,) = (project / "results").iterdir()
    second = cli("run", "graphs", "-s", "greedy", "-o", out)
    assert second.exit_code == 2 and "another dimacs-bench is writing" in second.stderr
    process.send_signal(number)
    _, errors = process.communicate()
    assert process.returncode == 130 and "Traceback" not in errors
    assert len(rows_of(out)) == 1 and not marked_processes(mark)
    assert cli(*shlex.split(errors.splitlines()[-1])[1:]).exit_code == 0
    assert len(rows_of(out)) == journal_lines(out) == 6


def test_killed_at_twenty_moments_a_suite_ends_as_an_unbroken_one(cli, project):
    write_program(project / "program", PROGRAM)
    words = ["run", "graphs", "--command", "./program {seed} 0.01", "-r", "45", "-j", "2"]
    assert cli(*words, "-o", "unbroken").exit_code == 0
    moments, mark = random.Random(0), uuid.uuid4().hex
    for _ in range(20):
        before = journal_lines("out")
        process = start(*words, "-o", "out", cwd=project, mark=mark)
        if moments.random() < 0.2:
            time.sleep(moments.uniform(0, 0.8))
        else:
            wait_until(lambda: journal_lines("out") > before or process.poll() is not None)  # noqa: B023
            time.sleep(moments.uniform(0, 0.02))
        process.kill()
        process.communicate()
        assert journal_lines("out") >= before
    assert journal_lines("out") > 0
    wait_until(lambda: not marked_processes(mark))
    assert cli(*words, "-o", "out").exit_code == 0
    assert sizes_of("out") == sizes_of("unbroken")
    assert journal_lines("out") == 90
    assert cli("verify", "out").exit_code == 0


def test_a_killed_runner_takes_a_hanging_solver_with_it(project):
    write_code(
        project / "mine.py",
        """
        import subprocess, time
        def solve(graph):
            subprocess.Popen(["sleep", "600"], start_new_session=True)
            open("started", "w")
            time.sleep(600)
        """,
    )
    mark = uuid.uuid4().hex
    words = ["run", "graphs", "--function", "mine.py:solve", "-t", "none"]
    process = start(*words, cwd=project, mark=mark)
    wait_until((project / "started").exists)
    assert "sleep" in [each.name() for each in marked_processes(mark)]
    process.kill()
    process.communicate()
    wait_until(lambda: not marked_processes(mark))


def test_two_modules_of_one_package_are_two_solvers(cli, project):
    write_code(project / "pack" / "__init__.py", "from pack import every, few")
    write_code(project / "pack" / "every.py", "solve = list")
    write_code(project / "pack" / "few.py", "from networkx import dominating_set as solve")
    words = ["run", "graphs/g0.clq", "-r", "1", "-o", "out", "--function", "pack.few:solve"]
    ran = new_solvers(cli, *words, "--baseline", "pack.every:solve")
    assert ran == ["pack.few:solve", "pack.every:solve"]

    for module in ("few", "every"):
        suite = f'functions = [{{ function = "pack.{module}:solve", label = "mine" }}]'
        write_code(project / "suite.toml", suite)
        assert new_solvers(cli, *words[:-2], "--config", "suite.toml") == ["mine"]
    assert sizes_of("out")["g0", "mine", "0"] == "30"


def test_equal_bytes_that_are_read_as_two_graphs_stay_two(cli, project):
    # As METIS, two doubled edges. As an edge list, nothing but loops.
    for name in ("a.graph", "b.txt"):
        write_code(project / "twins" / name, "4 4\n2 2\n1 1\n4 4\n3 3\n")
    assert cli("run", "twins", "-s", "greedy", "-r", "1", "-o", "out").exit_code == 0
    described = json.loads(cli("info", "twins", "--format", "json").stdout)
    expected = {row["instance"]: row["fingerprint"] for row in described}
    assert expected["a"] != expected["b"]
    assert {each.instance: each.fingerprint for each in load_records(project / "out")} == expected


def test_results_resumed_from_another_folder_still_verify(cli, project, monkeypatch):
    words = ["-s", "greedy", "-r", "1", "-o", project / "out"]
    assert cli("run", "graphs", *words).exit_code == 0
    monkeypatch.chdir("graphs")
    assert "already done" in cli("run", ".", *words).stderr
    monkeypatch.chdir(project)
    assert cli("verify", "out").exit_code == 0


def test_an_experiment_that_only_changes_the_memory_limit_is_not_dropped_silently(cli, project):
    tables = [f'[[experiment]]\nmemory_limit = "{limit}"' for limit in ("1G", "2G")]
    write_code(project / "suite.toml", "\n".join(['solvers = "greedy"', *tables]))
    done = cli("run", "graphs", "-r", "1", "--config", "suite.toml")
    assert "only the first is run" in done.stderr
