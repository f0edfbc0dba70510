"""The study document: steps, formulas over designs, claims, and their mistakes."""

import statistics

import numpy as np
import pytest
from pytest import approx
from scipy.stats import multivariate_normal, norm

import kijun
from kijun.solvers.progress import reporting
from tests.calibration.linear import MODEL, P, V, alphas, beta_at, write
from tests.support import model, refusal, save, spec

pytestmark = pytest.mark.usefixtures("scratch")

HEAD = """\
designs: designs.csv
tables:
  t:
    columns: [id, "B [cm]", x, word]
    rows: [[d, 6000, 8, u], [c, 4500, 4, u], [b, 3000, ~, v], [a, 1600, 1, v]]
steps:
  s: {edition: old, solve: B, method: form}
"""


def study(body, head=HEAD, body_of_model=MODEL):
    write(body_of_model)
    return spec("study", "study", head + body, "model: m\n")


def computed(formula, steps="", **keys):
    claim = f"claims:\n  - {{claim: c, reported: why, computed: '{formula}'}}"
    found = [row.computed for row in kijun.study(study(f"{steps}\n{claim}", **keys))]
    return found[0] if len(found) == 1 else found


def rows(*claims):
    text = "claims:\n" + "".join(f"  - {{claim: c, {each}}}\n" for each in claims)
    return kijun.study(study(text)).rows


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("s.B", 0.15 * P),
        ("s.strength.load", P),
        ("s.design.strength.load", 1.5 * P),
        ("s.utilisation", np.ones(4)),
        ("s.beta", beta_at(1.5)),
        ("s.pf", norm.cdf(-beta_at(1.5))),
        ("s.alpha.P", alphas()[1]),
        ("s.point.P", P * (1 - alphas()[1] * beta_at(1.5) * V)),
        ("s.mean.R", 1.65 * P),
        ("s.std.R", 0.165 * P),
        ("mean(s.P)", 250),
        ("std(s.P)", statistics.stdev(P)),
        ("cov(s.P)", statistics.stdev(P) / 250),
        ("max(s.V) - min(s.V)", 0.3),
        ("max(s.V, 0.25)", [0.25, 0.25, 0.3, 0.4]),
        ('sum(s.P, where=s.kind == "heavy")', 700),
        ('min(s.P, where=t.word == "u")', 300),
        ("count(s.V > 0.15, where=s.P < 350 kN)", 2),
        ("slope(s.P, s.V)", 1000),
        ('at(t.x, "c")', 4),
        ("round(s.V * 1.25, 0.05)", [0.15, 0.25, 0.4, 0.5]),
        ("s.B - t.B", [-1, 0, 0, 0]),
        # Kitazume and Nagao (2007), Table 3.7 (b): friction, and the cohesion of the clay
        ("round(normal_factor(0.711, 2.857, 0.1), 0.001)", 0.797),
        ("round(lognormal_factor(0.173, 2.857, 0.33, bias=2) / 2, 0.001)", 0.810),
    ],
)
def test_columns_and_functions(formula, expected):
    assert computed(formula) == approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    "formula",
    ["mean(t.x)", "max(t.x)", "mean(s.P, where=t.x > 2)", "sum(s.P, where=s.V > 1)", "std(3)"],
)
def test_what_is_undefined_is_never_passed_over(formula):
    assert computed(formula) is None


@pytest.mark.parametrize(
    ("step", "formula", "expected"),
    [
        ("{like: s, factors: [{target: load, value: 2}]}", "n.beta", beta_at(2)),
        ("{like: s, set: {f: 20 kN/m}}", "n.B", 0.075 * P),
        ("{from: s, set: {f: 20 kN/m}}", "n.beta", beta_at(3)),
        ("{from: s, set: {B: 30 m}}", "n.beta", beta_at(300 / P)),
        ("{from: s, only: [c, a]}", "n.B", [45, 15]),
        ("{from: s, only: b}", 'n.beta - at(s.beta, "a")', beta_at(1.5)[1] - beta_at(1.5)[0]),
        (
            "{from: s, variables: {P: {distribution: normal, cov: 0.5}}}",
            "mean(n.beta)",
            beta_at(1.5, 0.5),
        ),
        ("{designs: [{B: 2 m, 'mine [N]': 500}]}", "n.R + n.mine", 20.5),
        ("{model: other, designs: [{x: 2}, {x: 3}]}", "n.y", [4, 9]),
    ],
)
def test_steps(step, formula, expected):
    model("inputs: {x: {}}\nquantities: {y: x^2}", "other")
    assert computed(formula, f"  n: {step}") == approx(expected)


def test_several_checks_are_a_series_system():
    two = MODEL.replace("checks:", "checks:\n  second: {resistance: 1.65 * 200 kN, load: P}")
    step = "  n: {designs: [{B: 30 m, P: 200 kN, V: 0.4}], method: form}"
    first, second, rho = beta_at(1.5, 0.4), 0.65 / 0.4, -alphas()[1][3]
    safe = multivariate_normal(cov=[[1, rho], [rho, 1]]).cdf([first, second])
    assert computed("n.pf", step, body_of_model=two) == approx(1 - safe, rel=0.01)


