"""Small inputs that comparable tools get wrong, through the public API."""

import json

import pytest
from scipy.stats import norm

import kijun
from tests.reliability.models import one_file, only_row, write

METHODS = ["auto", "fosm", "form", "sorm", "mc", "importance", "subset"]


def normal(mean, std):
    return f"normal, mean: {mean}, std: {std}"


@pytest.mark.parametrize("method", ["auto", "form"])
def test_the_mean_point_fails(tmp_path, method):
    row = only_row(one_file(tmp_path, "R - S", R=normal(2, 1), S=normal(4, 1)), method=method)
    assert (row.beta, row.pf) == pytest.approx((-1.41421, 0.92135), abs=1e-5)
    assert row.alpha == pytest.approx({"R": 0.70711, "S": -0.70711}, abs=1e-5)


@pytest.mark.parametrize("fixed", [normal(1, 0), "constant, mean: 1", "lognormal, mean: 1, cov: 0"])
def test_zero_variance_and_unused_variables(tmp_path, fixed):
    unused = dict.fromkeys("abc", normal(0, 1))
    row = only_row(one_file(tmp_path, "K*R - S", R=normal(4, 1), S=normal(2, 1), K=fixed, **unused))
    assert row.beta == pytest.approx(1.41421, abs=1e-5)
    assert [row.alpha[name] for name in "Kabc"] == [0, 0, 0, 0]
    assert row.design_point == pytest.approx({"R": 3, "S": 3, "K": 1})


def test_a_negative_mean_with_a_cov(tmp_path):
    model = one_file(tmp_path, "R - 2 - S", R=normal(2, 0.2), S="gumbel, mean: -0.5, cov: 0.1")
    assert only_row(model, method="form").beta == pytest.approx(2.46377, abs=1e-5)


def test_a_margin_that_is_undefined_on_some_draws(tmp_path):
    model = one_file(tmp_path, "sqrt(X) - 0.5", X=normal(1, 0.5))
    assert only_row(model, method="form").beta == pytest.approx(1.5)
    result = kijun.reliability(model, method="mc")
    assert "undefined on 2.3% of the draws" in result.rows[0].status
    assert result.rows[0].pf == pytest.approx(0.0668, abs=0.001)
    assert not result.ok


@pytest.mark.parametrize("method", ["auto", "form", "sorm", "mc", "importance", "subset"])
def test_a_failure_that_cannot_happen(tmp_path, method):
    ends = {"R": "uniform, lower: 2, upper: 3", "S": "uniform, lower: 0, upper: 1"}
    result = kijun.reliability(one_file(tmp_path, "R - S", **ends), method=method, samples=20_000)
    (row,) = json.loads(result.to_json())["rows"]
    assert row["beta"] is None
    if method in ("form", "sorm"):
        assert "did not converge" in row["status"]
        assert row["pf"] is None
    else:
        assert row["status"].startswith("no failure found; Pf < 0.00018")
        assert 0 < row["pf_upper"] < 2e-4


def test_nearly_fully_correlated_lognormals(tmp_path):
    resistance = "lognormal, mean: 1.1, cov: 0.5, correlation: {S: 0.995}"
    model = one_file(tmp_path, "R - S", R=resistance, S="lognormal, mean: 1, cov: 0.5")
    assert only_row(model).beta == pytest.approx(2.13067, abs=1e-5)


@pytest.mark.parametrize("method", METHODS)
def test_a_margin_that_is_never_defined_has_a_reason_and_no_pf(tmp_path, method):
    row = only_row(one_file(tmp_path, "log(X - 50)", X=normal(1, 1)), method=method, samples=2000)
    assert (row.beta, row.pf) == (None, None)
    assert "logarithm" in row.status


TWO_CHECKS = """
inputs: {R: {default: 4}, S: {default: -1}, k: {default: 1}}
checks:
  odd: {margin: "%s"}
  plain: {resistance: R, load: 1}
statistics:
  R: {distribution: normal, std: 1}
  S: {distribution: normal, std: 1}
"""


