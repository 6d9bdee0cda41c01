"""Read a program's answer from what it printed, or say why there is none."""

from collections.abc import Callable, Sequence

import numpy as np

from dimacs_bench.errors import FileError
from dimacs_bench.formats import output_format
from dimacs_bench.graph import Graph, Int32s, Int64s
from dimacs_bench.problems import INDEPENDENT_SET, VERTEX_COVER
from dimacs_bench.runner.adapters.programs.answer_forms import READERS, listed_vertices, rest_of
from dimacs_bench.runner.adapters.programs.captured_output import LOGGED_OUTPUT, Match, Printed
from dimacs_bench.runner.adapters.programs.claims import Claims, whole_number
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.runner.adapters.programs.hints import first_lines, reading_hint, timeout_message
from dimacs_bench.runner.adapters.task import Outcome, Task, with_last_line
from dimacs_bench.totals import Total, beats
from dimacs_bench.units import counted


def read_printed_answer(
    outcome: Outcome,
    task: Task,
    graph: Graph,
    original: Int32s | None = None,
    weights: Sequence[Total] | None = None,
) -> None:
    """Fill in the outcome's answers or its failure. `original` undoes a shuffle, for checks:
    the answers, like `weights`, are in the numbering of the program's file."""
    program, printed, outcome.printed = task.code, outcome.printed, None
    assert isinstance(program, Program) and printed is not None
    problem = task.as_problem()

    def find_fault(vertices: Int64s) -> str | None:
        if task.is_own_problem:  # Its rule is asked later, and not on a cluster's worker.
            return None
        return problem.find_fault(graph, vertices if original is None else original[vertices])

    if _misses_vertices(program, task, graph):
        outcome.failure = "error"
        outcome.message = f"{program.graph_format} cannot hold this graph's isolated vertices"
        return
    claims = Claims(program, task, graph.vertex_count, weights)
    reader = _Reader(program, task, graph, claims, find_fault)
    try:
        if program.pattern is None:
            reader.read_form(printed, outcome)
        else:
            reader.read_matches(printed, outcome)
    except FileError as error:
        fault, wrong = str(error), []
        is_unfinished = outcome.stopped and error.line is None
    else:
        if not outcome.answers or not find_fault(outcome.answers[-1][1]):
            outcome.message = outcome.message or _how_it_was_ended(printed, outcome)
            return
        fault, wrong, is_unfinished = "", outcome.answers[-1:], False
    outcome.answers, outcome.unverified_sizes = [], []
    own = graph.weights if graph.weights is None or original is None else graph.weights[original]
    hint = reading_hint(printed, program, task, graph.vertex_count, find_fault, own)
    if task.is_own_problem:
        hint = hint.replace("a valid solution", "a set")
    # The remedy comes before the quote, because tables shorten a long message.
    advice = f"{hint} It printed {first_lines(printed.text)}".lstrip()
    lesson = f"{fault.rstrip('.')}. {advice}"
    if is_unfinished and (printed.killed_by or not hint):
        # Where a size comes first, the answer is plainly cut off. Otherwise it may be misread.
        has_size_line = program.pattern is None and program.answer in ("pace", "dimacs")
        may_be_misread = hint and printed.text.strip() and not has_size_line
        ending, remedy = timeout_message(printed, program, task)
        outcome.failure = "timeout"
        outcome.message = f"{ending}; {lesson}" if may_be_misread else f"{ending}{remedy}"
    elif wrong and printed.text.strip():
        # The verifier words the fault, as a cluster's worker does not have the graph's ids.
        outcome.answers, outcome.advice = wrong, advice if hint else ""
    elif printed.text.strip():
        outcome.failure, outcome.message = "invalid", lesson
    else:
        ending = (
            "writing an answer to {output}" if program.takes("output") else "printing an answer"
        )
        outcome.failure = "error"
        outcome.message = with_last_line(f"ended without {ending}", outcome.log)
    if printed.text.strip():
        outcome.log += _for_the_log(printed.text, reader.place)


def _how_it_was_ended(printed: Printed, outcome: Outcome) -> str:
    if printed.killed_by is None:
        return ""
    if not outcome.stopped:
        return "was ended on reaching the known value"
    is_late = printed.killed_by != "SIGTERM"
    ending = "was killed after its grace period" if is_late else "died of SIGTERM"
    rest = "its last complete answer counts" if outcome.answers else "it had given only a size"
    return f"{ending}; {rest}"


def _misses_vertices(program: Program, task: Task, graph: Graph) -> bool:
    """Whether a valid answer would be too small, through no fault of the program."""
    if task.problem != INDEPENDENT_SET or program.prints_the_rest(task.problem):
        return False
    return not output_format(program.graph_format).keeps_isolated and not graph.degrees.all()


