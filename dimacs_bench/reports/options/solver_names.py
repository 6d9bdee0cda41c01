"""What users may call a solver in a report's options, and the headings that --rename gives."""

from collections import Counter
from collections.abc import Collection, Sequence

from dimacs_bench.errors import suggestion
from dimacs_bench.parameters import without_arguments
from dimacs_bench.reports.analysis.findings import Finding


def shorter_names(solver: str) -> list[str]:
    """`mine.py:grasp` and `mine.py` for `mine.py:grasp:alpha=0.1`."""
    return [without_arguments(solver), solver.partition(":")[0]]


def headings_of(
    renames: Sequence[str], solvers: Collection[str]
) -> tuple[dict[str, str], list[Finding]]:
    """From texts such as `greedy=G`. Renaming a solver renames it at each of its parameters.

    Either side may hold a `=`, as in `r:gamma=1=R1`, so the solvers at hand say where to cut.
    """
    names = {name for solver in solvers for name in (solver, *shorter_names(solver))}
    new_names, warnings = {}, []
    for text in renames:
        cuts = [place for place, sign in enumerate(text) if sign == "="]
        if fitting := [place for place in cuts if text[:place].strip() in names]:
            new_names[text[: fitting[-1]].strip()] = text[fitting[-1] + 1 :].strip()
        else:
            old = text[: cuts[-1]].strip()
            hint = suggestion(old, solvers)
            warnings.append(Finding(f"There is no solver '{old}' to rename. {hint}"))
    headings = {}
    for solver in solvers:
        olds = [old for old in new_names if f"{solver}:".startswith(f"{old}:")]
        old = max(olds, key=len, default="")
        headings[solver] = new_names.get(old, "") + solver[len(old) :]
    while clashes := [name for name, count in Counter(headings.values()).items() if count > 1]:
        warnings += [Finding(f"Two solvers cannot both be called '{name}'.") for name in clashes]
        headings = {old: old if new in clashes else new for old, new in headings.items()}
    return headings, warnings
