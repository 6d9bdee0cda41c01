"""What a user asks of the tables, checked before any run starts."""

import logging
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from dimacs_bench.builtin_names import names_in
from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.reports.analysis.copied_values import KnownValue, PublishedResult, Value
from dimacs_bench.reports.analysis.experiments import Analysis
from dimacs_bench.reports.analysis.grouping import analyse
from dimacs_bench.reports.analysis.instance_groups import GROUPINGS
from dimacs_bench.reports.options.solver_names import headings_of
from dimacs_bench.reports.options.user_files.copied_files import read_known, read_published
from dimacs_bench.reports.options.user_files.remembered import pinned, recall
from dimacs_bench.reports.text.escaping import plain_text
from dimacs_bench.store.record import Record

TABLE_KEYS = ("columns", "known", "published", "group_by", "rename")

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class TableOptions:
    #: Empty for those that fit what was run.
    columns: tuple[str, ...] = ()
    #: Each is None where no file was given, which lets a result folder supply it.
    known: tuple[KnownValue, ...] | None = None
    published: tuple[PublishedResult, ...] | None = None
    group_by: str | None = None
    #: Each as OLD=NEW.
    rename: tuple[str, ...] = ()

    @classmethod
    def parse(cls, values: Mapping[str, object], folder: Path = Path()) -> Self:
        """From flags, suite keys or arguments, of which only `TABLE_KEYS` are looked at.

        Reads the files, whose relative paths start at `folder`. Raises BenchError.
        """
        given = {key: value for key, value in values.items() if value is not None}
        return cls(
            columns=_columns(given.get("columns", ())),
            known=_files("known", given.get("known", ()), folder, read_known),
            published=_files("published", given.get("published", ()), folder, read_published),
            group_by=_grouping(given.get("group_by")),
            rename=_renames(given.get("rename", ())),
        )

    def over(self, defaults: "TableOptions") -> "TableOptions":
        """These options, and `defaults` for those that were not given: flags over a suite."""
        return TableOptions(
            self.columns or defaults.columns,
            defaults.known if self.known is None else self.known,
            defaults.published if self.published is None else self.published,
            self.group_by or defaults.group_by,
            self.rename or defaults.rename,
        )

    def remembering(self, *folders: Path) -> "TableOptions":
        """With what these result folders remember, in place of a file that was not given."""
        values = dict.fromkeys(value for folder in folders for value in recall(folder))
        known = tuple(each for each in values if isinstance(each, KnownValue))
        published = tuple(each for each in values if isinstance(each, PublishedResult))
        for key, recalled in (("known", known), ("published", published)):
            if recalled and getattr(self, key) is None:
                files = plain_text(", ".join(dict.fromkeys(each.file for each in recalled)))
                logger.info(
                    f"Using the values of {files} that the result folder remembers. "
                    f"If the file has changed, give --{key} again."
                )
        return self.over(TableOptions(known=known, published=published))

    def pinned_to(self, records: Sequence[Record]) -> Self:
        """With the problem of these runs in each copied row that names none."""
        return replace(
            self,
            known=self.known and pinned(self.known, records),
            published=self.published and pinned(self.published, records),
        )

    def analyse(
        self,
        records: Iterable[Record],
        baseline: str | None = None,
        shows: Callable[[Record], bool] = lambda _: True,
    ) -> Analysis:
        records, known, published = list(records), self.known or (), self.published or ()
        solvers = {each.solver for each in records} | {each.solver for each in published}
        headings, warnings = headings_of(self.rename, solvers)
        found = analyse(
            records, baseline, shows, known=known, published=published, headings=headings
        )
        return replace(found, warnings=found.warnings + warnings)


def _texts(key: str, value: object) -> list[str]:
    listed = value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(each, str | os.PathLike) for each in listed):
        raise BenchError(f"{key} takes a text or a list of texts, not {value!r}.")
    return list(map(str, listed))


def _columns(value: object) -> tuple[str, ...]:
    words = re.findall(r"[^,\s]+", ",".join(_texts("columns", value)))
    keys = tuple(dict.fromkeys(word.lower().replace("_", "-") for word in words))
    choices = names_in("reports.tables.columns")
    for key in keys:
        if key not in choices:
            hints = dict.fromkeys([suggestion(key, choices), suggestion("", choices)])
            raise BenchError(f"there is no column '{key}'. {' '.join(hints)}")
    return keys


def _files(
    key: str, value: object, folder: Path, read: Callable[[Path], list[Value]]
) -> tuple[Value, ...] | None:
    names = _texts(key, value)
    paths = [folder / name for name in names if name != "none"]
    return tuple(row for path in paths for row in read(path)) if names else None


def _grouping(value: object) -> str | None:
    if value is None:
        return None
    choices = f"{', '.join(GROUPINGS)} or a regular expression"
    if not isinstance(value, str) or not value:
        raise BenchError(f"group_by takes {choices}, not {value!r}.")
    try:
        re.compile(value)
    except re.error as error:
        raise BenchError(f"cannot group by '{value}': {error}. Write {choices}.") from None
    return value.lower() if value.lower() in GROUPINGS else value


def _renames(value: object) -> tuple[str, ...]:
    if isinstance(value, Mapping):
        pairs = zip(value, _texts("rename", list(value.values())), strict=True)
        value = [f"{old}={new}" for old, new in pairs]
    texts = _texts("rename", value)
    for text in texts:
        if not re.fullmatch(r"(?s)\s*[^=\s].*=.*[^=\s]\s*", text):
            raise BenchError(f"write a new heading as OLD=NEW, not as '{text}'.")
    return tuple(texts)
