import pytest

from dimacs_bench.reports import findings, known_value
from tests.reports.records import BROCK, C2000, record


@pytest.mark.parametrize(
    ("run", "reference", "kind", "contradictions"),
    [
        (record("brock200_2", "s", 12, **BROCK), "12", "optimal", []),
        (record("brock200_2", "s", 13, **BROCK), "12", "optimal", [True]),
        (record("brock200_2", "s", 9, bound=11, **BROCK), "12", "optimal", [True]),
        (record("C2000.9", "s", 70, **C2000), "80", "best-known", []),
        (record("C2000.9", "s", 81, **C2000), "80", "best-known", [False]),
        (record("C2000.9", "s", 80, bound=80, **C2000), "80", "optimal", []),
        (record("C2000.9", "s", 79, bound=79, **C2000), "80", "best-known", [True]),
        (record("g", "s", 9, bound=8), "9", "best-found", []),
        (record("g", "s", 9, bound=9), "9", "optimal", []),
        (record("g", "s", "timeout", bound=9), "", "", []),
    ],
)
def test_references_and_what_is_announced(written, run, reference, kind, contradictions):
    (row,) = written([run])
    assert (row["reference"], row["reference_kind"]) == (reference, kind)
    assert [each.is_contradiction for each in findings([run])] == contradictions


def test_a_proof_serves_the_equivalent_problems_and_no_other(written):
    records = [
        record("g", "exact", 30, bound=30, problem="independent-set"),
        record("g", "s", 75, problem="vertex-cover"),
        record("g", "s", 20, problem="clique", complement=True),
        record("g", "s", 6, problem="clique"),
    ]
    found = {
        (row["problem"], row["complement"]): (row["reference"], row["reference_kind"])
        for row in written(records)
    }
    assert found["vertex-cover", "False"] == ("70", "optimal")
    assert found["clique", "True"] == ("30", "optimal")
    assert found["clique", "False"] == ("6", "best-found")


BY_NAME = BROCK | {"fingerprint": "another"}


@pytest.mark.parametrize(
    ("size", "fields", "expected", "is_overruled"),
    [
        (9, {}, ("12", "optimal", "True"), False),
        (12, {"bound": 12}, ("12", "optimal", "False"), False),
        (9, {"bound": 9}, ("9", "optimal", "False"), True),
        (9, {"bound": 11}, ("9", "best-found", "False"), True),
        (13, {}, ("13", "best-found", "False"), True),
        (13, {"status": "unverified"}, ("12", "optimal", "True"), False),
    ],
)
def test_a_proof_overrules_a_value_matched_by_name(written, size, fields, expected, is_overruled):
    runs = [record("brock200_2", "s", size, **BY_NAME, **fields)]
    (row,) = written(runs)
    assert (row["reference"], row["reference_kind"], row["matched_by_name"]) == expected
    assert any("another graph" in each.text for each in findings(runs)) == is_overruled
    assert not any(each.is_contradiction for each in findings(runs))
    assert ("§: the catalog recognised" in written(runs, "summary.md")) == (expected[2] == "True")


def test_beating_a_best_known_value_matched_by_name_is_no_record():
    (finding,) = findings([record("C2000.9", "s", 81, **C2000 | {"fingerprint": "another"})])
    assert "beats the catalog's best-known value of 80" in finding.text
    assert finding.text.endswith("may belong to another graph.")


@pytest.mark.parametrize(
    ("instance", "facts", "target", "size", "is_said"),
    [
        ("brock200_2", BROCK, 12, 12, False),
        ("brock200_2", BROCK, 10, 11, True),
        ("brock200_2", BROCK, 10, 9, False),
        ("g", {}, 10, 10, True),
        ("g", {}, None, 10, False),
    ],
)
def test_runs_that_ended_at_another_value_are_pointed_out(instance, facts, target, size, is_said):
    run = record(instance, "s", size, **facts, stop_at_known=True, provenance={"target": target})
    assert ["ended runs at 10" in each.text for each in findings([run])] == [True] * is_said


def test_an_unverified_size_proves_and_beats_nothing(written):
    claims = {"status": "unverified", "bound": 81}
    assert written([record("g", "s", 81, **claims)])[0]["reference"] == ""
    assert not findings([record("C2000.9", "s", 81, **C2000, **claims)])
    (finding,) = findings([record("brock200_2", "s", 81, **BROCK, **claims)])
    assert ("but the optimum is 12" in finding.text, finding.is_contradiction) == (True, False)


def test_a_size_from_the_grace_is_not_the_reference_but_refutes_a_bound(written):
    late = record("g", "late", 5, overran=True)
    assert {row["reference"] for row in written([late, record("g", "s", 8)])} == {"8"}
    assert findings([late, record("g", "s", 8, bound=6)])[0].is_contradiction


@pytest.mark.parametrize(
    ("row", "size", "expected", "said", "is_contradiction"),
    [
        ("g,7,", 8, ("7", "best-known"), "", False),
        ("g,7,", 6, ("7", "best-known"), "beats your best-known value of 7", False),
        ("g,7,Optimal", 6, ("7", "optimal"), "known.csv is wrong", True),
        ("g,7000,", 8, ("7000", "best-known"), "only 200 vertices", False),
        ("brock200_2,12,", 8, ("12", "optimal"), "", False),
        ("brock200_2,11,", 8, ("11", "best-known"), "the catalog's optimum is 12", False),
    ],
)
def test_a_users_value(written, options, row, size, expected, said, is_contradiction):
    name, known = row.split(",")[0], f"instance,value,status\n{row}\n"
    runs = [record(name, "s", size, **(BROCK if name != "g" else {"vertices": 200}))]
    (found,) = written(runs, known=known)
    assert (found["reference"], found["reference_kind"]) == expected
    told = findings(runs, options(known=known))
    assert said in " ".join(each.text for each in told)
    assert (bool(told), any(each.is_contradiction for each in told)) == (
        bool(said),
        is_contradiction,
    )


def test_the_value_to_stop_at_is_the_users_or_else_the_catalogs(options):
    draft = record("brock200_2", "s", "error", **BROCK)
    own = options(known="instance,value,problem\nBROCK200-2,11,clique\ng,3,clique\n")
    assert (known_value(draft), known_value(draft, own)) == (12, 11)
    assert known_value(record("g", "s", "error"), own) is None
