"""Where and when the runs were made."""

from collections.abc import Iterable

from dimacs_bench.store.record import Record


def by_date(records: Iterable[Record]) -> list[Record]:
    """Oldest first. Records of one date keep their order."""
    return sorted(records, key=date_of)


def date_of(record: Record) -> str:
    return str(record.provenance.get("date") or "")


def machines(records: Iterable[Record]) -> list[str]:
    """Each machine on which a time was taken."""
    found = dict.fromkeys(
        tuple(str(record.provenance.get(key) or "") for key in ("processor", "cores", "system"))
        for record in records
        if record.seconds is not None
    )
    return [
        ", ".join(filter(None, (processor, cores and f"{cores} cores", system)))
        for processor, cores, system in found
        if processor or cores or system
    ]


def values_of(records: Iterable[Record], key: str) -> list[str]:
    """The different values that the records' provenance has for `key`, in words."""
    found: dict[str, None] = {}
    previous = None
    for record in records:
        value = record.provenance.get(key)
        if value is not None and value != previous:
            found[_in_words(value)] = None
            previous = value
    return list(found)


def networkx_versions(records: Iterable[Record]) -> list[str]:
    listed = (record.provenance.get("libraries") for record in records)
    return sorted(
        {str(each["networkx"]) for each in listed if isinstance(each, dict) and "networkx" in each}
    )


def _in_words(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} {each}" for key, each in value.items() if each is not None)
    return " ".join(map(str, value)) if isinstance(value, list) else str(value)
