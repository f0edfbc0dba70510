"""CSV and XLSX: what is written, and that it comes back through our own readers."""

import csv
from pathlib import Path

import openpyxl
import pytest

import kijun
from tests.support import BLOCK, SECTIONS, edition, model, refusal, save

pytestmark = pytest.mark.usefixtures("scratch")

SAFETY = "factors: [{target: load, value: 1.2}]\n"
IDS = [
    "=1+1",
    "-x",
    "+A1",
    "@SUM(1)",
    "'=2",
    "＝3",
    "-5",
    "007",
    "<r><t>a</t></r>",
    "_x0041_",
    "北",
]


def rows(path, sheet=0):
    return list(openpyxl.load_workbook(path).worksheets[sheet].iter_rows())


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_ids_stay_text_and_read_back(name):
    designs = [{"id": each.replace("'", "''"), "B": 2} for each in IDS]
    kijun.write(kijun.evaluate(model(), designs, show="B"), name)
    assert [row.design for row in kijun.evaluate(model(), name)] == IDS
    if name == "a.xlsx":
        assert {row[0].data_type for row in rows(name)} == {"s"}
    else:
        with open(name, encoding="utf-8-sig") as file:
            starts = [row[0] for row in csv.reader(file) if row[0][0] in "=+-@＝"]
        assert starts == ["-5"]


@pytest.mark.parametrize("name", ["f.csv", "f.xlsx"])
@pytest.mark.parametrize("lang", ["en", "ja"])
def test_an_exported_factor_table_means_the_same(name, lang):
    factors = """
    source: {en: Code, ja: 基準}
    factors:
      - {target: load, value: -H / (5 m) + 2.5, when: -B < -1 m, label: =A1}
      - {target: mu, value: 1.25, operation: divide, check: sliding}
      - {target: gamma, value: 18 kN/m^3, operation: set}
    """
    kijun.write(kijun.show(model(), edition(factors)), name, lang)
    both = kijun.compare("m.yaml", {"B": 2}, "e.yaml", factors=name, check="sliding")
    assert [row.utilisation for row in both] == pytest.approx([150 / (180 * 0.48)] * 2)
    again = kijun.show("m.yaml", "e.yaml", factors=name)
    assert [(r.value, r.when, r.source) for r in again if r.target == "load"] == [
        ("-H / (5 m) + 2.5", "-B < -1 m", "Code")
    ]


def test_a_factor_changed_in_the_workbook_moves_the_27_sections(cli):
    assert cli("show", "quay-wall/2015-a", "--out", "f.xlsx").status == 0
    book = openpyxl.load_workbook("f.xlsx")
    next(cell for row in book.active for cell in row if cell.value == 0.87).value = 0.5
    book.save("f.xlsx")
    arguments = ["-e", "2015-a", "--factors", "f.xlsx", "--set", "B=8 m", "--check", "sliding"]
    found = cli("compare", "quay-wall", SECTIONS, *arguments, "--json").json["rows"]
    assert found[1]["edition"] == "2015-a (modified)"
    ratios = [
        b["utilisation"] / a["utilisation"] for a, b in zip(found[::2], found[1::2], strict=True)
    ]
    assert ratios == pytest.approx([0.87 / 0.5] * 27)


def test_a_workbook_has_units_colours_notes_and_provenance():
    body = BLOCK.replace("sliding: {", "sliding: {label: {en: Sliding, ja: 滑動}, ")
    rules = edition(
        SAFETY + "checks: [{check: overturning, undefined: {en: no rule, ja: 規定なし}}]"
    )
    result = kijun.check(model(body), {"B": ["1 m", "3 m"]}, rules)
    kijun.write(result, "a.xlsx", "ja")
    head, *body = rows("a.xlsx")
    column = {cell.value: [row[at] for row in body] for at, cell in enumerate(head)}
    assert [cell.value for cell in column["判定"]] == ["不適合", "判定不能", "適合", "判定不能"]
    assert len({cell.fill.fgColor.rgb for cell in column["判定"]}) == 3
    first = [column[key][0].value for key in ("照査項目", "抵抗", "単位", "作用耐力比")]
    assert (first, column["理由"][1].value) == (["滑動", 60, "kN/m", 2], "規定なし")
    assert result.provenance.specs[0].sha256 in {c.value for row in rows("a.xlsx", 1) for c in row}


def test_a_column_has_a_sheet_of_its_own():
    body = "inputs:\n  t: {columns: {h: {unit: m}}}\nquantities:\n  z: cumsum(t.h)\n  n: count(t)\n"
    kijun.write(kijun.evaluate(model(body), {"t": [{"h": 1}, {"h": 2}]}), "a.xlsx")
    found = [[cell.value for cell in row] for row in rows("a.xlsx", 1)]
    assert found == [["design", "row", "z [m]"], ["1", 1, 1], ["1", 2, 3]]


