"""A solver to start from. Replace the body of `solve` with your own method."""


def solve(graph):
    """Return a dominating set: every vertex is in it, or has a neighbour in it.

    `graph` is a NetworkX graph on the vertices 0 to n - 1. Return any collection of them.
    dimacs-bench times the call, and checks the answer itself.
    """
    chosen, dominated = set(), set()
    # Go through the vertices by falling degree, and take each that is not yet dominated.
    for vertex in sorted(graph, key=graph.degree, reverse=True):
        if vertex not in dominated:
            chosen.add(vertex)
            dominated.update([vertex, *graph[vertex]])
    return chosen
