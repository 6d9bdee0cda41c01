"""What an outside solver found for a covering program."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Answer(NamedTuple):
    columns: NDArray[np.int64] | None  # The best cover found, if any.
    bound: int  # No cover costs less. Without costs, each column costs 1.
    is_finished: bool = False  # Whether the solver ended by itself, with the optimum.


NO_ANSWER = Answer(None, 0)

#: Takes what a solver has so far. A later answer without columns leaves the earlier ones standing.
Report = Callable[[Answer], None]
