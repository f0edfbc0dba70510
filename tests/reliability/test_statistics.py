"""How statistics attach to a model, and which are refused."""

import numpy as np
import pytest
from scipy import stats

import kijun
from kijun import tasks
from tests.reliability.models import one_file, only_row, write
from tests.reliability.test_sampling import ThroughPickle

BLOCK = """
inputs:
  W: {unit: kN/m, default: 400}
  mu: {default: 0.5}
  phi: {unit: deg, default: 30}
  P: {unit: kN/m, default: 100}
  e: {unit: mm, default: -200}
  kind: {choices: [rough, smooth], default: rough}
  layers:
    optional: true
    columns: {c: {unit: kPa}, h: {unit: m}, V: {default: 0.2}}
quantities:
  F: {formula: mu * W, unit: kN/m}
checks:
  sliding: {resistance: F, load: P, unit: kN/m}
  friction: {resistance: W * tan(phi), load: P, unit: kN/m}
  offset: {margin: 0.3 m + e, unit: m}
  cohesion: {resistance: sum(layers.c * layers.h), load: P, unit: kN/m}
"""
LAYERS = [
    {"layers": [{"c": "40 kPa", "h": "2 m"}, {"c": "60 kPa", "h": "1 m", "V": 0.3}]},
    {"layers": [{"c": "80 kPa", "h": "2 m"}]},
]


@pytest.fixture
def run(tmp_path):
    model = write(tmp_path, "block", "model", BLOCK)

    def rows(statistics, designs=None, check="sliding", method="form", **options):
        lines = "".join(f"  {line}\n" for line in map(str.strip, statistics.split(";")))
        file = write(tmp_path, "s", "statistics", "statistics:\n" + lines, model="block")
        options |= {"statistics": file, "check": check, "method": method}
        return kijun.reliability(model, designs, **options).rows

    return rows


def test_a_multiplier_flows_downstream_and_meets_the_next(run):
    (row,) = run(
        "mu: {distribution: lognormal, bias: 1.1, cov: 0.2}; F: {distribution: lognormal, cov: 0.1}"
    )
    variance = np.log(1.04 * 1.01)
    assert row.beta == pytest.approx((np.log(2.2) - variance / 2) / np.sqrt(variance))
    assert row.design_point["F"] == pytest.approx(100)


def test_a_stated_mean_replaces_the_node_and_says_so(tmp_path):
    model = one_file(tmp_path, "R - 1", R="normal, mean: 4, std: 1")
    result = kijun.reliability(model, {"R": 9}, method="form")
    assert result.rows[0].beta == pytest.approx(3)
    assert "the given values are not used" in " ".join(result.warnings)


def test_a_std_scatters_about_the_characteristic_value_in_its_unit(run):
    rows = run("e: {distribution: normal, std: 50}", {"e [mm]": [0, -200]}, "offset")
    assert [row.beta for row in rows] == pytest.approx([6, 2])
    assert (rows[0].design_point, rows[0].units) == ({"e": pytest.approx(-300)}, {"e": "mm"})


def test_alpha_and_bounds_speak_of_a_negative_node_and_not_of_its_multiplier(run):
    (row,) = run("e: {distribution: normal, cov: 0.25, lower: -0.35 m}", None, "offset")
    assert row.pf == pytest.approx(stats.truncnorm.cdf(-300, -3, np.inf, -200, 50))
    assert row.alpha == {"e": 1}


def test_an_exponential_starts_at_its_lower_bound(run):
    (row,) = run("P: {distribution: exponential, mean: 120, lower: 100}")
    assert row.pf == pytest.approx(np.exp(-5))


def test_parameters_may_depend_on_a_choice(run):
    rows = run(
        "mu: {distribution: normal, cov: '0.1 if kind == \"rough\" else 0.25'}",
        {"kind": ["rough", "smooth"]},
    )
    assert [row.beta for row in rows] == pytest.approx([5, 2])


def test_a_tangent_and_a_side_take_distributions(run):
    statistics = (
        "tan(phi): {distribution: normal, cov: 0.1};friction.load: {distribution: normal, cov: 0.3}"
    )
    (row,) = run(statistics, None, "friction")
    resistance = 400 / np.sqrt(3)
    assert row.beta == pytest.approx((resistance - 100) / np.hypot(0.1 * resistance, 30))


def test_each_row_of_a_column_is_a_variable(run):
    first, second = run("layers.c: {distribution: normal, cov: layers.V}", LAYERS, "cohesion")
    assert (first.beta, second.beta) == pytest.approx((40 / np.hypot(16, 18), 60 / 32))
    assert list(first.alpha) == ["layers.c[1]", "layers.c[2]"]
    assert second.design_point == {"layers.c[1]": pytest.approx(50)}


def test_rows_may_share_one_variable(run):
    first, _ = run("layers.c: {distribution: normal, cov: 0.2, rows: shared}", LAYERS, "cohesion")
    assert first.beta == pytest.approx(40 / 28)
    assert first.alpha == {"layers.c": 1}
    assert first.design_point == pytest.approx({"layers.c[1]": 200 / 7, "layers.c[2]": 300 / 7})


def test_columns_are_correlated_row_by_row(run):
    statistics = (
        "layers.c: {distribution: normal, cov: 0.2, correlation: {layers.h: -0.5}};"
        "layers.h: {distribution: normal, cov: 0.1}"
    )
    first, _ = run(statistics, LAYERS, "cohesion", "fosm")
    assert first.beta == pytest.approx(40 / np.sqrt((80**2 + 60**2) * (0.04 + 0.01 - 0.02)))


