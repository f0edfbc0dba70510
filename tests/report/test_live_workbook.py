"""The workbook of `explain`, changed as an auditor would, and recalculated by LibreOffice."""

import io
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

import openpyxl
import pytest

import kijun
from tests.support import edition, model

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")

WALL = {"B": 9, "depth": 10, "tide_range": 4.5, "H": 16, "k_h": 0.1}
EVERYTHING = """
inputs:
  x: {unit: mm, default: 300}
  a: {unit: deg, default: 30}
  kind: {choices: [rough, Rough, smooth], default: rough}
  wet: {type: boolean, default: "false"}
  extra: {unit: kN, optional: true}
  layers:
    columns: {h: {unit: m, above: 0}, g: {unit: kN/m^3, default: 18}, soil: {choices: [sand, clay]}}
constants:
  limit: 0.7 m
tables:
  t: {columns: {k: {unit: m}, v: {}}, rows: [[0, 1], [0.7, 3], [2, 4]]}
  u: {columns: {soil: {choices: [sand, clay]}, v: {}}, rows: [[sand, 2], [clay, 5]]}
functions:
  twice: {parameters: {p: {unit: m}}, steps: {half: p / 2}, formula: 4 * half}
grades:
  grade:
    rows:
      - {when: x < limit, label: low, values: {n: 1}}
      - {when: otherwise, label: high, values: {n: 2}}
quantities:
  r: x / (1 m)
  arithmetic: -r^2 + 2^-r - (r - 1) / (r * 3) - (1 - (r - 2)) + r^(r - 0.7)^2
  angles: sin(a) + cos(a) * tan(a) + (atan2(r, -2) + asin(r) + acos(r) + atan(r)) / (1 rad)
  curves: exp(r) + log(r) + log10(r) + sinh(r) + tanh(r) + acosh(1 + r) + sqrt(r) + abs(-r)
  normal: erf(r) + normal_cdf(r) + normal_quantile(r)
  whole: floor(10 * r) + 100 * ceil(10 * r) + floor(-r) + min(r, 2, 0.5) + max(r, 0.4)
  long: series(r^k / k, k, 1, 150)
  chosen: 1 if kind == "Rough" else 2 if kind in ["rough"] and not wet else 3
  guarded: 1 if given(extra) and extra > 2 kN else 0
  either: 1 if extra > 2 kN or r > 0 else 0
  stress: {formula: above(layers.g * layers.h) + cumsum(layers.g * layers.h), unit: kPa}
  summed: {formula: sum(stress) + mean(stress) + max(stress) - min(stress), unit: kPa}
  ends: first(layers.h) + 10 * last(layers.h) + sum(previous(layers.h, 1 m) * row(layers))
  counted: count(layers) + 10 * count(layers.h > 1.5 m)
  looked: interp(x, t.k, t.v) + 10 * step(x, t.k, t.v) + sum(lookup(layers.soil, u.soil, u.v))
  totalled: total("clay", layers.soil, layers.h)
  called: twice(x) * grade.n
  fitted: {formula: sqrt(x), fitted_in: {x: cm}, unit: kPa}
  outside: interp(x + 1.5 m, t.k, t.v)
  L: {root: {equation: L^2 == sum(layers.h) * 2 m, between: [0 m, 100 m]}, unit: m}
  from_root: L + x
outputs: [arithmetic, angles, curves, normal, whole, long, chosen, guarded, either, summed, ends,
  counted, looked, totalled, called, fitted, outside, grade, L, from_root]
"""
LAYERS = [{"h": 1, "soil": "sand"}, {"h": 2, "g": 20, "soil": "clay"}, {"h": 3, "soil": "clay"}]
CHANGES = {"x": 700, "a": 40, "kind": "Rough", "wet": True, "extra": 5}
FACTORED = """
factors:
  - {target: load, value: 1.5, when: B < 3 m, combination: one}
  - {target: load, value: 1 + H / (50 m), when: B >= 3 m, combination: one}
  - {target: mu, value: 1.25, operation: divide, combination: two, check: sliding}
  - {target: gamma, value: 18 kN/m^3, operation: set, combination: two}
scope: {narrow: B <= 4 m}
"""
BRANCHING = """
inputs:
  a: {}
  b: {default: 2}
  c: {default: 3}
  d: {default: 4}
  layers: {columns: {h: {}}}
constants: {limit: 0, with_d: 0}
checks:
  single: {resistance: b if a > limit else c, load: 1}
  rows: {resistance: sum(b if layers.h > a else c), load: 1}
  switched: {resistance: b, load: d if with_d > 0 else 1}
  plain: {resistance: 9, load: d}
"""
ON_BRANCHES = "factors: [{target: b, value: 0.9}, {target: d, value: 2}]"


