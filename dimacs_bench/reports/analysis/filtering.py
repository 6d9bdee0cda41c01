"""Several result folders as one."""

import logging
from collections.abc import Sequence

from dimacs_bench.reports.analysis.provenance import by_date
from dimacs_bench.store.journal import newest
from dimacs_bench.store.record import Record
from dimacs_bench.units import counted

logger = logging.getLogger(__name__)


def merged(folders: Sequence[Sequence[Record]]) -> list[Record]:
    """Where folders hold the same run, the latest stands."""
    if len(folders) == 1:
        return list(folders[0])
    everything = by_date(record for folder in folders for record in folder)
    kept = {record.key: record for record in newest(everything)}
    superseded = sum(kept.get(record.key, record) != record for record in everything)
    if superseded:
        logger.warning(
            "Left out %s that another folder holds with a later date. "
            "To set two versions of a solver side by side, use `compare`.",
            counted(superseded, "run"),
        )
    return list(kept.values())
