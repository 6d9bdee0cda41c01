import pytest

from tests.reports.records import record


@pytest.fixture
def matched(options):
    """The user's value of each row, and the warnings."""

    def match(records, rows, header="instance,value"):
        analysis = options(known=f"{header}\n{rows}").analyse(records)
        references = (row.reference for each in analysis.experiments for row in each.rows)
        values = [each.value if each.file else None for each in references]
        return values, " ".join(each.text for each in analysis.warnings)

    return match


@pytest.mark.parametrize("name", ["my_g1.5", "MY-G1.5", "my_g1.5.clq.gz", r"C:\graphs\my_g1.5.b"])
def test_a_name_is_matched_however_it_is_spelt(matched, name):
    records = [record("my_g1.5", "s", 9), record("my_g1", "s", 9)]
    assert matched(records, f"{name},4") == ([None, 4], "")


def test_the_closest_spelling_stands(matched):
    assert matched([record("ca-x", "s", 9)], "CA-x,3\nca-x,4") == ([4], "")


def test_a_slip_is_told_before_the_graphs_that_were_not_run(matched):
    rows = "".join(f"absent{number},1\n" for number in range(20)) + "kelerr4,3"
    values, warnings = matched([record("keller4", "s", 9)], rows)
    assert values == [None]
    assert warnings.startswith("known.csv, line 22: no graph here is called 'kelerr4'. The nearest")
    assert ("is 'keller4'" in warnings, "16 more rows" in warnings) == (True, True)


@pytest.mark.parametrize(
    ("other", "rows", "cause"),
    [
        ({"problem": "clique"}, "g,4,", "differ in their problem"),
        ({"distance": 2}, "g,4,dominating-set", "differ in their distance"),
        ({"complement": True}, "g,4,", "differ in their complement"),
        ({"fingerprint": "another"}, "g,4,", "could be g#anothe or g#print-"),
        ({}, "g,4,MDS", "there is no problem 'mds'"),
        ({}, "g,4,clique", "its rows are for another problem"),
        ({}, "G,4,\nG.clq,5,\nG.gr,6,", ""),
        ({}, "G.clq,5,\nG.gr,6,", "line 2 has other figures"),
    ],
)
def test_in_doubt_a_value_is_not_used(matched, other, rows, cause):
    records = [record("g", "s", 9), record("g", "t", 9, **other)]
    values, warnings = matched(records, rows, "instance,value,problem")
    assert (set(values), cause in warnings) == ({None} if cause else {4}, True)


def test_columns_settle_the_doubt(matched):
    records = [record("g", "s", 9, **each) for each in ({}, {"distance": 2}, {"problem": "clique"})]
    rows = "g,4,Dominating Set,1\ng,2,dominating_set,2\ng,20,clique,"
    assert matched(records, rows, "instance,value,problem,distance") == ([20, 4, 2], "")


@pytest.mark.parametrize(
    ("figures", "said"),
    [("9,9.5", []), ("8,9", ["the optimum, 9."]), ("10,9.5", ["the best."])],
)
def test_a_copied_figure_that_cannot_be_right_is_pointed_out(options, figures, said):
    copied = options(published=f"instance,solver,best,mean\ng,X,{figures}")
    warnings = copied.analyse([record("g", "s", 9, bound=9)]).warnings
    assert [each.text.partition("better than ")[2] for each in warnings] == said
