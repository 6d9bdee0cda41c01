"""What a host hands to the runner, for it to read a program's answer from."""

from dataclasses import dataclass, field
from typing import NamedTuple

#: How much of each end of a failed run's output goes into its log.
LOGGED_OUTPUT = 2000


class Match(NamedTuple):
    """One match of a description's pattern, with the text of its groups."""

    seconds: float
    vertices: str | None
    size: str | None
    left_out: str | None
    weight: str | None = None
    #: Whether a further line of output could have added to its vertices.
    is_open: bool = False


@dataclass
class Printed:
    #: The output. Under a pattern, only its end.
    text: bytes = b""
    #: When the output was complete.
    seconds: float = 0.0
    #: A pattern's improvements and its last matches, earliest first.
    matches: list[Match] = field(default_factory=list)
    #: How it ended, if we ended it: by SIGTERM, or by a kill at the end of the grace.
    killed_by: str | None = None
    #: Whether it may have been in the middle of printing then.
    cut_short: bool = False
