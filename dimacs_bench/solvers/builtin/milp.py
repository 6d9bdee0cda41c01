"""A problem as a covering program, solved by HiGHS."""

import numpy as np

from dimacs_bench.algorithms.distance_domination import PAPER
from dimacs_bench.algorithms.engines import cp_sat
from dimacs_bench.algorithms.engines.answer import Answer
from dimacs_bench.algorithms.engines.highs import is_exact_for, model_bytes, solve_cover
from dimacs_bench.algorithms.greedy_cover.textbook import greedy_solution
from dimacs_bench.algorithms.primitives.ball_lists import list_undominated
from dimacs_bench.algorithms.primitives.balls import estimate_ball_total, new_reach
from dimacs_bench.algorithms.primitives.sparse_rows import edge_rows, row, rows_from_lists
from dimacs_bench.algorithms.primitives.whole_weights import whole_weights
from dimacs_bench.graph import CSR, Graph, Int32s, Int64s
from dimacs_bench.kernels.clock import clock_until
from dimacs_bench.kernels.jit import lean_kernel
from dimacs_bench.memory import require_memory
from dimacs_bench.problems import Problem, reducible_problems
from dimacs_bench.problems.reductions import Neighbourhoods, ToIndependentSet, ToSetCover
from dimacs_bench.solvers.protocol import Run, Vertices, solver

# Of the time that is left, where the weights are too fine for HiGHS alone.
_SHARE_FOR_HIGHS = 0.6


@solver(
    "milp",
    problems=reducible_problems(ToSetCover, ToIndependentSet),
    weighted=reducible_problems(ToSetCover, ToIndependentSet),
    any_distance=True,
    deterministic=True,
    proved="optimal unless stopped",
    source=f"HiGHS, on the model of {PAPER}",
)
def milp(graph: Graph, run: Run) -> Vertices:
    """Solve the integer program with HiGHS on one thread, and report its bound.

    There is a binary variable for each vertex, and a row for each ball, neighbourhood, edge or
    missing edge. The answer is greedy's where HiGHS finds none better in time. A clique's model
    leaves out the vertices with too few neighbours to beat that answer. A model that cannot fit
    in memory is refused. Where the largest weight is over 500,000 times their common unit, HiGHS
    gets them rounded, and CP-SAT finishes the proof in integers.
    """
    problem = run.problem
    graph = problem.reduced_graph(graph)
    is_clique = isinstance(problem.reduction, ToIndependentSet) and problem.reduction.in_complement
    if not is_clique:
        _require_room(problem, *_model_shape(graph, problem))
    best = np.asarray(greedy_solution(graph, run), np.int64)
    run.report(best)
    whole = whole_weights(graph, problem.minimises, graph.total(best))
    rows: CSR | None
    if is_clique:
        vertices = _core(graph, whole.values, int(whole.values[best].sum()))
        rows = edge_rows(_complement_within(graph, vertices, problem))
    else:
        vertices, rows = np.arange(graph.vertex_count), _rows(graph, run)
    if rows is None:
        run.mark_stopped()
        return best

    costs = whole.values[vertices]
    answer = _solve(rows, costs, run)
    if answer.columns is not None:
        found = answer.columns if problem.minimises else np.delete(vertices, answer.columns)
        is_better = problem.is_better(whole.values[found].sum(), whole.values[best].sum())
        best = found if is_better else best
    total = int(whole.values[best].sum())
    bound = answer.bound if problem.minimises else int(costs.sum()) - answer.bound
    if is_clique:
        bound = max(bound, total)
    if answer.columns is not None:
        run.report_bound(whole.original(bound))
    if bound != total:
        run.mark_stopped()
    return best


def _solve(rows: CSR, costs: Int64s, run: Run) -> Answer:
    if is_exact_for(costs) or not cp_sat.is_available():
        return solve_cover(rows, len(costs), give_up_at=run.deadline, costs=costs)
    # HiGHS finds good covers sooner, but only CP-SAT can prove one to its last digit.
    rough = solve_cover(rows, len(costs), _SHARE_FOR_HIGHS * run.remaining, run.deadline, costs)
    known = int(costs.sum() if rough.columns is None else costs[rough.columns].sum())
    fine = cp_sat.solve_cover(rows, len(costs), known, run.remaining, costs, by_cores=False)
    is_better = fine.columns is not None and costs[fine.columns].sum() <= known
    return Answer(fine.columns if is_better else rough.columns, max(fine.bound, rough.bound))


def _model_shape(graph: Graph, problem: Problem) -> tuple[int, int, int]:
    """Rows, columns and entries."""
    count = graph.vertex_count
    match problem.reduction:
        case ToSetCover(Neighbourhoods.CLOSED):
            return count, count, estimate_ball_total(graph, problem.distance)
        case ToSetCover(Neighbourhoods.OPEN):
            return count, count, 2 * graph.edge_count
        case ToSetCover():  # Listed elements are counted once they are listed.
            return 0, count, 0
    return graph.edge_count, count, 2 * graph.edge_count


def _require_room(problem: Problem, rows: int, columns: int, entries: int) -> None:
    purpose = f"the integer program for {problem}, with about {entries:,} entries,"
    require_memory(model_bytes(rows, columns, entries), purpose)


def _rows(graph: Graph, run: Run) -> CSR | None:
    """None if time ran out."""
    problem, count = run.problem, graph.vertex_count
    match problem.reduction:
        case ToSetCover(Neighbourhoods.CLOSED):
            reach, sources = new_reach(graph, problem.distance), np.arange(count, dtype=np.int32)
            return list_undominated(reach, sources, count * count, clock_until(run.deadline))
        case ToSetCover(Neighbourhoods.OPEN):
            return graph.csr
        case ToSetCover(elements) if callable(elements):
            rows = rows_from_lists(elements(graph, problem.distance), count)
            _require_room(problem, len(rows.indptr) - 1, count, len(rows.indices))
            return rows
    return edge_rows(graph)


def _complement_within(graph: Graph, vertices: Int64s, problem: Problem) -> Graph:
    count = len(vertices)
    number = np.full(graph.vertex_count, -1, np.int32)
    number[vertices] = np.arange(count)
    tails, heads = (number[ends] for ends in graph.edges())
    inside = (tails >= 0) & (heads >= 0)
    missing = count * (count - 1) // 2 - int(np.count_nonzero(inside))
    _require_room(problem, missing, count, 2 * missing)
    return Graph.from_edges(count, tails[inside], heads[inside]).complement()


def _core(graph: Graph, weights: Int64s, known: int) -> Int64s:
    """The largest set in which each vertex weighs more than `known` with its neighbours."""
    around = weights.copy()
    _peel(graph.csr, weights, known, around, np.empty(len(around), np.int32))
    return np.flatnonzero(around > known)


@lean_kernel
def _peel(csr: CSR, weights: Int64s, known: int, around: Int64s, stack: Int32s) -> None:
    height = 0
    for vertex in range(len(around)):
        for neighbour in row(csr, vertex):
            around[vertex] += weights[neighbour]
        if around[vertex] <= known:
            stack[height] = vertex
            height += 1
    while height:
        height -= 1
        vertex = stack[height]
        for neighbour in row(csr, vertex):
            around[neighbour] -= weights[vertex]
            if around[neighbour] <= known < around[neighbour] + weights[vertex]:
                stack[height] = neighbour
                height += 1
