"""One file or folder a graph format. It declares `FORMAT`, and its name is the format's."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import IO, NamedTuple

from dimacs_bench.builtin_names import module_of, names_in
from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.formats.edges.reading import Reading
from dimacs_bench.formats.text.lines import Text
from dimacs_bench.graph import Graph

#: The priorities of tests, by their evidence: the first bytes of a binary file, a word that only
#: this format has, counts that hold, the shape of the rows, and none. The lowest is tried first.
SIGNATURE, KEYWORD, COUNTS, SHAPE, FALLBACK = range(0, 500, 100)

#: Whether a file is in the format. A test that has to read the file returns what it read.
Test = Callable[[Text], bool | Reading]


class Format(NamedTuple):
    read: Callable[[Text], Reading]
    #: By priority.
    tests: Mapping[int, Test] = {}
    write: Callable[[Graph, IO[bytes]], None] | None = None
    #: The usual one comes first.
    suffixes: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    #: The number that the writer gives the first vertex; None if it writes the labels.
    first_vertex: int | None = 1
    keeps_isolated: bool = True
    #: Which vertex weights the writer can write.
    holds_whole_weights: bool = False
    holds_decimal_weights: bool = False
    #: If a file may hold many graphs: the bytes of each, and none for a file of another format.
    split: Callable[[Text], list[bytes]] | None = None
    #: Filled in from the name of the declaring file.
    name: str = ""

    @property
    def suffix(self) -> str:
        return self.suffixes[0] if self.suffixes else ".txt"

    def holds_weights_of(self, graph: Graph) -> bool:
        if graph.weights is None:
            return True
        is_whole = graph.weights.dtype.kind == "i"
        return self.holds_whole_weights if is_whole else self.holds_decimal_weights


@cache
def all_formats() -> dict[str, Format]:
    return {
        name: module_of("formats.graphs", name).FORMAT._replace(name=name)
        for name in names_in("formats.graphs")
    }


def written_formats() -> dict[str, Format]:
    return {name: format for name, format in all_formats().items() if format.write}


def format_named(name: str) -> Format:
    """The format that a user means. Raises BenchError if there is none."""
    for format in all_formats().values():
        if name.lower() in (format.name, *format.aliases):
            return format
    raise BenchError(f"there is no graph format '{name}'. {suggestion(name, all_formats())}")


def output_format(name: str) -> Format:
    """The format that a user means. Raises BenchError if it cannot be written."""
    if (format := format_named(name)).write is None:
        choices = suggestion("", written_formats())
        raise BenchError(f"{format.name} is read, but not written. {choices}")
    return format
