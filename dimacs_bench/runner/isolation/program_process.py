"""Run a program: the graph in, SIGTERM at the limit, the answer out."""

import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from dimacs_bench.runner.adapters.programs.captured_output import LOGGED_OUTPUT, Printed
from dimacs_bench.runner.adapters.programs.claims import Claims
from dimacs_bench.runner.adapters.programs.command_line import WINDOWS, find_program
from dimacs_bench.runner.adapters.programs.description import WHERE, Program
from dimacs_bench.runner.adapters.programs.matches import Matcher, SlowPatternError
from dimacs_bench.runner.adapters.task import Outcome, with_last_line
from dimacs_bench.runner.isolation import processes
from dimacs_bench.runner.isolation.log import BoundedLog, open_to_append
from dimacs_bench.runner.isolation.messages import Perform
from dimacs_bench.runner.isolation.program_output import Output, Terminal
from dimacs_bench.runner.isolation.time_and_memory_limits import Limits
from dimacs_bench.units import format_size

if sys.platform == "win32":
    from dimacs_bench.runner.isolation import windows

_ROOM_FOR_COMMENTS = 32 * 2**20
_BYTES_A_VERTEX = 16
_MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024
# Stands for "no limit" in a program's arguments: 23 days, which fits 32 bits as milliseconds.
_ENDLESS = 2_000_000
# A program that was silent for this long when it was killed had finished printing.
_QUIET_SECONDS = 0.1
# A file of whole buffers was never flushed.
_BUFFER_SIZE = 4096
_MORE_THAN_ONE_CORE = 1.5
_SECONDS_BETWEEN_LOOKS = 0.01
_PLAIN_TERMINAL = {"TERM": "dumb", "NO_COLOR": "1"}


class _Exit(threading.Thread):
    """Waits on the program, so that its end is timed without polling."""

    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        super().__init__(daemon=True)
        self.process = process
        self.time = self.cpu_seconds = 0.0
        self.peak_bytes = 0
        self.start()

    def run(self) -> None:
        if sys.platform == "win32":
            usage = windows.JobUsage()
            usage.hold(self.process.pid)
            while self.process.returncode is None:
                usage.look()
                with suppress(subprocess.TimeoutExpired):
                    self.process.wait(_SECONDS_BETWEEN_LOOKS)
            self.time = time.perf_counter()
            self.cpu_seconds, self.peak_bytes = usage.close()
        else:
            _, status, usage = os.wait4(self.process.pid, 0)
            self.process.returncode = os.waitstatus_to_exitcode(status)
            self.cpu_seconds = usage.ru_utime + usage.ru_stime
            self.peak_bytes = usage.ru_maxrss * _MAXRSS_UNIT
            self.time = time.perf_counter()


def run_program(request: Perform, program: Program, folder: Path) -> Outcome:
    try:
        outcome = _Run(request, program, folder).perform()
    except SlowPatternError:
        outcome = Outcome(
            "error",
            "its pattern took too long to match. Avoid a repeat inside a repeat, as in (\\d+ ?)+",
        )
    outcome.reproducible = program.deterministic or program.takes("seed")
    return outcome


