"""The signs and words that qualify a figure, and what each means."""

from collections.abc import Sequence

from dimacs_bench.reports.analysis.outcomes import Outcome

STOPPED, PARTLY_FAILED, OVERRAN, UNVERIFIED = "†", "‡", "^", "?"
COPIED, MATCHED_BY_NAME, DISPUTED = "c", "§", "!"
FAILURE_WORDS = {
    **{status: status for status in ("invalid", "timeout", "error")},
    **{"out-of-memory": "memory", "infeasible": "infeas.", "unreadable": "unread."},
}
MEANINGS = {
    STOPPED: "a time limit stopped the solver, and this is the answer that it had by then",
    PARTLY_FAILED: "some runs gave no verified answer, so the figure covers only the other runs",
    OVERRAN: "the solver overran its time limit, so the figure cannot win its row",
    UNVERIFIED: "unverified, because the program printed no solution, so it cannot win its row",
    COPIED: "copied from a publication, not run here, and left out of every comparison",
    MATCHED_BY_NAME: "the catalog recognised the graph only by its name and its numbers of "
    "vertices and edges, so the value may belong to another graph",
    DISPUTED: "these results or the catalog disagree with a known value or a bound",
    "memory": "out of memory",
    "infeas.": "no solution exists",
    "unread.": "the graph or its weights could not be read",
    "–": "the solver was not run, or there is no such figure",
}


def signs_of(outcomes: Sequence[Outcome], shows_stop: bool, covers_failures: bool) -> str:
    """For a figure that is made of these outcomes."""
    return (
        STOPPED * (shows_stop and any(each.stopped for each in outcomes))
        + PARTLY_FAILED * (not covers_failures and not all(each.complete for each in outcomes))
        + OVERRAN * any(each.overran for each in outcomes)
        + UNVERIFIED * any(each.unverified for each in outcomes)
    )
