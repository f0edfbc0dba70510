"""A bare number that may be meant in % keeps its value, and the result says how it was read."""

import pytest

import kijun
from tests.support import edition, model

pytestmark = pytest.mark.usefixtures("scratch")
STEEP = "steep: {type: boolean, default: true}"


@pytest.mark.parametrize(
    ("default", "percent", "cautioned"),
    [
        ("2", 2, False),
        ("2 % if steep else 0", 2, False),
        ("ratio if steep else 1", 30, False),
        ("2 if steep else 3", 200, True),
        ("(-2) if steep else 3 %", -200, True),
    ],
)
def test_a_default_that_chooses(default, percent, cautioned):
    inputs = f"{STEEP}, ratio: {{default: 0.3}}, w: {{unit: '%', default: '{default}'}}"
    result = kijun.evaluate(model(f"inputs: {{{inputs}}}"), show="w")
    assert result.rows[0].values["w"] == pytest.approx(percent)
    assert any("2 has no unit, so it is 200 %" in text for text in result.warnings) == cautioned


@pytest.mark.parametrize(("new", "ratio", "cautioned"), [("5", 5, True), ("5 %", 0.05, False)])
def test_a_constant_that_loses_its_unit(new, ratio, cautioned):
    model("constants: {c: {value: 3 %}}\nquantities: {y: {formula: 2 * c}}")
    result = kijun.evaluate("m.yaml", None, edition(f"formulas: {{c: {new}}}"), show="y")
    assert result.rows[0].values["y"] == pytest.approx(2 * ratio)
    assert any("so it is 500 %" in text for text in result.warnings) == cautioned


@pytest.mark.parametrize(("std", "beta"), [("2 if steep else 3", 0.05), ("2 % if steep else 0", 5)])
def test_a_standard_deviation_that_chooses(std, beta):
    path = model(f"""
        inputs: {{{STEEP}, w: {{unit: '%', default: 40}}}}
        checks: {{wet: {{resistance: 50 %, load: w}}}}
        statistics: {{w: {{distribution: normal, std: '{std}'}}}}
    """)
    result = kijun.reliability(path, method="form")
    assert result.rows[0].beta == pytest.approx(beta)
    assert any("`w.std`: 2 has no unit" in text for text in result.warnings) == (beta < 1)
