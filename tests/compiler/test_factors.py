"""The block weighs 300 kN/m at B = 3 m, so it resists sliding by 180 kN/m against 100 kN/m."""

import math

import pytest

import kijun
from tests.support import BLOCK, edition, model, refusal, values

pytestmark = pytest.mark.usefixtures("scratch")


def sliding(rows, designs=None, **options):
    result = kijun.check(
        model(), designs or {"B": "3 m"}, edition(rows), check="sliding", **options
    )
    return [(row.resistance, row.load) for row in result]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("{target: load, value: 1.2}", (180, 120)),
        ("{target: resistance, value: 1.5, operation: divide}", (120, 100)),
        ("{target: gamma, value: 0.9}, {target: W, value: 0.5}", (81, 100)),
        ("{target: [mu, P], value: 2}", (360, 200)),
        ("{target: P, operation: set, value: 50}", (180, 50)),
        ("{target: B, value: 2}, {target: P, value: B / (1 m)}", (360, 300)),
        ("{target: sliding.load, value: 110 %}", (180, 110)),
    ],
)
def test_a_factored_value_flows_downstream(rows, expected):
    assert sliding(f"factors: [{rows}]") == [pytest.approx(expected)]


def test_a_factor_on_the_tangent_of_an_angle():
    rows = edition("factors: [{target: tan(y), operation: divide, value: 1.25}]")
    expected = math.degrees(math.atan(math.tan(math.radians(30)) / 1.25))
    assert values("inputs: {y: {unit: deg, default: 30}}", editions=rows) == [
        pytest.approx(expected)
    ]


BY_WIDTH = """
factors:
  - {target: load, when: B < 2 m, value: 1.1}
  - {target: load, when: %s, value: 1.5}
"""


def test_rows_are_chosen_by_design_and_a_gap_is_undefined():
    rows = kijun.check(
        model(), {"B [m]": [1, 2.5, 4]}, edition(BY_WIDTH % "B > 3 m"), check="sliding"
    ).rows
    assert [row.load for row in rows] == [110, None, 150]
    assert (rows[1].verdict, rows[1].reason) == (
        "undefined",
        "no factor row for `sliding.load` holds",
    )


def test_rows_that_hold_at_once_are_refused_with_both_lines():
    text = refusal(sliding, BY_WIDTH % "B > 1 m", {"B [m]": [3, 1.5]})
    assert "hold at once for design 2" in text
    assert "e.yaml:6:" in text
    assert "e.yaml:7:" in text


def test_the_worst_combination_governs_each_design():
    rows = """
    factors:
      - {target: mu, value: 0.5}
      - {combination: A, target: load, value: 1.5}
      - {combination: B, target: load, value: B / (2 m)}
    """
    found = kijun.check(model(), {"B [m]": [2, 4]}, edition(rows), check="sliding")
    assert [(r.combination, r.resistance, r.load) for r in found] == [
        ("A", 60, 150),
        ("B", 120, 200),
    ]


def test_an_extension_overrides_by_target_and_keeps_the_rest():
    edition("factors: [{target: load, value: 1.2}, {target: mu, value: 0.5}]", "old")
    assert sliding("extends: old\nfactors: [{target: load, value: 1.5}]") == [(90, 150)]
    conditional = "extends: old\nfactors: [{target: load, when: B > 4 m, value: 2}]"
    assert sliding(conditional, {"B [m]": [3, 5]}) == [(90, 120), (150, 200)]
    assert sliding("extends: old\nchecks: [{check: sliding, inherit: false}]") == [(180, 100)]


def test_an_edition_replaces_and_restores_formulas_and_defaults():
    edition("checks: [sliding]\nformulas: {W: 50 kN/m}\ndefaults: {P: 10}", "old")
    assert sliding("extends: old") == [(30, 10)]
    assert sliding("extends: old\nformulas: {W: {source: again}}") == [(180, 10)]


def verdicts(rows):
    return {
        r.check: (r.verdict, r.reason) for r in kijun.check(model(), {"B": "9 m"}, edition(rows))
    }


def test_a_check_without_a_rule_is_never_a_pass():
    no_rule = ("undefined", "the edition has no rule for this check")
    assert verdicts("factors: []") == {"sliding": no_rule, "overturning": no_rule}
    assert verdicts("factors: [{target: mu, value: 0.9}]")["overturning"] == no_rule
    assert verdicts("checks: [sliding, {check: overturning, applies: false}]") == {
        "sliding": ("pass", None)
    }


def test_only_a_row_that_names_the_check_lifts_no_rule():
    edition("checks: [{check: sliding, undefined: lost}]", "old")
    assert verdicts("extends: old\nfactors: [{target: W, value: 0.9}]")["sliding"] == (
        "undefined",
        "lost",
    )
    named = "extends: old\nfactors: [{check: sliding, target: W, value: 0.9}]"
    assert verdicts(named)["sliding"] == ("pass", None)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("{target: gama, value: 1.1}", "did you mean `gamma`"),
        ("{check: slidng, target: load, value: 1.1}", "did you mean `sliding`"),
        ("{situation: seismic, target: load, value: 1.1}", "no situation `seismic`"),
        ("{check: overturning, target: mu, value: 1.1}", "has no effect"),
        ("{target: W, value: 1}, {check: sliding, target: W, value: 2}", "two factors collide"),
        ("{target: load, value: 1}, {target: sliding.load, value: 2}", "two factors collide"),
        ("{target: load, value: -1}", "cannot be negative"),
        ("{target: load, value: 0, operation: divide}", "factor of 0"),
        ("{target: load, value: 1.2 m}", "a factor is a bare number"),
        ("{target: load, value: .nan}", "not allowed"),
        ("{target: load, value: 1, operation: times}", "cannot be `times`"),
        ("{target: tan(B), value: 1}", "takes an angle"),
        ("{target: load}", "`value` is missing"),
    ],
)
def test_a_bad_row_is_refused(rows, words):
    assert words in refusal(sliding, f"factors: [{rows}]")


