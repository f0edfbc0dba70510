"""CSV as people save and type it: the clean file's result, or a message with cell and cause."""

import hashlib
import re

import numpy as np
import pytest

from kijun.errors import KijunError
from kijun.files import limits, read_designs
from tests.files.sample_model import CLEAN, assert_clean, notes, number, read, refusal, save

HEAD, BODY = CLEAN.split("\n", 1)
JAPANESE = "ID,堤体幅（m）,水深［ｍ］,上載荷重 (kN/㎡),摩擦係数\n" + BODY
WIDE = {code: code + 0xFEE0 for code in map(ord, "0123456789.")}
GERMAN = CLEAN.replace(",", ";").replace(".", ",")

SAME = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": JAPANESE.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "shift_jis with a title": ("岸壁の断面一覧,,,,\n\n" + JAPANESE).encode("cp932"),
    "euc-jp": JAPANESE.replace("㎡", "m2").encode("euc_jp"),
    "iso-2022-jp": JAPANESE.replace("㎡", "m2").encode("iso2022_jp"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "dos end mark": CLEAN + "\x1a",
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": GERMAN,
    "decimal commas, three places": GERMAN.replace("6,25", "6,250"),
    "decimal commas, grouped": GERMAN.replace("1250", "1.250,0"),
    "quoted decimal commas": re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', CLEAN),
    "grouped": CLEAN.replace("1250", '"1,250.0"'),
    "grouped by a space": CLEAN.replace("1250", "1\u202f250"),
    "sep line": "sep=;\n" + GERMAN,
    "all quoted and spaced": re.sub(r"[^,\n]+", r' "\g<0>" ', CLEAN),
    "titles": "Sections, 2024\nRevision,3\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,,\n"),
    "empty first column": re.sub(r"(?m)^(?=.)", ",", CLEAN),
    "trailing commas": CLEAN.replace("\n", ",,\n"),
    "trailing commas in the body": HEAD + "\n" + BODY.replace("\n", ",\n"),
    "units row": "id,B,depth,surcharge,mu\n,m,m,kPa,-\n" + BODY,
    "bracketed units row": "id,B,depth,surcharge,mu\n単位,[m],(m),（kN/m²）,[-]\n" + BODY,
    "units row above": ",m,m,kPa,\nid,B,depth,surcharge,mu\n" + BODY,
    "labels, names, units": ",堤体幅,水深,上載荷重,摩擦係数\nid,B,depth,surcharge,mu\n,m,m,kPa,\n"
    + BODY,
    "own words over names": "No,Breadth (m),Deep (m),Load (kPa),f\nid,B,depth,surcharge,mu\n"
    + BODY,
    "label and symbol": "id,堤体幅B(m),Water depth depth [m],Surcharge【kPa】,摩擦係数 μ\n" + BODY,
    "units without brackets": "id,B m,depth_m,surcharge/kPa,Friction coefficient (mu)\n" + BODY,
    "letter case": HEAD.upper().replace("KPA", "kPa") + "\n" + BODY,
    "header on two lines": 'id,"B\n[m]","depth\n[m]",surcharge [kPa],mu\n' + BODY,
    "commented header": "# " + CLEAN,
    "repeated header": CLEAN.replace("C,", HEAD + "\nC,"),
    "full-width digits": HEAD + "\n" + BODY.translate(WIDE),
    "units in cells": CLEAN.replace("3.5", "3500 mm").replace("1250", "1.25MPa"),
    "ratios": CLEAN.replace("0.6", "3/5").replace("0.75", "75%").replace("0.5", "1:2"),
    "exponents": CLEAN.replace("1250", "1.25E+03").replace("11", "1.1×10^1"),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_same_result_as_the_clean_file(tmp_path, content):
    designs = read(save(tmp_path, content))
    assert_clean(designs)
    assert not designs.notes


def cell(text):
    return CLEAN.replace("1250", text)


