"""The edition that a calibration writes, the command, and what it refuses."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import kijun
from kijun.analysis.calibrate import calibrate_run
from kijun.analysis.run import prepare
from tests.calibration.linear import MODEL, OLD, P, V, beta_at, calibrate, write
from tests.support import refusal, save, spec

pytestmark = pytest.mark.usefixtures("scratch")

STUDY = """
designs: designs.csv
calibrations:
  first: {reference: old, solve: B, method: form, target: 3, factors: [resistance, load]}
  second: {like: first, target: 2, id: lower, scope: {light: kind == "light"}}
"""
TWO_SITUATIONS = MODEL.replace(
    "inputs:\n", "situations: {usual: {}, storm: {requires: [W]}}\ninputs:\n  W: {unit: kN}\n"
).replace("load: P,", """load: 'P + W if situation == "storm" else P',""")


def study(body=STUDY):
    write()
    return spec("study", "s", body, "model: m\n")


@pytest.mark.parametrize("out", ["new.yaml", "else/where/new.yaml"])
def test_the_file_gives_the_sizes_that_the_calibration_reported(cli, out):
    Path(out).parent.mkdir(parents=True, exist_ok=True)
    finished = cli("calibrate", study(), "--out", out, "--out", "rows.csv", "--json")
    assert finished.status == 0
    sizes = kijun.size("m.yaml", "designs.csv", out, solve="B")
    assert [row.value for row in sizes] == approx([row["value"] for row in finished.json["rows"]])
    assert [row.id for row in kijun.validate(out)] == ["s-first"]
    assert Path("rows.csv").read_text("utf-8-sig").startswith("design,check,situation,target_beta")


def test_the_file_records_how_it_was_made_and_for_which_range():
    result = kijun.calibrate(study())
    kijun.write(result, "new.yaml")
    text = Path("new.yaml").read_text("utf-8")
    assert all(
        each.sha256 in text for each in (*result.provenance.specs, *result.provenance.inputs)
    )
    assert "target β 3.000, Pf 0.00135 (given)" in text
    assert f"reference β mean {beta_at(1.5).mean():.3f}" in text
    checked = kijun.check("m.yaml", {"B": "90 m", "P": ["400 kN", "401 kN"]}, "new.yaml")
    assert [row.in_scope for row in checked] == [True, False]
    assert any("not a standard" in warning for warning in checked.warnings)


def test_the_terminal_shows_factors_and_achieved_beta(cli):
    finished = cli("calibrate", study(), "--name", "second")
    assert "Target β 2.000" in finished.out
    reference = beta_at(1.5)
    figures = [f"{each:.3f}" for each in (reference.min(), reference.mean(), reference.max())]
    assert ["old", *figures] in [line.split()[:4] for line in finished.out.splitlines()]
    assert "lower" in finished.out


def test_python_keys_replace_those_of_the_study():
    result = kijun.calibrate(study(), target=2.5, designs={"P": ["1 kN", "2 kN"]}, round=1e-4)
    assert [row.beta for row in result] == approx([2.5, 2.5], abs=1e-3)


def test_a_draft_in_memory_keeps_its_own_format():
    write()
    rows = [{"target": "f", "value": 0.9}]
    run = prepare("m.yaml", "designs.csv", "old", factors=rows)
    result = calibrate_run(run, solve="B", target=3, method="form")
    assert {row["target"] for row in result.document["factors"]} == {"f", "load"}
    assert result.checks[0].reference.size == approx(1.5 / 0.9 * P / 10)


def test_what_the_reference_sets_stays():
    old = OLD.replace("}]", "}, {target: share, operation: set, value: 0.5}]")
    result = calibrate(old=old, only="b", target=3, round=1e-4)
    (row,) = result
    assert row.value == approx(row.factors["load"] * 200 / 10 / 0.5)
    assert row.beta == approx(3, abs=1e-3)


def test_rows_that_vary_stay_unless_the_factors_are_listed():
    old = OLD.replace("}]", "}, {target: P, value: 1 + V}]")
    result = calibrate(old=old, target=3)
    assert [row["target"] for row in result.document["factors"]] == ["P", "load"]
    load = result.rows[0].factors["load"]
    assert result.checks[0].achieved.size == approx(load * (1 + V) * P / 10)
    listed = calibrate(old=old, target=3, factors="load")
    assert [row["target"] for row in listed.document["factors"]] == ["load"]


def test_a_reference_that_states_a_target_beta_gives_way_to_factors():
    old = "source: made up\nchecks: [{check: strength, target_beta: 3}]"
    result = calibrate(old=old, only="b", round=1e-4)
    (row,) = result
    assert (row.target_beta, row.beta) == (approx(3), approx(3, abs=1e-3))
    assert beta_at(row.factors["load"] / row.factors["resistance"], 0.2) == approx(row.beta)


def test_a_column_of_a_table_takes_a_factor_by_least_squares_only():
    layered = """
    inputs: {B: {above: 0}, parts: {columns: {c: {}}}}
    checks: {strength: {resistance: B * sum(parts.c), load: 10}}
    statistics: {parts.c: {distribution: normal, cov: 0.2}}
    """
    keys = {"designs": {"parts": [{"c": 3}, {"c": 4}]}, "factors": "parts.c", "target": 2}
    (row,) = calibrate(layered, **keys)
    assert row.factors == {"parts.c": round(1 - 2 * 0.2 * 5 / 7, 2)}
    assert "a value for each row" in refusal(calibrate, layered, derive="design-point", **keys)


def test_each_situation_has_its_own_designs_and_factors():
    designs = [{"P": "100 kN"}, {"P": "100 kN", "W": "100 kN"}]
    result = calibrate(TWO_SITUATIONS, designs=designs, target=3, round=1e-4)
    assert [(row.design, row.situation) for row in result] == [
        ("1", "usual"),
        ("2", "usual"),
        ("2", "storm"),
    ]
    usual, storm = (each.factors[0].adopted[1] for each in result.checks)
    assert (beta_at(usual, 0.2), beta_at(storm, 0.1)) == (approx(3, abs=2e-3),) * 2


def test_a_situation_left_out_keeps_the_reference_and_says_so():
    result = calibrate(TWO_SITUATIONS, target=3)
    save("new.yaml", result.to_yaml())
    storm = {"P": "100 kN", "W": "100 kN"}
    sized = kijun.size("m.yaml", storm, "new.yaml", solve="B", situation="storm")
    assert sized.rows[0].value == approx(30)
    assert any("Not calibrated, and as in old: strength (storm)" in w for w in sized.warnings)


def test_a_missed_target_is_said_wherever_the_edition_is_used():
    result = calibrate(target=4, derive="design-point", factors="load")
    assert np.mean([row.beta for row in result]) < 3.9
    save("new.yaml", result.to_yaml())
    for warnings in (
        result.warnings,
        kijun.size("m.yaml", {"P": "1 kN"}, "new.yaml", solve="B").warnings,
    ):
        assert any("not the target 4.00" in warning for warning in warnings)


def test_a_design_that_the_new_factors_cannot_size_is_no_success():
    narrow = MODEL.replace("above: 0}", "above: 0, max: 61}")
    result = calibrate(narrow, target=3, derive="design-point", factors=["resistance", "load"])
    assert not result.ok
    assert [row.value is None for row in result] == [False, False, False, True]
    assert "no value" in result.rows[3].status


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"target": "safe"}, "`safe` is no target"),
        ({"target": {"pf": 2}}, "less than 1"),
        ({"target": {"beta": 3, "pf": 0.1}}, "exactly one of"),
        ({"target": 10}, "cannot bring strength (default) to its target"),
        ({"target": {"cost": {"initial": "f * B", "failure": "B"}}}, "is in kN, but this gives m"),
        ({"target": {"cost": {"initial": "f * B", "failure": "0"}}}, "has no minimum"),
        ({"factors": "ff"}, "did you mean `f`?"),
        ({"factors": ["load", "spare"]}, "`spare` has no effect on strength"),
        ({"factors": ["load", "strength.load"]}, "is given two factors"),
        ({"fixed": {"load": 1.2}}, "no factor is left to derive"),
        ({"weights": {"P": 2}}, "`weights` means nothing to `derive: least-squares`"),
        ({"derive": "design-point", "weights": {"Q": 2}}, "`Q` is no variable"),
        (
            {"derive": "sensitivity", "factors": "f", "alpha": {"f": 1}, "target": 10},
            "comes out at",
        ),
        ({"groups": ["V < 0.25", "V > 0.15"]}, "design b is in 2 groups"),
        ({"groups": "V < 0.25"}, "design c is in 0 groups"),
        ({"groups": {"parameter": "P"}}, "a parameter is a bare number"),
        ({"groups": {"parameter": "spare"}}, "1 value(s) of its parameter, and needs 2"),
        ({"groups": {"parameter": "R / P"}}, "cannot depend on `B`"),
        ({"by_check": {"strenght": {}}}, "did you mean `strength`?"),
        ({"solve": None}, "`solve` is missing"),
        ({"solve": "b"}, "did you mean `B`?"),
        ({"reference": None}, "`reference` is missing"),
        ({"id": "old"}, "an edition that the new one extends"),
        ({"only": "e"}, "there is no design `e`"),
        ({"method": "mc", "samples": 100}, "design a has no β"),
        ({"round": 0}, "greater than 0"),
        ({"targets": 3}, "did you mean `target`?"),
    ],
)
def test_refusals(keys, message):
    assert message in refusal(calibrate, **keys)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--out", "old.yaml"], "this file is an input"),
        (["--out", "s.yaml"], "this file is an input"),
        (["--out", "new.txt"], "cannot tell the format"),
        (["--out", "nowhere/new.yaml"], "no such folder"),
        (["--name", "secnd"], "did you mean `second`?"),
    ],
)
def test_the_command_refuses_and_loses_nothing(cli, scratch, arguments, message):
    study()
    before = {path: path.read_bytes() for path in scratch.iterdir()}
    finished = cli("calibrate", "s.yaml", *arguments)
    assert (finished.status, message in finished.err) == (2, True)
    assert {path: path.read_bytes() for path in scratch.iterdir()} == before


def test_beta_takes_the_models_own_formulas_and_says_so():
    result = calibrate(old=OLD + "\nformulas: {share: {formula: 0.5}}", target=3)
    assert result.checks[0].reference.beta == approx(beta_at(3))
    steps = "designs: designs.csv\nsteps: {s: {edition: old, solve: B, method: form}}\n"
    path = spec("study", "s", steps + "claims: [{claim: c, holds: s.beta > 0}]", "model: m\n")
    for warnings in (result.warnings, kijun.study(path).warnings):
        assert "old: β takes the model's own share, not this edition's." in warnings


def test_a_miss_names_the_variables_that_no_derived_factor_covers():
    old = "source: made up\nfactors: [{target: f, value: 0.8}, {target: P, value: 1 + V}]"
    keys = {"old": old, "only": "b", "target": 3, "derive": "design-point", "round": 1e-4}
    result = calibrate(**keys)
    spread = np.hypot(0.11 * 1.5, 0.2)
    assert result.rows[0].beta == approx(
        beta_at(1.2 / (1.1 - 0.33 * 0.165 / spread), 0.2), abs=1e-3
    )
    (note,) = (each for each in result.warnings if "no derived factor" in each)
    assert f"scatter of P (Σα² = {(0.2 / spread) ** 2:.2f}), and the factors on P stay" in note
    for factors in (["f", "P"], ["resistance", "load"]):
        listed = calibrate(**keys | {"target": 6}, factors=factors)
        assert any("not the target" in each for each in listed.warnings)
        assert not any("no derived factor" in each for each in listed.warnings)


def test_a_row_that_stays_may_name_its_side_in_full():
    old = "source: made up\nfactors: [{target: strength.load, value: 1 + V}]"
    (row,) = calibrate(old=old, only="b", target=3, round=1e-4)
    assert beta_at(1.2 / row.factors["resistance"], 0.2) == approx(3, abs=1e-3)
