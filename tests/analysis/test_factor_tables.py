from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import kijun
from tests.support import SECTIONS, edition, model, refusal, save

pytestmark = pytest.mark.usefixtures("scratch")
SETTINGS = {"B": "9 m", "k_h": 0.1, "P_extra": "10 kN/m"}


def numbers(result):
    return [(r.check, r.situation, r.combination, r.resistance, r.load, r.verdict) for r in result]


@pytest.mark.parametrize("name", ["1959", "2007", "2015-b", "en1997-da1", "en1997-da3"])
def test_an_exported_table_comes_back_unchanged(name):
    kijun.write(kijun.show("quay-wall", name), "f.csv")
    original = kijun.check("quay-wall", SECTIONS, name, settings=SETTINGS)
    modified = kijun.check("quay-wall", SECTIONS, name, settings=SETTINGS, factors="f.csv")
    assert numbers(modified) == numbers(original)
    assert {row.edition for row in modified} == {f"{name} (modified)"}
    assert kijun.diff("quay-wall", name, factors="f.csv").rows == ()


def test_layers_of_conditions_and_combinations_export_as_one():
    old = """
    factors:
      - {target: load, value: 1.2}
      - {combination: A, target: W, value: 0.9}
      - {combination: B, target: W, value: 1}
    """
    new = """
    extends: old
    factors:
      - {check: sliding, target: load, when: B > 4 m, value: 2}
      - {check: overturning, combination: B, target: load, value: 3}
    """
    edition(old, "old")
    paths = model(), {"B [m]": [3, 5]}, edition(new)
    kijun.write(kijun.show("e.yaml"), "f.csv")
    alone = kijun.check(*paths[:2], edition("title: empty", "bare"), factors="f.csv")
    assert numbers(alone) == numbers(kijun.check(*paths))


def test_a_changed_value_stands_beside_the_original_and_loses_its_source():
    kijun.write(kijun.show("quay-wall/2015-a"), "f.csv")
    Path("f.csv").write_bytes(Path("f.csv").read_bytes().replace(b"1.06", b"2.12"))
    result = kijun.compare(
        "quay-wall", SECTIONS, "2015-a", factors="f.csv", settings={"B": "9 m"}, check="sliding"
    )
    first, second = result.rows[:2]
    assert (first.edition, second.edition) == ("2015-a", "2015-a (modified)")
    assert second.load == pytest.approx(2 * first.load)
    assert any("not the standard itself" in warning for warning in result.warnings)
    sources = {r.value: r.source for r in kijun.show("quay-wall/2015-a", factors="f.csv")}
    assert (sources[2.12], sources[0.87]) == ("f.csv", "NILIM 880, Table 5.8")


def test_a_partial_table_keeps_the_other_factors_and_says_so():
    table = save("f.csv", "check,target,value\nsliding,mu,0.5\n")
    rules = edition("factors: [{target: load, value: 1.2}]")
    result = kijun.check(model(), {"B": "3 m"}, rules, factors=table, check="sliding")
    assert (result.rows[0].resistance, result.rows[0].load) == (90, 120)
    assert (
        "e (modified): Factors that the table has no row for stay as in e: load." in result.warnings
    )


def test_a_misspelt_target_is_refused_by_its_cell():
    table = save("f.csv", "target,value\nload,1.1\ngama_c,0.9\n")
    text = refusal(kijun.check, "quay-wall", SECTIONS, "2007", factors=table)
    assert "did you mean `gamma_c`" in text
    assert "f.csv, row 3" in text


def test_a_table_may_be_rows_in_memory():
    paths = model(), {"B": "3 m"}, edition("factors: [{target: load, value: 1.2}]")
    rows = [{"check": ["sliding"], "target": "load", "value": 1.5, "when": None}]
    assert [row.load for row in kijun.check(*paths, factors=rows)] == [150, 200]
    assert "factors, row 1, target" in refusal(
        kijun.check, *paths, factors=[{"target": "x", "value": 1}]
    )


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({"target": "resistance", "value": 1.5}, "has `divide` here"),
        ({"target": "load", "value": 1, "combination": "C3"}, "has no combination `C3`"),
    ],
)
def test_a_row_that_would_be_misread_is_refused(row, words):
    rules = edition(
        "factors: [{combination: C1, target: resistance, operation: divide, value: 1.2}]"
    )
    assert words in refusal(kijun.check, model(), {"B": "3 m"}, rules, factors=pd.DataFrame([row]))


@pytest.mark.parametrize("limit", ["3 %", "0.03"])
@pytest.mark.parametrize("table", ["cell.csv", "header.csv", "format.xlsx", "exported.csv"])
def test_a_percentage_that_is_set_stays_a_percentage(table, limit):
    body = f"constants: {{limit: {limit}}}\nchecks: {{strain: {{resistance: limit, load: 0.04}}}}"
    path = model(body)
    save("cell.csv", "target,value,operation\nlimit,5%,set\n")
    save("header.csv", "target,operation,value [%]\nlimit,set,5\n")
    book = openpyxl.Workbook()
    for row in (["target", "operation", "value"], ["limit", "set", 0.05]):
        book.active.append(row)
    book.active["C2"].number_format = "0%"
    book.save("format.xlsx")
    own = edition("factors: [{target: limit, operation: set, value: 5 %}]", "own")
    kijun.write(kijun.show(own), "exported.csv")
    (row,) = kijun.check(path, None, edition("checks: [strain]"), factors=table)
    assert (row.resistance, row.verdict) == (0.05, "pass")


def test_a_factor_that_is_replaced_only_in_part_is_said_to_be():
    table = save("f.csv", "when,target,value\nB > 4 m,load,2\n")
    rules = edition("factors: [{target: load, value: 1.2}, {target: mu, value: 0.5}]")
    result = kijun.check(model(), {"B [m]": [3, 5]}, rules, factors=table, check="sliding")
    assert [row.load for row in result] == [120, 200]
    assert [text for text in result.warnings if "stay" in text] == [
        "e (modified): Factors that the table has no row for stay as in e: mu.",
        "e (modified): Wherever none of the table's rows holds, these stay as in e: load.",
    ]