@dataclass
class Case:
    model: str
    design: dict
    edition: str | None = None
    changes: dict = field(default_factory=dict)


def cases():
    sink, block = model(EVERYTHING, "sink"), model()
    fork, on_branches = model(BRANCHING, "fork"), edition(ON_BRANCHES, "forked", "fork")
    layers = {"layers": [{"h": 0.5}, {"h": 2}]}
    return {
        "on a factor": Case(fork, layers | {"a": 1}, on_branches),
        "off by an input": Case(fork, layers | {"a": 1}, on_branches, {"a": -1}),
        "off by a row": Case(fork, layers | {"a": 1}, on_branches, {"layers.h[2]": 0.5}),
        "off by constants": Case(fork, layers | {"a": 1}, on_branches, {"limit": 5, "with_d": 1}),
        "back on": Case(fork, layers | {"a": -1}, on_branches, {"a": 3}),
        "wall": Case("quay-wall", WALL, "2007"),
        "wall changed": Case(
            "quay-wall", WALL, "2007", {"B": 7, "RWL": 0.2, "mu": 0.7, "stone_top": 8}
        ),
        "tangents": Case("quay-wall", WALL | {"k_h": None}, "en1997-da1", {"phi_stone": 35}),
        "no wedge": Case("quay-wall", WALL, "1999", {"k_h": 0.6}),
        "no rule": Case("quay-wall", WALL, "2015-a", {"B": 30}),
        "out of range": Case("quay-wall", WALL, "2007", {"H": 9}),
        "text": Case("quay-wall", WALL, "2007", {"B": "9 m"}),
        "factor rows": Case(block, {"B": 2}, edition(FACTORED), {"B": 5}),
        "functions": Case(sink, {"layers": LAYERS}),
        "functions changed": Case(sink, {"layers": LAYERS}, None, CHANGES),
        "stale root": Case(sink, {"layers": LAYERS}, None, {"layers.h[2]": 4}),
    }


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """For each case: itself, and the rows of its summary after LibreOffice has calculated."""
    if not SOFFICE:
        pytest.skip("needs LibreOffice")
    folder = tmp_path_factory.mktemp("live")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        everything, exported = cases(), {}
        for name, case in everything.items():
            origin = exported.setdefault(
                repr((case.model, case.design, case.edition)), f"{name}.zip"
            )
            if not Path(origin).exists():
                kijun.write(kijun.explain(case.model, case.design, case.edition), f"{name}.xlsx")
                shutil.copy(f"{name}.xlsx", origin)
            book = openpyxl.load_workbook(
                io.BytesIO(Path(origin).read_bytes())
            )  # which drops every stored result
            cells = {row[0].value: row[2] for row in book["Inputs"].iter_rows()}
            for key, value in case.changes.items():
                cells[key].value = value
            book.save(f"{name}.xlsx")
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [SOFFICE, profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"]
        subprocess.run([*command, *Path().glob("*.xlsx")], check=True, capture_output=True)
    found = {name: summary(folder / "out" / f"{name}.xlsx") for name in everything}
    return folder, everything, found


def summary(path):
    rows = openpyxl.load_workbook(path, data_only=True)["Summary"].iter_rows(2, values_only=True)
    return [row for row in rows if row[0]]


def near(value):
    return pytest.approx(value, 1e-9) if isinstance(value, float) else value


def number(cell):
    return None if str(cell).startswith("#") else cell


@pytest.mark.parametrize(
    "name", ["wall", "wall changed", "tangents", "no wedge", "no rule", "factor rows"]
)
def test_verdicts_follow_the_inputs(recalculated, monkeypatch, name):
    folder, everything, found = recalculated
    monkeypatch.chdir(folder)
    case = everything[name]
    rows = kijun.check(case.model, case.design | case.changes, case.edition).rows
    assert [number(r[4]) for r in found[name]] == [near(r.utilisation) for r in rows]
    assert [(r[6], bool(r[7])) for r in found[name]] == [(r.verdict, r.in_scope) for r in rows]


@pytest.mark.parametrize(
    ("name", "undefined"),
    [
        ("on a factor", []),
        ("off by an input", ["single"]),
        ("off by a row", ["rows"]),
        ("off by constants", ["single", "switched"]),
        ("back on", ["rows"]),
    ],
)
def test_a_change_that_leads_past_the_factors_gives_no_verdict(recalculated, name, undefined):
    checks = ("single", "rows", "switched", "plain")
    expected = ["undefined" if check in undefined else "pass" for check in checks]
    assert [row[6] for row in recalculated[2][name]] == expected


def test_the_changes_reach_every_verdict(recalculated):
    verdicts = {row[6] for name in ("wall changed", "no wedge") for row in recalculated[2][name]}
    assert verdicts == {"pass", "fail", "undefined"}
    # 5 × 5 × 18 kN/m × 0.6 ÷ 1.25 against 100 kN/m, and 500 × 0.6 against 110 kN/m.
    assert recalculated[2]["factor rows"][0][4] == pytest.approx(100 / 216)


@pytest.mark.parametrize("name", ["out of range", "text"])
def test_an_input_that_a_run_would_refuse_gives_no_verdict(recalculated, name):
    assert {row[6] for row in recalculated[2][name]} == {"undefined"}


@pytest.mark.parametrize("name", ["functions", "functions changed"])
def test_every_function_of_the_language(recalculated, monkeypatch, name):
    folder, everything, found = recalculated
    monkeypatch.chdir(folder)
    case = everything[name]
    (expected,) = kijun.evaluate(case.model, case.design | case.changes).rows
    assert {row[3]: number(row[4]) for row in found[name]} == {
        key: near(value) for key, value in expected.values.items()
    }


def test_a_root_is_void_once_its_equation_changes(recalculated):
    values = {row[3]: number(row[4]) for row in recalculated[2]["stale root"]}
    assert (values["L"], values["from_root"], values["totalled"]) == (None, None, 7)


def test_a_root_is_a_marked_constant_and_the_rest_are_formulas(scratch):
    kijun.write(kijun.explain(model(EVERYTHING), {"layers": LAYERS}), "a.xlsx")
    lines = {row[0].value: row for row in openpyxl.load_workbook("a.xlsx")["Calculation"]}
    first = next(r for r in openpyxl.load_workbook("a.xlsx")["Calculation"] if r[0].value == "L")
    assert first[2].value == pytest.approx(12**0.5)
    assert first[4].value.startswith("Constant, computed by kijun")
    assert lines["r"][6].value.startswith("='Inputs'!G")


def test_stored_results_are_right_without_recalculation(scratch):
    kijun.write(kijun.explain("quay-wall", WALL, "2007"), "a.xlsx")
    rows = kijun.check("quay-wall", WALL, "2007").rows
    assert [r[4] for r in summary("a.xlsx")] == pytest.approx([r.utilisation for r in rows], 1e-12)
    assert [r[6] for r in summary("a.xlsx")] == [r.verdict for r in rows]
