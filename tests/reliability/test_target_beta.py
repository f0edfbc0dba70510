"""An edition whose criterion is a mean-value β."""

import numpy as np
import pytest
from scipy import optimize

import kijun
from tests.reliability.models import write

MODEL = """
inputs:
  W: {unit: kN/m, above: 0}
  P: {unit: kN/m, default: 100}
  mu: {default: 0.5}
  layers: {optional: true, columns: {c: {unit: kN/m}}}
quantities:
  U: {formula: 0.4 * P, unit: kN/m}
checks:
  sliding: {resistance: mu * (W - U), load: P, unit: kN/m}
  spare: {margin: W - P, unit: kN/m}
  cohesion: {resistance: sum(layers.c), load: P, unit: kN/m}
statistics:
  mu: {distribution: normal, bias: 1.1, cov: 0.1}
  P: {distribution: gumbel, bias: 0.9, cov: 0.2}
  layers.c: {distribution: lognormal, cov: 0.25, correlation: {P: 0.2}}
"""


def by_hand(weight, independent):
    net = weight - 36
    shared = np.hypot(0.55 * 0.4, 1) if independent else 1 + 0.55 * 0.4
    return (0.55 * net - 90) / np.hypot(0.055 * net, 18 * shared)


@pytest.fixture
def files(tmp_path):
    def made(rule, more=""):
        edition = write(tmp_path, "e", "edition", f"checks: [{{{rule}}}]\n{more}", model="wall")
        return write(tmp_path, "wall", "model", MODEL), edition

    return made


@pytest.mark.parametrize("method", ["fosm", "fosm-independent"])
def test_check_size_and_reliability_agree_with_the_closed_form(files, method):
    model, edition = files(f"check: sliding, target_beta: 3, method: {method}")
    independent, designs = method != "fosm", {"W [kN/m]": [300, 450]}
    expected = [by_hand(weight, independent) for weight in (300, 450)]
    checked = kijun.check(model, designs, edition, check="sliding").rows
    assert [row.beta for row in checked] == pytest.approx(expected)
    assert [row.verdict for row in checked] == ["fail", "pass"]
    analysed = kijun.reliability(model, designs, check="sliding", method=method).rows
    assert [row.beta for row in analysed] == pytest.approx(expected)
    (sized,) = kijun.size(model, None, edition, solve="W", check="sliding").rows
    assert sized.value == pytest.approx(
        optimize.brentq(lambda w: by_hand(w, independent) - 3, 99, 999)
    )


def test_a_margin_alone(files):
    model, edition = files("check: spare, target_beta: 2")
    (sized,) = kijun.size(model, None, edition, solve="W", check="spare").rows
    assert sized.value == pytest.approx(90 + 2 * 18)


def test_a_variable_for_each_row(files):
    model, edition = files("check: cohesion, target_beta: 2")
    designs = [{"layers": [{"c": 80}, {"c": 120}]}, {"layers": [{"c": 160}]}]
    rows = kijun.check(model, designs, edition, check="cohesion").rows
    variances = np.array([20**2 + 30**2 - 0.4 * 50 * 18, 40**2 - 0.4 * 40 * 18]) + 18**2
    assert [row.beta for row in rows] == pytest.approx([110, 70] / np.sqrt(variances))
    assert [row.verdict for row in rows] == ["pass", "fail"]


def test_the_edition_names_its_statistics_and_the_result_their_file(files, tmp_path):
    body = "statistics: {P: {distribution: normal, cov: 0.5}}"
    write(tmp_path, "wide", "statistics", body, model="wall")
    model, edition = files("check: spare, target_beta: 2, statistics: wide")
    result = kijun.check(model, {"W": "250 kN/m"}, edition, check="spare")
    assert result.rows[0].beta == pytest.approx(3)
    assert "wide" in [each.name for each in result.provenance.specs]


def test_a_target_takes_no_factor(files):
    model, edition = files("check: sliding, target_beta: 3", "factors: [{target: mu, value: 0.9}]")
    with pytest.raises(kijun.KijunError, match="takes no factor"):
        kijun.check(model, {"W": 300}, edition)


@pytest.mark.parametrize("rho", [0.6, -0.6])
def test_rows_that_cannot_all_have_their_correlation_give_no_verdict(tmp_path, rho):
    model = write(tmp_path, "m", "model", MODEL.replace("{P: 0.2}", f"{{P: {rho}}}"))
    rule = "assumed: made up\nchecks: [{check: cohesion, target_beta: 2}]"
    edition = write(tmp_path, "e", "edition", rule, model="m")
    designs = [{"layers": [{"c": f"{240 / n} kN/m"}] * n} for n in (1, 2, 3, 4)]
    one, two, *more = kijun.check(model, designs, edition, check="cohesion")
    variances = [60**2 / n + 18**2 - 2 * rho * 60 * 18 for n in (1, 2)]
    assert [one.beta, two.beta] == pytest.approx(150 / np.sqrt(variances))
    assert [row.verdict for row in more] == ["undefined"] * 2  # 0.6 > 1 / √3
    assert "not positive definite" in more[0].reason