def _for_the_log(text: bytes, place: str) -> str:
    parts = {"began": text[:LOGGED_OUTPUT], "ended": text[LOGGED_OUTPUT:][-LOGGED_OUTPUT:]}
    return "".join(
        f"\n[{place} {verb}]\n{part.decode(errors='replace')}"
        for verb, part in parts.items()
        if part
    )


class _Reader:
    """Its methods raise FileError, without a line if more output could have mended it."""

    def __init__(
        self,
        program: Program,
        task: Task,
        graph: Graph,
        claims: Claims,
        find_fault: Callable[[Int64s], str | None],
    ) -> None:
        self.place = "the output file" if program.takes("output") else "standard output"
        self._program, self._task, self._find_fault = program, task, find_fault
        self._claims = claims
        self._ids = range(program.first_vertex, program.first_vertex + graph.vertex_count)
        self._figure = "weight" if task.weighted else "size"
        self._of_the_rest = program.prints_the_rest(task.problem)
        lists_a_cover = (program.prints or task.problem) == VERTEX_COVER
        self._may_list_nothing = not graph.vertex_count or (lists_a_cover and not graph.edge_count)

    def read_form(self, printed: Printed, outcome: Outcome) -> None:
        listed = READERS[self._program.answer](printed.text, self.place, self._ids)
        if self._program.answer == "vertices":
            # With no size to check, half an independent set would pass for a whole one.
            if printed.cut_short or not (len(listed) or self._may_list_nothing):
                raise FileError(self.place, "there is no whole list of vertices in it.")
            if _starts_with_its_count(listed + self._ids.start):
                outcome.message = (
                    'its first number may be a size, not a vertex: if so, set answer = "pace"'
                )
        outcome.answers.append((printed.seconds, self._solution(listed)))

    def read_matches(self, printed: Printed, outcome: Outcome) -> None:
        lists = [match for match in printed.matches if match.vertices is not None]
        if lists and printed.killed_by and not self._is_whole(lists, printed):
            lists.pop()
        answers = [(match.seconds, self._solution_in(match)) for match in lists]
        sizes = [
            (match.seconds, self._size_in(match))
            for match in printed.matches
            if match.vertices is None
        ]
        if not answers and not sizes:
            raise FileError(self.place, "the pattern matches nothing in it.")
        # The last match stands, so an earlier one that beats it was no step on the way.
        final = self._total(answers[-1][1]) if answers else sizes[-1][1]
        for seconds, size in sizes:
            earlier = outcome.unverified_sizes[-1:]
            improves = not earlier or self._beats(size, earlier[0][1])
            if improves and not self._beats(size, final):
                outcome.unverified_sizes.append((seconds, size))
        outcome.answers = [each for each in answers if not self._beats(self._total(each[1]), final)]
        if len(outcome.answers) < len(answers):
            outcome.message = (
                f"an earlier match had a better {self._figure} than the last, but the last counts"
            )

    def _is_whole(self, lists: list[Match], printed: Printed) -> bool:
        """Whether the last list of a program that was killed had been printed to its end."""
        *earlier, last = lists
        if not last.is_open:
            return True
        try:
            solution = self._solution_in(last)
        except FileError:
            return False
        if last.size is not None:
            return True
        before = self._solution_in(earlier[-1]) if earlier else solution
        is_worse = self._beats(self._total(before), self._total(solution))
        return not (printed.cut_short or is_worse or self._find_fault(solution))

    def _solution_in(self, match: Match) -> Int64s:
        listed = listed_vertices(match.vertices or "", self.place, self._ids)
        if match.size is not None and whole_number(match.size) != len(listed):
            follow = counted(len(listed), "vertex follows", "vertices follow")
            raise FileError(self.place, f"a match gives the size as {match.size}, but {follow}.")
        if match.size is None and not (len(listed) or self._may_list_nothing):
            raise FileError(self.place, "the pattern's group `vertices` holds no vertex.")
        return self._solution(listed)

    def _size_in(self, match: Match) -> Total:
        if (size := self._claims.of(match)) is None:
            text = (match.weight or match.size or match.left_out or "")[:40]
            cause = f"the pattern gives the {self._figure} {text!r}: no whole number."
            raise FileError(self.place, cause)
        return size

    def _total(self, vertices: Int64s) -> Total:
        return self._claims.total(vertices.tolist())

    def _beats(self, one: Total, other: Total) -> bool:
        return beats(one, other, self._task.minimises)

    def _solution(self, listed: Int64s) -> Int64s:
        return rest_of(listed, self.place, self._ids) if self._of_the_rest else listed


def _starts_with_its_count(ids: Int64s) -> bool:
    return len(ids) > 1 and ids[0] == len(ids) - 1 and bool(np.any(ids[1:] < ids[0]))