@pytest.mark.parametrize("method", METHODS)
def test_a_division_by_zero_is_no_safe_design(tmp_path, method):
    model = write(tmp_path, "m", "model", TWO_CHECKS % "R / k - 2")
    result = kijun.reliability(model, {"k": [0, 1]}, method=method, samples=20_000, system=True)
    odd, plain, system, sound, *_ = result.rows
    for row in (odd, system):
        assert (row.beta, row.pf, row.alpha) == (None, None, {})
        assert "division by zero" in row.status
    assert (plain.beta, sound.beta) == pytest.approx((3, 2), abs=0.15)
    assert not result.complete


def test_a_ratio_to_a_load_that_often_vanishes_keeps_its_pf(tmp_path):
    model = write(tmp_path, "m", "model", TWO_CHECKS % "1 / max(S, 0) - 1")
    odd, _, system = kijun.reliability(model, method="mc", samples=200_000, system=True)
    assert odd.pf == pytest.approx(norm.sf(2), rel=0.05)
    assert system.pf == pytest.approx(1 - norm.cdf(2) * norm.cdf(3), rel=0.05)


@pytest.mark.parametrize("method", ["mc", "importance", "subset"])
def test_a_system_is_never_safer_than_one_of_its_checks(tmp_path, method):
    model = write(tmp_path, "m", "model", TWO_CHECKS % "k - S")
    for seed in range(4):
        designs = {"R": [3, 3.3], "k": [6, 6]}
        keys = {"method": method, "samples": 20_000, "seed": seed, "system": True}
        rows = kijun.reliability(model, designs, **keys).rows
        for plain, system, beta in zip(rows[1::3], rows[2::3], (2, 2.3), strict=True):
            assert system.pf >= plain.pf
            assert system.pf_lower <= system.pf <= system.pf_upper
            assert (system.beta, system.status) == (pytest.approx(beta, abs=0.08), "ok")


BOTH_SIDES = """
inputs: {R: {}, S: {}}
checks: {g: {resistance: R, load: "%s"}}
statistics: {R: {distribution: normal, std: 1}, S: {distribution: normal, std: 1}}
"""


@pytest.mark.parametrize("method", ["auto", "form", "fosm"])
def test_a_resistance_that_can_be_negative_above_the_load_is_pointed_out(tmp_path, method):
    designs = {"R": [-1, 1, 1, 9, 4], "S": [-5, -3, -20, -1, 1]}
    result = kijun.reliability(
        write(tmp_path, "m", "model", BOTH_SIDES % "S"), designs, method=method
    )
    margins = [4, 4, 21, 10, 3]
    assert [row.beta for row in result] == pytest.approx([m / 2**0.5 for m in margins], abs=0.02)
    assert [row.caution is not None for row in result] == [True, True, True, False, False]
    assert any("can be negative" in each and "1, 2, 3" in each for each in result.warnings)


def test_a_load_held_at_zero_makes_a_negative_resistance_a_failure(tmp_path):
    row = only_row(write(tmp_path, "m", "model", BOTH_SIDES % "max(S, 0)"), {"R": 1, "S": -9})
    assert (row.beta, row.caution) == (pytest.approx(1), None)


@pytest.mark.parametrize("rule", ["margin: 3 * k - 2.1", "resistance: 3 * k, load: 2.1"])
@pytest.mark.parametrize("method", ["auto", "mc"])
def test_a_check_without_scatter_that_is_met_exactly_fails_no_draw(tmp_path, rule, method):
    model = write(tmp_path, "m", "model", TWO_CHECKS.replace('margin: "%s"', rule))
    designs = {"k": [0.7, 0.699999], "R": [3, 3]}  # 3 * 0.7 is 2.0999999999999996
    rows = kijun.reliability(model, designs, method=method, samples=50_000, system=True).rows
    assert [rows[at].pf for at in (0, 3, 5)] == [0, 1, 1]
    assert rows[2].beta == pytest.approx(2, abs=0.05)
