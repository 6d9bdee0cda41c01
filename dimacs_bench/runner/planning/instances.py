"""Which graphs an experiment runs on: all that its paths hold, or those that it names."""

import logging
import os
from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from dimacs_bench.catalog import Identity, canonical_name, how_to_get, identify
from dimacs_bench.catalog.identity import may_hold, names_suggested_by
from dimacs_bench.errors import BenchError, FileError
from dimacs_bench.formats import find_sources
from dimacs_bench.generators import expand, named_recipe
from dimacs_bench.runner.planning.experiment import Experiment
from dimacs_bench.runner.planning.graph_sources import GraphSource, GraphSources
from dimacs_bench.solvers.registry import builtin_names
from dimacs_bench.store.paths import relative
from dimacs_bench.units import counted

logger = logging.getLogger(__name__)


class Instance(NamedTuple):
    name: str
    source: GraphSource
    #: Whether the stored graph must be complemented.
    complement: bool
    #: Which way round the catalogued graph then is, if a suite named it.
    orientation: str | None = None


class InstanceFinder:
    def __init__(self, sources: GraphSources) -> None:
        self._sources = sources
        self._scans: dict[object, list[GraphSource]] = {}
        self._identities: dict[GraphSource, Identity | None] = {}
        #: Each with the folder in which it was looked for.
        self._missing: dict[str, str] = {}
        self._turned: dict[str, None] = {}

    def instances(self, experiment: Experiment) -> list[Instance]:
        recipes = [recipe for spec in experiment.generate for recipe in expand(spec)]
        sources = [GraphSource(recipe) for recipe in recipes]
        named = []
        if experiment.graphs:
            named = self._named(experiment)
        else:
            sources = self._scan(experiment) + sources
        found = named + [Instance(each.instance, each, experiment.complement) for each in sources]
        weights = experiment.weights
        return [each._replace(source=replace(each.source, weights=weights)) for each in found]

    def tell(self) -> None:
        """Say which graphs were complemented, and which are missing."""
        if self._turned:
            names = ", ".join(self._turned)
            logger.info(f"complemented, because the suite needs them the other way round: {names}.")
        if self._missing:
            lines = [f"  {name}: {how_to_get(name, at)}" for name, at in self._missing.items()]
            count = counted(len(lines), "graph is", "graphs are")
            logger.warning("\n".join([f"{count} missing, and left out:", *lines]))

    def _scan(self, experiment: Experiment) -> list[GraphSource]:
        paths, options = experiment.paths, (experiment.input_format, experiment.edge_columns)
        if (paths, options) not in self._scans:
            for path in paths:
                _refuse_if_absent(Path(relative(path)), bool(experiment.graphs))
            scan = find_sources([Path(relative(path)) for path in paths], *options)
            if scan.note:
                logger.info(scan.note)
            self._scans[paths, options] = [GraphSource(each, *options) for each in scan.sources]
        return self._scans[paths, options] + [*map(GraphSource, experiment.in_memory)]

    def _named(self, experiment: Experiment) -> list[Instance]:
        sources = self._scan(experiment)
        wants_complement = (experiment.orientation == "complement") != experiment.complement
        orientation = "complement" if wants_complement else "original"
        folder = next((relative(path) for path in experiment.paths if path.is_dir()), "")
        instances = []
        for written in experiment.graphs:
            if (name := canonical_name(written)) is None:
                # Of a graph outside the catalog, the file is all that we know.
                own = [each for each in sources if each.instance == written]
                own = own or [each for each in sources if fnmatchcase(each.instance, written)]
                instances += [Instance(each.instance, each, wants_complement) for each in own]
                if not own:
                    self._missing[written] = folder
            elif found := self._copy_of(name, sources):
                source, stored = found
                if turn := stored.complemented != wants_complement:
                    self._turned[name] = None
                instances.append(Instance(name, source, turn, orientation))
            else:
                self._missing[name] = folder
        return instances

    def _copy_of(
        self, name: str, sources: Sequence[GraphSource]
    ) -> tuple[GraphSource, Identity] | None:
        """A file that is named like the graph, or else the graph built, or else any file."""
        namesakes = [each for each in sources if name in names_suggested_by(each.instance)]
        namesakes.sort(key=lambda each: each.instance != name)
        recipe = named_recipe(name)
        rest = (each for each in sources if may_hold(each.instance, name))
        for source in (*namesakes, *([GraphSource(recipe)] if recipe else []), *rest):
            identity = self._identity(source)
            if identity is not None and identity.name == name:
                return source, identity
        return None

    def _identity(self, source: GraphSource) -> Identity | None:
        if source not in self._identities:
            try:
                self._identities[source] = identify(self._sources.facts(source))
            except BenchError:
                self._identities[source] = None
        return self._identities[source]


def _refuse_if_absent(path: Path, holds_named_graphs: bool) -> None:
    """A missing file with a suffix, or inside an archive, is left to the reader."""
    if str(path) == "-" or os.path.lexists(path):
        return
    if str(path) in builtin_names():
        raise BenchError(f"there is no file {path}. For the solver, write -s {path}.")
    if not path.suffix and not any(map(os.path.isfile, path.parents)):
        advice = (
            "`dimacs-bench fetch --suite SUITE -o FOLDER` gets the graphs that a suite names."
            if holds_named_graphs
            else "If you have no graphs yet, `dimacs-bench demo` prints a first table, and "
            "`dimacs-bench init .` puts samples into graphs/."
        )
        raise FileError(path, f"there is no such file or folder. {advice}")
