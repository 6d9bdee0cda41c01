"""Print what a solver compiles, loads or imports after its warm-up, on each problem it claims.

Run as a program. Each problem gets a fork of its own, as one warm-up could hide a gap in another.
It also checks the list of the kernels that each warm-up calls or, with `--record`, writes it.
"""

import json
import multiprocessing
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from pathlib import Path

import networkx as nx
from numba.core import event

from dimacs_bench.kernels.compile_pool import CompilePool, is_missing, kernels_in_use
from dimacs_bench.solvers.kernel_list import FILE, variant_of
from dimacs_bench.solvers.protocol import Run
from dimacs_bench.solvers.registry import builtin_names, builtin_solver
from dimacs_bench.solvers.warm_up import sample_graphs, warm_up
from tests.oracles import DEGENERATE
from tests.solvers.trials import LARGER, WEIGHTED_OR_NOT, claims, feasible, few_steps, graph_for


def check(name, problem, networks):
    """Returns the kernels of the warm-up, and the verifier's, which the first answer waits for."""
    warm_up(solver := builtin_solver(name), problem)
    graphs = [graph_for(problem, network, turn) for turn, network in enumerate(networks)]
    print_late_loading(solver, problem, [*map(solver.input_from, graphs)])
    for graph in sample_graphs(problem.weighted):
        problem.find_fault(graph, range(graph.vertex_count))
    return set(kernels_in_use())


def print_late_loading(solver, problem, inputs):
    modules = set(sys.modules)

    def note(_):
        frame = sys._getframe()
        while frame.f_code.co_name != "_compile_for_args" and frame.f_back:
            frame = frame.f_back
        print(f"{solver.name} on {problem} loads {frame.f_locals.get('self')}", flush=True)

    # Numba takes this lock whenever it compiles a kernel or loads one from its cache.
    with event.install_listener("numba:compiler_lock", _OnStart(note)):
        for each in inputs:
            for time_limit in (None, 0, 600):
                solver(each, Run(problem, time_limit=time_limit), **few_steps(solver))
    for module in sorted(set(sys.modules) - modules):
        print(f"{solver.name} on {problem} imports {module}", flush=True)


class _OnStart(event.Listener):
    def __init__(self, call):
        self.call = call

    def on_start(self, started):
        self.call(started)

    def on_end(self, ended):
        pass


def check_all():
    """Returns the kernel list as it ought to be."""
    networks = DEGENERATE | LARGER | {"sparse": nx.gnm_random_graph(40, 70, seed=1)}
    users = defaultdict(lambda: defaultdict(list))
    for problem in WEIGHTED_OR_NOT:
        if problem.distance > 2:
            continue
        kept = [network for _, network in feasible(networks, problem)]
        for name in builtin_names():
            if claims(builtin_solver(name), problem):
                with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as child:
                    for kernel in child.submit(check, name, problem, kept).result():
                        users[kernel][name].append(variant_of(problem))
    return {
        kernel: {name: " ".join(sorted(variants)) for name, variants in users[kernel].items()}
        for kernel in users
    }


def main():
    old = json.loads(FILE.read_text())
    with (
        tempfile.TemporaryDirectory() as spare,
        closing(CompilePool(filter(is_missing, old), Path(spare))) as pool,
    ):
        while not pool.wait(1):
            pass
    new = check_all()
    if "--record" in sys.argv:
        FILE.write_text(json.dumps(new, indent=1, sort_keys=True) + "\n")
    elif stale := {key.partition("(")[0] for key in old | new if old.get(key) != new.get(key)}:
        print(f"Run `make kernel-list`, as these have changed: {', '.join(sorted(stale))}")


if __name__ == "__main__":
    main()