def test_a_name_that_is_also_a_side_is_ambiguous():
    path = model(BLOCK.replace("  W: {", "  load: 2 * P\n  W: {"))
    assert "both a side" in refusal(
        kijun.validate, path, edition("factors: [{target: load, value: 2}]")
    )


def test_a_combination_holds_for_a_check_that_its_own_rows_do_not_reach():
    rows = (
        "factors: [{combination: A, target: W, value: 2}, {combination: B, target: mu, value: 0.8}]"
    )
    (row,) = kijun.check(model(), {"B": "1.5 m"}, edition(rows), check="overturning")
    assert (row.combination, row.resistance, row.verdict) == ("B", 112.5, "fail")
    assert "also spelt `A`" in refusal(sliding, rows.replace("combination: B", "combination: a"))


def test_a_factor_that_comes_out_negative_is_undefined():
    rows = edition("factors: [{target: load, value: 1 - B / (2 m)}]")
    found = kijun.check(model(), {"B [m]": [1, 3]}, rows, check="sliding").rows
    assert [row.verdict for row in found] == ["pass", "undefined"]
    assert found[1].reason == "the factor on `load` is negative"


def test_a_design_that_passes_by_every_factor_is_undefined():
    path = model(BLOCK.replace("load: P,", "load: 2 * (P if B < 4 m else 9 kN/m),"))
    rows = edition("factors: [{target: P, value: 0.5}]")
    found = kijun.check(path, {"B [m]": [3, 5]}, rows, check="sliding").rows
    assert [row.verdict for row in found] == ["pass", "undefined"]
    assert found[1].reason == "no factor of the edition bears on this design"


def test_a_constant_that_a_condition_reads_cannot_be_set():
    path = model(BLOCK.replace("gamma * B * H", "k * gamma * B * H") + "constants: {k: 1}")
    rows = "factors: [{target: k, operation: set, value: 2}, {target: load, when: W > 0, value: 1}]"
    assert "under `formulas`" in refusal(kijun.validate, path, edition(rows))


BRANCHING = """
inputs:
  c: {default: 2}
  f: {default: 3}
  layers: {columns: {clay: {type: boolean}}}
functions:
  same: {parameters: {x: {}}, formula: x}
quantities:
  any_clay: count(layers.clay) > 0
  column: c if layers.clay else f
checks:
  bearing:
    resistance: %s
    load: 1
"""


@pytest.mark.parametrize(
    "formula",
    [
        "max(c if any_clay else f, 0)",
        "sqrt(abs(c if any_clay else f))",
        "same(c if any_clay else f)",
        "sum(c if layers.clay else f)",
        "min(c if layers.clay else f)",
        "mean(column)",
    ],
)
def test_a_branch_inside_a_function_or_a_column_can_pass_by_every_factor(formula):
    designs = [{"layers": [{"clay": each} for each in rows]} for rows in ([False, True], [False])]
    rows = edition("factors: [{target: c, value: 0.9}]")
    found = kijun.check(model(BRANCHING % formula), designs, rows).rows
    assert [row.verdict for row in found] == ["pass", "undefined"]
    assert found[1].reason == "no factor of the edition bears on this design"


def test_a_factor_holds_on_a_branch_that_a_set_constant_opens():
    body = """
    inputs: {P: {default: 2}, Q: {default: 3}}
    constants: {with_Q: 0}
    checks:
      both: {resistance: 6, load: P + (Q if with_Q > 0 else 0)}
      alone: {resistance: 9, load: Q}
    """
    rows = edition("factors: [{target: Q, value: 2}, {target: with_Q, operation: set, value: 1}]")
    found = kijun.check(model(body), None, rows)
    assert [(row.load, row.verdict) for row in found] == [(2 + 2 * 3, "fail"), (2 * 3, "pass")]


def test_a_divisor_that_comes_out_zero_is_undefined():
    path = model(BLOCK.replace("mu * W", "'min(mu, 1) * W'"))
    rows = edition("factors: [{target: mu, operation: divide, value: B / (1 m) - 3}]")
    found = kijun.check(path, {"B [m]": [3, 4, 2]}, rows, check="sliding").rows
    assert [(row.verdict, row.reason) for row in found] == [
        ("undefined", "the divisor of `mu` is zero"),
        ("pass", None),
        ("undefined", "the factor on `mu` is negative"),
    ]


def test_a_bare_number_is_not_set_on_checks_in_different_units():
    body = """
    checks:
      a: {resistance: 2 kN, load: 3 kN, unit: kN}
      b: {resistance: 2 kN, load: 3 kN, unit: MN}
    """
    rows = "factors: [{target: load, operation: set, value: %s}]"
    assert "in kN and MN" in refusal(kijun.check, model(body), None, edition(rows % "1"))
    assert [r.load for r in kijun.check("m.yaml", None, edition(rows % "1 kN"))] == [1, 0.001]


def test_an_angle_is_not_replaced_by_a_bare_number_of_degrees():
    body = "constants: {phi: 30 deg}\nquantities: {y: tan(phi)}"
    assert "write `45 deg`" in refusal(values, body, editions=edition("formulas: {phi: 45}"))
    assert values(body, editions=edition("formulas: {phi: 45 deg}")) == [pytest.approx(1)]