def test_a_models_tasks_survive_pickling(run):
    arguments = ("layers.c: {distribution: weibull, cov: 0.1}", LAYERS, "cohesion,sliding", "auto")
    with tasks.using(ThroughPickle()):
        remote = run(*arguments, system=True, samples=20_000)
    assert remote == run(*arguments, system=True, samples=20_000)


def test_a_model_names_its_default_statistics_which_others_extend(tmp_path):
    model = write(tmp_path, "block", "model", BLOCK, statistics="base")
    both = (
        "statistics:\n  mu: {distribution: normal, cov: 0.2}\n  P: {distribution: normal, cov: 0.3}"
    )
    write(tmp_path, "base", "statistics", both, model="block")
    changed = "statistics: {P: {distribution: constant, bias: 1.2, assumed: a guess}}"
    write(tmp_path, "calm", "statistics", changed, model="block", extends="base")
    assert only_row(model, check="sliding").beta == pytest.approx(2)
    result = kijun.reliability(model, check="sliding", statistics="calm", seed=5)
    assert result.rows[0].beta == pytest.approx(2)
    assert result.rows[0].assumed
    assert [each.name for each in result.provenance.specs] == ["block", "base", "calm"]
    assert result.provenance.seed == 5


@pytest.mark.parametrize(
    ("statistics", "message", "marked"),
    [
        ("mu: {distribution: normal, cov: -0.1}", "the cov of `mu` is negative", "-0.1"),
        ("mu: {distribution: normal, cov: mu - 0.6}", "is negative for design 1", "mu - 0.6"),
        ("P: {distribution: normal, std: 2 m}", "the std of `P` is in kN/m", "2 m"),
        ("P: {distribution: normal, mean: 0, cov: 0.1}", "gives it no scatter", "0.1"),
        ("P: {distribution: lognormal, mean: -3, std: 1}", "must be positive", "-3"),
        ("P: {distribution: weibull, mean: P - W, std: 1}", "not positive for design 1", "P - W"),
        ("P: {distribution: uniform, lower: 3, upper: 2}", "`upper` is below `lower`", "2"),
        ("P: {distribution: uniform, cov: 0.1, lower: 500}", "leave nothing", "500"),
        ("P: {distribution: normal, mean: 1, bias: 1, cov: 1}", "not both", "P"),
        ("P: {distribution: normal, bias: 1.1}", "needs `cov` or `std`", "P"),
        ("P: {distribution: normall, cov: 0.1}", "did you mean `normal`", "normall"),
        ("mue: {distribution: normal, cov: 0.1}", "did you mean `mu`", "mue"),
        ("kind: {distribution: normal, cov: 0.1}", "takes no distribution", "kind"),
        ("P: {distribution: normal, cov: 0.1, rows: shared}", "no rows", "P"),
        ("P: {distribution: normal, cov: 0.1, correlation: {W: 0.5}}", "no other variable", "W"),
        (
            "P: {distribution: normal, cov: 0.1, correlation: {W: 1.5}};"
            "W: {distribution: normal, cov: 0.1}",
            "between −1 and 1",
            "1.5",
        ),
        (
            "P: {distribution: exponential, correlation: {W: -0.9}};W: {distribution: exponential}",
            "can only have a correlation between -0.645",
            "-0.9",
        ),
        (
            "P: {distribution: normal, cov: 0.1, correlation: {W: 0.9, mu: 0.9}};"
            "W: {distribution: normal, cov: 0.1, correlation: {mu: -0.8}};"
            "mu: {distribution: normal, cov: 0.1}",
            "P, W, mu is not positive definite",
            "-0.8",
        ),
    ],
)
def test_impossible_statistics_are_refused_with_their_position(run, statistics, message, marked):
    with pytest.raises(kijun.KijunError) as caught:
        run(statistics)
    (problem,) = caught.value.problems
    assert message in str(problem)
    assert problem.at.file.endswith("s.yaml")
    assert problem.at.excerpt[problem.at.column - 1 :][: problem.at.width] == marked


def test_validate_finds_impossible_statistics(tmp_path):
    with pytest.raises(kijun.KijunError, match="the cov of `R` is negative"):
        kijun.validate(one_file(tmp_path, "R", R="normal, mean: 1, cov: -1"))


def test_an_input_under_a_multiplier_still_needs_its_value(tmp_path):
    with pytest.raises(kijun.KijunError, match="`R` is missing"):
        kijun.reliability(one_file(tmp_path, "R - 1", R="normal, cov: 0.1"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "subsett"}, "did you mean `subset`"),
        ({"samples": 0}, "at least 100"),
        ({"seed": -1}, "the seed must be"),
        ({"precision": 5}, "at most 0.3"),
        ({"second_order": True}, "belongs to `fosm`"),
        ({"method": "fosm-independent"}, "only a margin"),
        ({"factors": "table.csv"}, "factors play no part"),
    ],
)
def test_options_that_make_no_sense_are_refused(tmp_path, options, message):
    with pytest.raises(kijun.KijunError, match=message):
        kijun.reliability(one_file(tmp_path, "R", R="normal, mean: 1, cov: 1"), **options)


def test_bounds_that_inherited_scatter_can_pass_are_pointed_out(tmp_path):
    body = """
    inputs: {x: {default: 10}, y: {default: 2 * x}}
    checks: {g: {resistance: y, load: 14}}
    statistics:
      x: {distribution: normal, cov: 0.3}
      y: {distribution: normal, cov: 0.1, lower: 15}
    """
    model = write(tmp_path, "m", "model", body)
    inherits, given = kijun.reliability(model, [{"x": 10}, {"y": 20}], method="mc", samples=10_000)
    assert inherits.pf > 0.1 and "bounds of `y`" in inherits.caution
    assert (given.pf, given.caution) == (0, None)
