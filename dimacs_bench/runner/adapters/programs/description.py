"""How a program is called, and where its answer is. A host of programs loads this module."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

ANSWER_FORMS = ("pace", "dimacs", "vertices", "flags")
#: What each run fills in, apart from the program's own parameters.
PLACEHOLDERS = ("file", "output", "seed", "time_limit")
PLACEHOLDER = re.compile(r"\{([\w-]+)\}")
WHERE = "in a description (--program FILE.toml)"
SHIPPED = Path(__file__).with_name("shipped")


@dataclass(frozen=True)
class Program:
    """The fields after `graph_format` are the keys of a description, in docs/programs.md."""

    words: tuple[str, ...]
    folder: Path
    #: Empty, until the experiment's `command_format` stands in.
    graph_format: str = ""
    answer: str = "pace"
    pattern: str | None = None
    first_vertex: int = 1
    #: Which of an independent set and a vertex cover it prints, if it serves both.
    prints: str | None = None
    exit_codes: tuple[int, ...] = (0,)
    margin: float = 0.0
    sigterm: bool = True
    whole_seconds: bool = False
    deterministic: bool = False
    problems: tuple[str, ...] = ()
    any_distance: bool = True
    weighted: bool = True
    #: The defaults, as text. Several values of one sweep it.
    parameters: tuple[tuple[str, tuple[str, ...]], ...] = ()
    depends_on: tuple[Path, ...] = ()
    source: str = ""

    def takes(self, placeholder: str) -> bool:
        return any(f"{{{placeholder}}}" in word for word in self.words)

    def prints_the_rest(self, problem: str) -> bool:
        """Whether the solution consists of the vertices that it does not print."""
        return self.prints not in (None, problem)

    def filled(self, values: Mapping[str, object]) -> tuple[str, ...]:
        """The words with these placeholders filled in. Any other stays as typed."""
        return tuple(
            PLACEHOLDER.sub(lambda found: str(values.get(found[1], found[0])), word)
            for word in self.words
        )


def shipped_names() -> list[str]:
    return sorted(file.stem for file in SHIPPED.glob("*.toml"))