def test_claims_read_a_calibration():
    recipe = "calibrations:\n  c: {reference: old, solve: B, method: form, target: safest}"
    formula = "c.strength.target.beta - max(c.strength.reference.beta)"
    assert computed(formula, recipe) == 0
    assert computed("c.strength.B * s.f / s.P - c.strength.adopted.load", recipe) == approx(
        [0] * 4, abs=1e-9
    )


def test_a_name_that_is_both_a_result_and_the_models_must_be_spelt_out():
    keys = {"body_of_model": MODEL.replace("spare", "beta")}
    assert "write `s.value.beta` or `s.reliability.beta`" in refusal(computed, "s.beta", **keys)
    assert computed("s.reliability.beta * s.value.beta", **keys) == approx(beta_at(1.5))


def test_verdicts():
    found = rows(
        "computed: mean(s.B), published: 3740 cm, tolerance: 10",
        "computed: mean(s.B), published: 37.39, unit: m, tolerance: 10 cm",
        "computed: mean(s.B), published: 40 m, relative_tolerance: 10%",
        "computed: mean(t.x), published: 4, tolerance: 100",
        "computed: mean(s.B), published: 1 m, reported: why",
        "holds: min(s.P) < mean(s.P) < 260 kN",
        "holds: all(s.P > 100 kN)",
        "holds: mean(t.x) > 0",
    )
    assert [(row.published, row.computed, row.tolerance, row.status) for row in found] == [
        (3740, approx(3750), 10, "reproduced"),
        (37.39, approx(37.5), 0.1, "differs"),
        (40, approx(37.5), 4, "reproduced"),
        (4, None, 100, "differs"),
        (1, approx(37.5), None, "reported"),
        (True, True, 0, "reproduced"),
        (True, False, 0, "differs"),
        (True, None, 0, "differs"),
    ]
    assert found[5].detail == "100 kN < 250 kN < 260 kN"


def test_a_column_gives_a_row_for_each_design_by_its_id():
    found = rows("tolerance: 1 cm, where: s.V < 0.35, items: {width: [s.B, t.B]}")
    assert [(row.claim, row.status) for row in found] == [
        ("c: width [a]", "differs"),
        ("c: width [b]", "reproduced"),
        ("c: width [c]", "reproduced"),
    ]


def test_a_design_without_a_size_differs_and_the_notes_say_why():
    claim = "claims: [{claim: c, holds: min(s.beta) > 0}]"
    result = kijun.study(
        study(claim, body_of_model=MODEL.replace("above: 0}", "above: 0, max: 50}"))
    )
    assert not result.ok
    assert any(warning.startswith("s.B (design d): no value") for warning in result.warnings)


def test_the_command(cli):
    path = study("claims: [{claim: '<b>[red]x', computed: s.B, published: t.B, tolerance: 1 cm}]")
    finished = cli("study", path, "--json")
    assert finished.status == 1
    assert list(finished.json["rows"][0])[:5] == [
        "claim",
        "published",
        "computed",
        "tolerance",
        "status",
    ]
    assert {each["name"] for each in finished.json["provenance"]["specs"]} == {"study", "m", "old"}
    shown = cli("study", path).out
    assert "<b>[red]x" in shown
    assert "3 reproduced, 1 differs, 0 reported" in shown


def test_a_long_table_shows_every_row_that_differs(cli):
    path = study(
        "claims: [{claim: c, computed: n.V, published: 0.2, tolerance: 0.05}]",
        "steps: {n: {designs: n.csv}}\n",
    )
    save("n.csv", "id,V\n" + "".join(f"n{i},{v}\n" for i, v in enumerate([0.2] * 9 + [0.21, 0.9])))
    shown = cli("study", path).out
    assert ("n10" in shown, "worst of the other 10: n9" in shown, "n3" in shown) == (
        True,
        True,
        False,
    )
    assert "n3" in cli("study", path, "--all").out


