import pytest

from dimacs_bench.reports import findings, terminal_report
from tests.reports.records import MACHINE, record


def test_two_graphs_of_one_name_stay_apart(written):
    records = [
        record("g", "s", 5, fingerprint="aaaaaaaa"),
        record("g", "s", 9, fingerprint="b" * 8),
    ]
    assert [(row["instance"], row["ratio"]) for row in written(records)] == [
        ("g#aaaaaa", "1.0"),
        ("g#bbbbbb", "1.0"),
    ]


def test_instances_are_in_natural_order(written):
    names = ["brock200_2", "C125.9", "C1000.9", "g2", "g10"]
    records = [record(name, "s", 5) for name in reversed(names)]
    assert [row["instance"] for row in written(records)] == names


@pytest.mark.parametrize(
    "other",
    [
        {"distance": 2},
        {"complement": True},
        {"shuffle": True},
        {"time_limit": 5.0},
        {"stop_at_known": True},
    ],
)
def test_different_settings_are_never_averaged(written, other):
    rows = written([record("g", "s", 10), record("g", "s", 20, **other)])
    assert sorted(row["mean"] for row in rows) == ["10.0", "20.0"]


def test_different_machines_and_versions_are_announced():
    other = {"provenance": MACHINE | {"processor": "Other"}, "code_hash": "new"}
    records = [record("g1", "s", 5, code_hash="old"), record("g2", "s", 5, **other)]
    machines, versions = findings(records)
    assert "2 different machines" in machines.text
    assert "2 versions" in versions.text


def test_solvers_stand_as_they_were_named_and_else_by_name(written):
    named = [record("g", name, 5, position=place) for place, name in enumerate("zam")]
    older = [record("g", name, 5) for name in ("y10", "y9")]
    assert [row["solver"] for row in written(named[::-1] + older)] == ["y9", "y10", *"zam"]


def test_runs_that_end_at_the_known_value_have_a_table_of_their_own():
    text = terminal_report([record("g", "a", 5), record("g", "b", 5, stop_at_known=True)], 200)
    full, stopped = text.split("Dominating set, runs end at the known value")
    assert (" b\n" in full, " b\n" in stopped, "cannot be compared" in stopped) == (
        False,
        True,
        True,
    )


def test_a_new_version_of_a_library_is_a_mixture():
    records = [
        record(name, "s", 5, code_hash="same", dependencies={"networkx": version})
        for name, version in (("g1", "3.6"), ("g2", "3.7"))
    ]
    assert ["2 versions" in each.text for each in findings(records)] == [True]


def test_different_memory_limits_in_one_table_are_announced():
    limited = record("g", "b", "out-of-memory", memory_limit=2**30)
    (finding,) = findings([record("g", "a", 5), limited])
    assert "none for a; 1.0 GiB for b" in finding.text
    assert finding.text in terminal_report([record("g", "a", 5), limited], 200)
    assert not findings([record("g", "a", 5, problem="clique"), limited])