REFUSED = {
    "two readings": (cell('"1,250"'), "1.25 or 1250", "row 3, column surcharge (cell D3)"),
    "point among decimal commas": (GERMAN.replace("1250", "1.250"), "1.25 or 1250", "D3"),
    "semicolons alone decide nothing": ("B;depth\n1,250;3\n", "1.25 or 1250", "A2"),
    "misspelt": (CLEAN.replace("surcharge", "Surchage"), "did you mean `surcharge`", "column D"),
    "misspelt in japanese": (JAPANESE.replace("上載荷重", "上戴荷重"), "`surcharge` (上載荷重)"),
    "reworded in japanese": (JAPANESE.replace("上載荷重", "上載圧"), "`surcharge`"),
    "reworded": (CLEAN.replace("surcharge", "surcharge load"), "did you mean `surcharge`"),
    "misspelt and short": (CLEAN.replace("mu", "muu"), "did you mean `mu`"),
    "unclosed bracket": (CLEAN.replace("[kPa]", "[kPa"), "did you mean `surcharge`"),
    "error value": (cell("#DIV/0!"), "spreadsheet error #DIV/0!", "D3"),
    "error value as id": (CLEAN.replace("A,", "#REF!,"), "#REF!", "A2"),
    "formula": (cell("=D2*2"), "formula", "D3"),
    "date": (CLEAN.replace("0.75", "1月10日"), "date or time", "E3"),
    "english date": (CLEAN.replace("0.75", "10-Jan"), "date or time", "E3"),
    "time": (CLEAN.replace("0.75", "01:50:00"), "date or time", "E3"),
    "ratio for a pressure": (cell("1/10"), "is a ratio", "D3"),
    "dash": (cell("-"), "write 0 if you mean zero", "D3"),
    "nan": (cell("nan"), "must be a number", "D3"),
    "infinity": (cell("1e999"), "too large", "D3"),
    "underscore": (cell("1_250"), "must be a number", "D3"),
    "superscript": (cell("10²"), "must be a number", "D3"),
    "range": (cell("10-20"), "must be a number", "D3"),
    "trailing minus": (CLEAN.replace("0.75", "0.75-"), "must be a number", "E3"),
    "wrong dimension": (cell("3 m"), "is in kPa, but m was given", "D3"),
    "wrong dimension in the header": (CLEAN.replace("[kPa]", "[kN]"), "is in kPa", "row 1"),
    "unknown unit": ("id,B,depth\n,m,mtr\nA,1,2\n", "unknown unit `mtr`"),
    "two units": ("B [m],depth [m]\nmm,m\n1,2\n", "two units: m and mm"),
    "unit in the title": ("単位：mm\nB,depth\n3500,4500\n", "the title gives the unit mm"),
    "input in the title": ("surcharge,20\n\nB [m],depth [m]\n3,4\n", "above the header", "row 1"),
    "two tables": ("B [m],depth [m]\n1,2\n\n" + CLEAN, "above the header"),
    "header rows disagree": ("B,depth,mu\n水深,堤体幅,摩擦係数\n1,2,3\n", "row 2"),
    "long row": (cell("1,250"), "has 6 cells, but the header has 5", "row 3"),
    "slip into a remark": ("B,depth,note\n3,4,\n3,5,4,\n", "has 4 cells", "row 3"),
    "short row": (CLEAN.replace("7.5,", ""), "has 4 cells", "row 3"),
    "open quote": (CLEAN.replace("B,6", '"B,6'), "quotation mark", "row 3"),
    "open quote before a closed one": ('B,n\n1,"a\n2,"b"\n3,c\n', "quotation mark", "row 2"),
    "same column twice": ("depth [m],水深 [m]\n1,2\n", "two columns give `depth`"),
    "same id twice": (CLEAN.replace("C,", "A,"), "the id `A` is used twice", "A2", "A4"),
    "no id": (CLEAN + ",17.75,23,1260,1.85\n", "has no id", "A5"),
    "average": (CLEAN + "平均,5.9,7.7,420,0.62\n", "summary of other rows", "row 5"),
    "subtotal": (CLEAN.replace("C,", "Subtotal,1,1,1,1\nC,"), "summary of other rows", "row 4"),
    "transposed": ("B,3\ndepth,4\nmu,0.5\n", "run down a column"),
    "no header": (BODY.replace("B", "b2"), "found no header row"),
    "header alone": (HEAD, "no rows under the header"),
    "empty": ("", "empty"),
    "binary": (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" * 9, "neither text nor a workbook"),
    "web page": ("<html><table>", "not a table"),
    "mixed encodings": (JAPANESE.encode() + "東,1,2,3,4".encode("cp932"), "designs.csv:5"),
    "bad option": ("B,shape\n1,blok\n", "did you mean `block`", "B2"),
    "bad boolean": ("B,improved\n1,2\n", "true or false", "B2"),
}


@pytest.mark.parametrize("case", REFUSED.values(), ids=REFUSED)
def test_refused_with_place_and_cause(tmp_path, case):
    content, *expected = case
    message = refusal(save(tmp_path, content))
    for part in ["designs.csv", *expected]:
        assert part in message


@pytest.mark.parametrize(
    "extra",
    ["合計,17.75,23,1260,\n", "Note: made up\n", "※仮の値,,,,\n", "\nChecked by KM\n", "# a, b\n"],
)
def test_totals_and_remarks_are_passed_over_aloud(tmp_path, extra):
    designs = read(save(tmp_path, CLEAN + extra))
    assert_clean(designs)
    assert "passed over" in notes(designs)


def test_all_errors_come_in_one_run(tmp_path):
    content = CLEAN.replace("3.5", "x").replace("11", "y").replace("surcharge", "surchage")
    with pytest.raises(KijunError) as caught:
        read(save(tmp_path, content), settings={"gama": "1"})
    assert len(caught.value.problems) == 4


def test_a_column_of_errors_is_counted_not_listed(tmp_path):
    with pytest.raises(KijunError) as caught:
        read(save(tmp_path, "B [m]\n" + "x\n" * 500))
    assert len(caught.value.problems) == 21
    assert "480 more rows" in str(caught.value)


def test_columns_without_units_get_one_warning(tmp_path):
    designs = read(save(tmp_path, "id,B,depth,surcharge,mu\n" + BODY))
    assert_clean(designs)
    (note,) = designs.notes
    assert "B [m], depth [m], surcharge [kPa]." in note.text.en
    assert note.text.ja


def test_empty_cells_are_marked_and_can_be_located(tmp_path):
    designs = read(save(tmp_path, "Title\n\nB [m],mu,phi [deg]\n1,0.5,\n\n2, ,\n"))
    assert designs.blanks["mu"].tolist() == [False, True]
    assert np.isnan(designs.values["mu"][1])
    assert "phi" not in designs.values
    assert designs.blanks["phi"].all()
    assert str(designs.locate(1, "mu")).endswith("designs.csv, row 6, column mu (cell B6)")
    assert str(designs.locate(1, "depth")).endswith("designs.csv, row 6")


def test_other_columns_are_carried_and_named(tmp_path):
    content = "id,B [m],port,W [kN/m],k_v,port\n007,1,横浜,12,0.10,x\n'=1+1,2,<b>x</b>,13,0,y\n"
    path = save(tmp_path, content)
    designs = read(path, other_names=["W"])
    assert list(designs.ids) == ["007", "=1+1"]
    assert {name: list(cells) for name, cells in designs.carried.items()} == {
        "port": ["横浜", "<b>x</b>"],
        "W [kN/m]": ["12", "13"],
        "k_v": ["0.10", "0"],
        "port (2)": ["x", "y"],
    }
    assert "computes W [kN/m]" in notes(designs)
    assert "port, k_v" in notes(designs)
    assert designs.sources[0].sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


def test_a_computed_name_without_its_underscore_is_no_misspelt_input(tmp_path):
    fields = [number("B", "m"), number("s_uc", "kPa", optional=True)]
    designs = read_designs(save(tmp_path, "B [m],su [kPa]\n1,2\n"), fields, other_names=["s_u"])
    assert "computes su [kPa]" in notes(designs)


def test_letter_case_decides_only_where_it_must(tmp_path):
    fields = [number("h", "m"), number("H", "m"), number("d_c", "m"), number("D_c", "m")]
    values = read_designs(save(tmp_path, "H [m],h [m],Dc [m]\n1,2,3\n"), fields).values
    assert {name: array[0] for name, array in values.items()} == {"H": 1, "h": 2, "D_c": 3}
    with pytest.raises(KijunError, match="can mean `d_c` or `D_c`"):
        read_designs(save(tmp_path, "H [m],D_C [m]\n1,2\n"), fields)
    assert "b [m]" in read(save(tmp_path, "depth [m],b [m]\n1,2\n"), other_names=["b"]).carried


def test_a_row_of_units_is_neither_a_name_nor_a_design(tmp_path):
    fields = [number("h", "m"), number("h_m", "m"), number("slope")]
    assert set(read_designs(save(tmp_path, "h\nm\n3\n"), fields).values) == {"h"}
    slopes = read_designs(save(tmp_path, "slope\n1/1\n1/2\n"), fields).values["slope"]
    assert slopes.tolist() == [1, 0.5]


@pytest.mark.parametrize(
    ("codec", "name"), [("cp1252", "Süd"), ("cp1252", "L’été"), ("euc_jp", "東京港")]
)
def test_a_guessed_code_page_is_said(tmp_path, codec, name):
    designs = read(save(tmp_path, f"id,B [m]\n{name},1\n".encode(codec)))
    assert list(designs.ids) == [name]
    assert f"read as {codec}" in notes(designs)


def test_western_signs_are_not_taken_for_kana(tmp_path):
    designs = read(save(tmp_path, "phi [°],gamma [kN/m³]\n180,18\n".encode("cp1252")))
    assert designs.values["phi"] == pytest.approx(np.pi)
    assert designs.values["gamma"] == 18e3


def test_a_named_encoding_is_obeyed(tmp_path):
    path = save(tmp_path, "id,B [m]\nПричал,1\n".encode("cp1251"))
    assert list(read(path, encoding="cp1251").ids) == ["Причал"]
    assert "--encoding" in notes(read(path))
    assert "not valid utf-8" in refusal(path, encoding="utf8")
    assert "unknown encoding" in refusal(path, encoding="rot13")


def test_missing_files_and_folders(tmp_path):
    save(tmp_path, CLEAN)
    assert "designs.csv`?" in refusal(tmp_path / "desings.csv")
    assert "a folder" in refusal(tmp_path)
    assert "no workbook" in refusal(tmp_path / "designs.csv", sheet="a")


@pytest.mark.parametrize(
    ("limit", "size"), [("MOST_BYTES", 50), ("MOST_ROWS", 3), ("MOST_CELLS", 19)]
)
def test_size_limits(tmp_path, monkeypatch, limit, size):
    monkeypatch.setattr(limits, limit, size)
    assert "limit" in refusal(save(tmp_path, CLEAN))


def test_rows_keep_their_order_across_chunks(tmp_path):
    content = "B [m],note\n" + "".join(f"{i}{',x' * (i > 700)}\n" for i in range(1300))
    designs = read(save(tmp_path, content))
    assert designs.values["B"].tolist() == list(range(1300))
    assert designs.carried["note"][700:702] == ["", "x"]
    assert designs.ids[-1] == "1300"


def test_an_only_row_that_is_ragged_is_not_said_to_be_missing(tmp_path):
    message = refusal(save(tmp_path, "B [m],depth [m]\n3,4,5\n"))
    assert "has 3 cells, but the header has 2" in message
    assert "no rows" not in message