class _Run:
    def __init__(self, request: Perform, program: Program, folder: Path) -> None:
        self._request, self._program, self._task = request, program, request.task
        self._log = BoundedLog(folder / "log")
        self._largest_answer = _ROOM_FOR_COMMENTS + _BYTES_A_VERTEX * request.vertex_count
        # A folder of its own, so that no run finds the answer of the one before.
        shutil.rmtree(folder / "output", ignore_errors=True)
        (folder / "output").mkdir()
        self._output = self._output_at(folder / "output" / "answer")
        self._sent_sigterm = self._sigterm_was_awaited = False

    def perform(self) -> Outcome:
        try:
            process = self._start()
        except OSError as error:
            name = self._program.words[0]
            return Outcome("error", f"{name} could not be started: {error.strerror}")
        limits = Limits(self._task, process.pid, (), self._log)
        limits.started, limits.floor = self._output.started, 0
        end = _Exit(process)
        try:
            limits.note_memory(processes.peak_bytes(process.pid))
            seconds, was_killed = self._wait(limits, end)
            limits.measure()
            uncounted = () if WINDOWS else limits.others()
            cpu_seconds = end.cpu_seconds + processes.cpu_seconds(uncounted)
        finally:
            limits.kill()
            end.join()
            limits.sweep()
            self._output.close()
        # POSIX's figure starts from the size of the process that launched the program.
        if WINDOWS or end.peak_bytes > processes.peak_bytes(os.getpid()) + 2**20:
            limits.note_memory(end.peak_bytes)
        outcome = Outcome(seconds=seconds, cpu_seconds=max(cpu_seconds, limits.cpu_seconds))
        if limits.conclude(outcome).failure is None:
            self._collect(outcome, process.returncode, was_killed)
        return outcome

    def _output_at(self, path: Path) -> Output:
        if self._program.pattern is None:
            return Output(path, None)
        claims = Claims(
            self._program, self._task, self._request.vertex_count, self._request.weights
        )
        matcher = Matcher(self._program, self._task, claims)
        if not self._program.takes("output"):
            with suppress(OSError):
                return Terminal(path, matcher)
        return Output(path, matcher)

    def _start(self) -> "subprocess.Popen[bytes]":
        program, output = self._program, self._output
        limit = self._task.time_limit
        cutoff = max(limit - program.margin, limit / 2) if limit else _ENDLESS
        cutoff = max(1, int(cutoff)) if program.whole_seconds else cutoff
        values = {"file": self._request.graph_file, "output": output.path, "seed": self._task.seed}
        words = program.filled(values | {"time_limit": f"{cutoff:f}".rstrip("0").rstrip(".")})
        if WINDOWS:  # It would not look for the program from `cwd`.
            words = (str(find_program(words[0], program.folder) or words[0]), *words[1:])
        with (
            self._request.graph_file.open("rb") as graph,
            os.fdopen(open_to_append(self._log.path), "wb") as log,
        ):
            printed = os.dup(log.fileno()) if program.takes("output") else output.open()
            try:
                output.started = time.perf_counter()
                return subprocess.Popen(
                    words, stdin=graph, stdout=printed, stderr=log, cwd=program.folder,
                    env=os.environ | _PLAIN_TERMINAL if isinstance(output, Terminal) else None,
                    process_group=None if sys.platform == "win32" else 0,
                )  # fmt: skip
            finally:
                os.close(printed)

    def _wait(self, limits: Limits, end: _Exit) -> tuple[float, bool]:
        """Until the program ends or must be killed. Returns its seconds, and whether it must."""
        sigterm_due = None
        while end.is_alive():
            end.join(limits.patience())
            if not end.is_alive():
                break
            if limits.reached_limit():
                sigterm_due = self._when_to_signal(limits)
            if sigterm_due is not None and limits.elapsed >= sigterm_due:
                processes.signal_group(limits.root, signal.SIGTERM)
                self._sent_sigterm, sigterm_due = True, None
            if self._must_end(limits):
                return limits.elapsed, True
        seconds = end.time - self._output.started
        # A wrapper script dies of the signal at once, while its solver is still printing.
        while self._sent_sigterm and any(map(processes.is_running, limits.others())):
            time.sleep(0.002)
            seconds = limits.elapsed
            if self._must_end(limits):
                return seconds, True
        return seconds, False

    def _when_to_signal(self, limits: Limits) -> float | None:
        """A program with its own cutoff is about to answer, and SIGTERM would only kill it."""
        awaited = _awaits_sigterm([limits.root, *limits.others()])
        self._sigterm_was_awaited = bool(awaited)
        if WINDOWS or not self._program.sigterm:
            return None
        if awaited or not self._program.takes("time_limit"):
            return limits.elapsed
        # Where the system does not tell, each kind of program gets half of the grace.
        return limits.elapsed + (self._task.grace or 0) / 2 if awaited is None else None

    def _must_end(self, limits: Limits) -> bool:
        output = self._output
        output.look(self._largest_answer)
        reached = output.matcher is not None and output.matcher.reached_target() is not None
        return not limits.may_continue() or reached or output.size > self._largest_answer

    def _collect(self, outcome: Outcome, code: int, was_killed: bool) -> None:
        output, program, seconds = self._output, self._program, outcome.seconds or 0.0
        output.look(self._largest_answer, seconds)
        if output.size > self._largest_answer:
            place = "{output}" if program.takes("output") else "standard output"
            outcome.failure = "error"
            outcome.message = f"wrote more than {format_size(self._largest_answer)} to {place}"
            return
        printed = Printed(seconds=min(output.changed_at, seconds))
        if was_killed:
            printed.killed_by = "SIGKILL"
        elif self._sent_sigterm and code in (-signal.SIGTERM, 128 + signal.SIGTERM):
            printed.killed_by = "SIGTERM"
        elif processes.has_crashed(code) or (
            code not in program.exit_codes and not outcome.stopped
        ):
            self._report_exit(outcome, code)
            return
        outcome.printed = printed
        if output.matcher is None:
            printed.text = output.contents()
        else:
            self._collect_matches(outcome, printed, output.matcher)
        if printed.killed_by:
            self._drop_unfinished_line(printed, seconds)
        if (cores := (outcome.cpu_seconds or 0) / max(seconds, 1)) > _MORE_THAN_ONE_CORE:
            outcome.message = f"it kept {cores:.1f} cores busy"

    def _collect_matches(self, outcome: Outcome, printed: Printed, matcher: Matcher) -> None:
        matches = matcher.finish(ended_by_itself=printed.killed_by is None)
        printed.text = matcher.text.encode()
        if reached := matcher.reached_target():
            outcome.seconds = min(reached.seconds, outcome.seconds or 0.0)
            matches = [each for each in matches if each.seconds < reached.seconds] + [reached]
        elif printed.killed_by == "SIGKILL":
            # As for any solver that is killed, what it gave before the limit stands.
            in_time = [each for each in matches if each.seconds <= (self._task.time_limit or 0)]
            listings = {each.vertices is None for each in matches}
            if listings == {each.vertices is None for each in in_time}:
                matches = in_time
        # The last lines can reach us a moment after the program has ended.
        end = outcome.seconds or 0.0
        printed.matches = [each._replace(seconds=min(each.seconds, end)) for each in matches]

    def _drop_unfinished_line(self, printed: Printed, seconds: float) -> None:
        # The last number may have been cut short, and would then name another vertex.
        whole_lines = printed.text[: printed.text.rfind(b"\n") + 1]
        had_its_say = printed.killed_by == "SIGTERM" and self._sigterm_was_awaited
        is_recent = printed.seconds > seconds - _QUIET_SECONDS and not had_its_say
        is_unflushed = self._output.size > 0 and self._output.size % _BUFFER_SIZE == 0
        printed.cut_short = is_recent or is_unflushed or whole_lines != printed.text
        printed.text = whole_lines

    def _report_exit(self, outcome: Outcome, code: int) -> None:
        """Many programs complain on standard output, and some end well with a code of 1."""
        matcher = self._output.matcher
        text = matcher.text if matcher else self._output.contents().decode(errors="replace")
        outcome.failure = "error"
        outcome.message = with_last_line(processes.describe_exit(code), outcome.log or text)
        if text.strip() and not processes.has_crashed(code) and not outcome.log:
            outcome.message += f". If that is no failure, set exit_codes = [0, {code}] {WHERE}."
        if text.strip():
            outcome.log += f"\n[its output ended]\n{text[-LOGGED_OUTPUT:]}"


def _awaits_sigterm(pids: list[int]) -> bool | None:
    """Whether any of the processes catches or waits for the signal. Only Linux tells."""
    if not Path("/proc/self/wchan").exists():
        return None
    for pid in pids:
        with suppress(OSError):
            for thread in Path(f"/proc/{pid}/task").iterdir():
                masks = re.findall(rb"Sig(?:Cgt|Blk):\s*(\w+)", (thread / "status").read_bytes())
                if any(int(mask, 16) >> (signal.SIGTERM - 1) & 1 for mask in masks):
                    return True
                if b"sigtimedwait" in (thread / "wchan").read_bytes():
                    return True
    return False
