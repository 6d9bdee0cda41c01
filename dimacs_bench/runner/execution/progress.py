"""A progress bar in a terminal or a notebook, and a line now and then in a log."""

import math
import sys
import time

_SECONDS_BETWEEN_LOG_LINES = 60
_LONGEST_DESCRIPTION = 34


class Progress:
    """Hears how far a suite has got. This one keeps it to itself."""

    def expect(self, runs: int) -> None:
        """There are this many more runs to account for."""

    def begin(self, work: str) -> None:
        """This is what takes the time now."""

    def advance(self, runs: int) -> None:
        """This many more runs are accounted for."""


class ProgressBar(Progress):
    def __init__(self, logs: bool = True, unit: str = "runs") -> None:
        """`logs` is whether to write those lines where there is no bar."""
        self._bar = None
        if sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel"):
            from tqdm import tqdm

            self._bar = tqdm(
                total=0,
                unit=unit,
                leave=False,
                miniters=0,
                dynamic_ncols=True,
                smoothing=0,
                bar_format="{desc} {bar} {n}/{total_fmt} {unit}, {elapsed}",
            )
        self._expected = self._done = 0
        self._logged_at = time.monotonic() if logs else math.inf

    def expect(self, runs: int) -> None:
        self._expected += runs
        if self._bar is not None:
            self._bar.total = self._expected

    def begin(self, work: str) -> None:
        shown = " ".join(work.split())[:_LONGEST_DESCRIPTION].ljust(_LONGEST_DESCRIPTION)
        if self._bar is not None:
            self._bar.set_description_str(shown, refresh=False)
            self._bar.update(0)

    def advance(self, runs: int) -> None:
        self._done += runs
        if self._bar is not None:
            self._bar.update(runs)
        elif time.monotonic() - self._logged_at > _SECONDS_BETWEEN_LOG_LINES:
            self._logged_at = time.monotonic()
            print(f"{self._done:,} of {self._expected:,} runs done.", file=sys.stderr)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