def test_the_seed_decides_the_draws_and_progress_only_rises():
    path = study(
        "  n: {from: s, method: mc, samples: 1e5}\n"
        "claims: [{claim: c, computed: mean(n.pf), reported: why}]"
    )
    shares = []
    with reporting(lambda label, done, total: shares.append(done / total)):
        first = kijun.study(path)
    assert len(shares) > 2 and shares == sorted(shares) and shares[-1] == 1
    assert first.rows == kijun.study(path, seed=0).rows != kijun.study(path, seed=1).rows
    assert first.provenance.seed == 0


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("values: {v: z.B}", "the study has no `z`"),
        ("values: {v: s.bta}", "did you mean `beta`?"),
        ("values: {v: s.alpha.B}", "`B` is no variable"),
        ("values: {v: s.B + s.P}", "cannot add m and kN"),
        ("values: {v: w, w: v}", "in a circle: v → w → v"),
        ("values: {v: meen(s.B)}", "did you mean `mean`?"),
        ("values: {v: 'mean(s.B, if_=1)'}", "it is `mean(x, where=…)`"),
        ("values: {v: 'at(s.B, 7)'}", "there is no design `7`"),
        ("values: {s: 1}", "`s` is used twice"),
        ("  n: {like: s, only: [a, b]}\nvalues: {v: n.B - s.B}", "cannot combine the rows"),
        ("  n: {}\nvalues: {v: n.beta}", "give the step `n` a `method`"),
        ("  n: {like: later}\n  later: {}", "`later` is no earlier step"),
        ("  n: {like: n}", "`n` is no earlier step"),
        ("  n: {like: s, step: 1 kN}", "`B` is in m, but this gives kN"),
        ("  n: {solve: B}", "without an `edition`"),
        ("  n: {like: s, edition: new}", "there is no edition `new`"),
        ("  n: {designs: none.csv}", "there is no file"),
        ("  n: {set: {Pp: 1}}", "`Pp` is not an input"),
        ("  n: {like: s, only: a}\n  o: {from: n, only: b}", "`n` has no design `b`"),
        ("  n: {like: s, samples: many}", "a whole number"),
        ("  n: {like: s, variables: {P: {distribution: normal, cov: -1}}}", "is negative"),
        (
            "claims: [{claim: c, computed: s.B, published: 3, tolerance: 1}]",
            "give the number its unit",
        ),
        ("claims: [{claim: c, computed: s.V, published: 3}]", "exactly one of `tolerance`"),
        ("claims: [{claim: c, computed: s.V, tolerance: 1}]", "`published` is missing"),
        (
            "claims: [{claim: c, computed: s.pf, published: 1e-3, tolerance: 10%}]",
            "`relative_tolerance`",
        ),
        ("claims: [{claim: c, computed: s.V, published: 3, tolerance: -1}]", "not negative"),
        ("claims: [{claim: c, holds: s.V}]", "expected a condition"),
        ("claims: [{claim: c, items: {i: [s.V]}, tolerance: 1}]", "not [computed, published]"),
    ],
)
def test_validate_finds_a_mistake_and_its_line(body, message):
    error = refusal(kijun.validate, study(body))
    assert message in error
    assert "--> study.yaml:" in error


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("{columns: [id, x], rows: [[a, 1], [a, 2]]}", "the id `a` is given twice"),
        ("{columns: [id, x], rows: [[a, 1, 2]]}", "3 cells for 2 columns"),
        ("{columns: [x], rows: [[1], [2], [3O]]}", "`3O` in the column `x` is not a number"),
        ("{columns: ['x [mtr]'], rows: [[1]]}", "unknown unit"),
    ],
)
def test_mistakes_in_a_table(table, message):
    assert message in refusal(kijun.validate, study(f"tables: {{t: {table}}}", ""))


def test_independent_mistakes_come_together_and_each_once():
    body = "  n: {edition: new}\n  o: {like: n}\nvalues: {v: o.B, w: v + s.Q, x: w, y: 1 m + 1 s}"
    assert refusal(kijun.validate, study(body)).count("error:") == 3


def test_a_claim_about_no_design_is_refused():
    assert "holds for no design" in refusal(rows, "holds: s.V > 0, where: s.V > 1")


def test_only_what_the_claims_read_is_computed():
    steps = "  n: {like: s}\n  unused: {like: s}\n"
    result = kijun.study(study(steps + "claims: [{claim: c, holds: min(s.beta * n.B) > 0}]"))
    assert [(each.name, each.beta is None) for each in result.populations] == [
        ("s", False),
        ("n", True),
    ]
    assert result.populations[0].size == approx(0.15 * P)


@pytest.mark.parametrize("first", ["{}", "{B: 1 m}", "{'B [cm]': 100}"])
@pytest.mark.parametrize("second", ["{B: 99 m}", "{'B [m]': 99}"])
def test_a_step_that_sets_a_size_does_not_keep_the_earlier_one(first, second):
    steps = f"  a: {{like: s, only: a, set: {first}}}\n  b: {{from: a, set: {second}}}\n"
    steps += "  c: {from: a, set: {V: 0.3}}"
    assert [computed(f"{name}.B", steps) for name in "abc"] == approx([15, 99, 15])


def test_alpha_of_a_negative_value_has_the_sign_that_reliability_gives():
    lifted = MODEL.replace("spare: {default: 1}", "Z: {unit: kN, default: -20}")
    lifted = lifted.replace("resistance: R,", "resistance: R + Z,")
    lifted += "  Z: {distribution: normal, cov: 0.5}"
    steps = "  a: {only: a, set: {B: 20 m}, method: form}"
    assert computed("a.alpha.Z", steps, body_of_model=lifted) == approx(10 / np.hypot(22, 200**0.5))


@pytest.mark.parametrize("kind", ["mean", "std", "point"])
def test_a_choice_has_no_moments(kind):
    assert "`kind` is a choice" in refusal(computed, f"s.{kind}.kind")