def test_rows_beyond_a_sheet_go_on_in_the_next(monkeypatch):
    monkeypatch.setattr("kijun.report.xlsx.results.LAST_ROW", 2)
    kijun.write(kijun.evaluate(model(), {"B": [1, 2, 3]}), "a.xlsx")
    found = [[row[0].value for row in rows("a.xlsx", sheet)] for sheet in (0, 1)]
    assert found == [["design", "1", "2"], ["design", "3"]]


def test_a_column_that_only_later_rows_have_is_in_the_csv():
    own = edition("quantities: {extra: 2 * B}\n", "f")
    body = BLOCK.partition("checks:")[0]
    kijun.write(kijun.evaluate(model(body), {"B": 2}, [edition(""), own]), "a.csv")
    with open("a.csv", encoding="utf-8-sig") as file:
        assert [row["extra [m]"] for row in csv.DictReader(file)] == ["", "4.0"]


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx", "a.html"])
def test_a_failed_write_leaves_the_old_file(name, monkeypatch):
    result = kijun.evaluate(model(), {"B": 2})
    save(name, "old")
    monkeypatch.setattr(type(result), "table", None)
    monkeypatch.setattr("kijun.report.html.pages.render", None)
    with pytest.raises(TypeError):
        kijun.write(result, name)
    assert Path(name).read_text() == "old"
    assert sorted(path.name for path in Path().iterdir()) == [name, "m.yaml"]


def test_refusals():
    result = kijun.evaluate(model(), save("d.csv", "B\n2\n"))
    assert "is an input of the run" in refusal(kijun.write, result, "./d.csv")
    assert "cannot write the file" in refusal(kijun.write, result, "no/a.xlsx")
    assert "cannot tell the format" in refusal(kijun.write, result, "a.pdf")
    assert "unknown language" in refusal(kijun.write, result, "a.html", "fr")


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_init_writes_a_workbook_that_runs(lang):
    assert Path("w/designs.xlsx") in kijun.init("quay-wall", "w", lang=lang)
    headers = [cell.value for cell in rows("w/designs.xlsx")[0]]
    assert {"en": "Tide range", "ja": "潮位差"}[lang] + "\ntide_range [m]" in headers
    (row,) = kijun.evaluate("quay-wall", "w/designs.xlsx", show="W")
    assert row.values["W"] == pytest.approx(21 * 5.5 * 8.5)  # the model's first example
    assert "there already" in refusal(kijun.init, "quay-wall", "w")


def test_init_gives_a_table_its_own_sheet():
    body = """
    inputs:
      q: {type: list, unit: kPa}
      t: {columns: {h: {unit: m}, top: {type: points, unit: m}}}
    quantities: {y: sum(t.h) * sum(q)}
    examples:
      - given: {q: [1, 2], t: [{h: 1, top: [[0, 0], [1, 2]]}, {h: 3, top: [[0, 1], [1, 1]]}]}
        expect: {y: 12}
    """
    Path("own").mkdir()
    Path(model(body)).rename("own/model.yaml")
    kijun.init("m", "w", specs="own")
    Path("w/designs.xlsx").rename("renamed.xlsx")
    assert kijun.evaluate("w/model.yaml", "renamed.xlsx").rows[0].values == {"y": 12}


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_an_example_row_that_only_names_a_sheet_is_a_design(lang):
    kijun.init("strength-profile", "w", lang=lang)
    assert len(kijun.evaluate("strength-profile", "w/designs.xlsx").rows) == 1


def test_a_japanese_workbook_gives_the_status_of_a_pf_in_japanese():
    body = BLOCK + "statistics: {mu: {distribution: uniform, cov: 0.2}}"
    keys = {"check": "sliding", "method": "mc", "samples": 1000}
    result = kijun.reliability(model(body), {"B": ["1.7 m", "9 m"]}, **keys)
    found = {}
    for lang, header in (("ja", "状態"), ("en", "status")):
        kijun.write(result, "a.xlsx", lang)
        head, *body = rows("a.xlsx")
        found[lang] = [row[[cell.value for cell in head].index(header)].value for row in body]
    bound = f"Pf < {1 - 0.025 ** (1 / 1000):.2g}"
    assert found["ja"] == ["正常", f"破壊は見つかりませんでした（{bound}）"]
    assert found["en"] == ["ok", f"no failure found; {bound}"]
