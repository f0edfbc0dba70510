import math

import numpy as np
import pandas as pd
import pint
import pytest

import kijun
from kijun.compiler.evaluator import FLAT_BLOCK
from tests.support import edition, model, refusal, save

pytestmark = pytest.mark.usefixtures("scratch")
SIDES = "inputs: {R: {}, S: {}}\nchecks: {c: {resistance: R, load: S}}"


@pytest.mark.parametrize(
    ("resistance", "load", "verdict", "utilisation"),
    [
        (2, 1, "pass", 0.5),
        (1, 1 + 5e-10, "pass", 1 + 5e-10),
        (1, 1 + 2e-9, "fail", 1 + 2e-9),
        (2, -1, "pass", -0.5),
        (0, 0, "pass", None),
        (0, 1, "fail", None),
        (-1, 1, "fail", None),
        (-1, -2, "fail", None),
        (math.nan, 1, "undefined", None),
    ],
)
def test_verdicts(resistance, load, verdict, utilisation):
    designs = {"R": np.array([resistance], float), "S": np.array([load], float)}
    result = kijun.check(model(SIDES), designs, edition("checks: [c]"))
    assert (result.rows[0].verdict, result.ok) == (verdict, verdict == "pass")
    assert result.rows[0].utilisation == (utilisation and pytest.approx(utilisation, rel=1e-14))


def test_many_designs_each_get_their_own_verdict():
    model("inputs: {R: {}, S: {}}\nchecks: {c: {resistance: R, load: sqrt(S)}}")
    R, S = np.random.default_rng(0).uniform(-1, 9, (2, 2 * FLAT_BLOCK + 7))
    rules = edition("factors: [{target: load, value: 2}]")
    (outcome,) = kijun.check("m.yaml", {"R": R, "S": S}, rules).outcomes
    assert np.array_equal(outcome.undefined, S < 0)
    assert np.array_equal(outcome.passed, (S >= 0) & (R >= 0) & (R * R >= 4 * S))


def test_an_infinite_resistance_is_undefined():
    body = "inputs: {x: {}}\nquantities: {R: 1 / x}\nchecks: {c: {resistance: R, load: 1}}"
    (row,) = kijun.check(model(body), {"x": 0}, edition("checks: [c]"))
    assert (row.verdict, row.reason) == ("undefined", "`R` is undefined: division by zero")


def test_a_margin_has_a_tolerance_relative_to_its_terms():
    body = "inputs: {a: {unit: m}}\nchecks: {c: {margin: 0.3 m - a - 0.2 m, unit: mm}}"
    rows = kijun.check(model(body), {"a [m]": [0.1, 0.1001]}, edition("checks: [c]")).rows
    assert [row.verdict for row in rows] == ["pass", "fail"]
    assert (rows[1].margin, rows[1].resistance) == (pytest.approx(-0.1), None)


SEISMIC = """
situations: {permanent: {}, seismic: {requires: [k]}}
inputs:
  k: {}
  wall: {type: boolean, default: false}
  c: {optional: true}
checks:
  a: {resistance: 1, load: k if situation == "seismic" else 0.5}
  b: {resistance: c, load: 1, when: wall, situations: [permanent]}
"""


def run(designs, **options):
    rows = kijun.check(model(SEISMIC), designs, edition("checks: [a, b]"), **options)
    return [(row.design, row.check, row.situation, row.verdict) for row in rows]


def test_a_situation_runs_for_the_designs_that_give_its_inputs():
    assert run([{"id": "x", "k": 2}, {"id": "y"}]) == [
        ("x", "a", "permanent", "pass"),
        ("x", "a", "seismic", "fail"),
        ("y", "a", "permanent", "pass"),
    ]
    assert "the input `k` is missing" in refusal(run, None, situation="seismic")
    assert "design 2 has no value for `k`" in refusal(
        run, [{"k": 1}, {"c": 1}], situation="seismic"
    )
    assert "did you mean `seismic`" in refusal(run, None, situation="sesmic")


def test_an_optional_input_that_is_needed_makes_the_check_undefined():
    found = run([{"wall": True, "c": 2}, {"wall": True}, {"wall": False}], check="b")
    assert found == [("1", "b", "permanent", "pass"), ("2", "b", "permanent", "undefined")]


def test_a_run_in_which_no_check_applies_is_refused():
    assert "no check applies" in refusal(run, None, check="b")


def test_every_bad_row_is_refused_by_its_cell():
    designs = save("d.csv", "id,B [m],P [kN/m]\na,0.4,1\nb,,1\nc,3,1\nd,-1,1\n")
    with pytest.raises(kijun.KijunError) as caught:
        kijun.check(model(), designs, edition("checks: [sliding]"))
    assert [(p.at.line, p.message) for p in caught.value.problems] == [
        (2, "design a: `B` must be at least 0.5 m"),
        (3, "design b has no value for `B`"),
        (5, "design d: `B` must be at least 0.5 m"),
    ]


def test_an_empty_cell_takes_its_default_with_a_warning_and_other_columns_are_carried():
    designs = save("d.csv", "id,B [m],P [kN/m],site,verdict\na,3,50,north,ok\nb,3,,south,no\n")
    result = kijun.check(model(), designs, edition("checks: [sliding]"), check="sliding")
    assert [
        (r["load"], r["site"], r["verdict"], r["verdict (input)"]) for r in result.records()
    ] == [
        (50, "north", "pass", "ok"),
        (100, "south", "pass", "no"),
    ]
    assert "An empty `P` takes its default, 100 kN/m (design b)." in result.warnings


def test_scope_assumptions_and_cautions_follow_the_design():
    body = """
    inputs:
      a: {default: 1, assumed: a usual value}
      b: {cautions: [{when: b > 5, text: b is large}]}
      unused: {default: 1, assumed: never said}
    checks: {c: {resistance: a, load: b / 10}}
    not_checked: [bearing]
    """
    rules = edition("checks: [c]\nscope: {small: {when: b < 3, text: b below 3}}")
    result = kijun.check(model(body), [{"b": 1}, {"a": 2, "b": 9}], rules)
    assert [(r.assumed, r.in_scope, r.caution) for r in result] == [
        (True, True, None),
        (False, False, "b is large"),
    ]
    assert result.warnings[1:] == [
        "e: Assumed (a): a usual value (design 1)",
        "e: b is large (design 2)",
        "e: Outside the edition's scope: b below 3 (design 2)",
        "Also required, and not checked here: bearing.",
    ]


def test_designs_come_as_arrays_quantities_or_frames():
    paths = model(), edition("checks: [sliding]")
    millimetres = pint.UnitRegistry().Quantity([2000, 3000], "mm")
    for designs in (
        {"B": millimetres},
        {"B [m]": np.array([2, 3])},
        pd.DataFrame({"B [cm]": [200, 300]}),
    ):
        frame = kijun.check(paths[0], designs, paths[1], check="sliding").to_pandas()
        assert list(frame["resistance"]) == [120, 180]


def test_an_input_may_be_required_only_for_some_designs():
    path = model(SEISMIC.replace("optional: true", "required_when: wall"))
    designs = [{"wall": False}, {"wall": True, "c": 2}, {"wall": True}]
    assert kijun.check(path, designs[:2], edition("checks: [a, b]")).ok
    assert "design 3: `c` is needed where wall" in refusal(kijun.check, path, designs, "e.yaml")


def test_series_with_different_indexes_are_refused():
    designs = {"B": pd.Series([3, 1], ["x", "y"]), "H": pd.Series([10, 5], ["y", "x"])}
    assert "different indexes" in refusal(kijun.check, model(), designs, edition("checks: [{}]"))


def test_an_edition_cannot_start_a_situation_by_a_default():
    rules = edition("checks: [a]\ndefaults: {k: 0.3}")
    assert "decides whether a situation runs" in refusal(kijun.check, model(SEISMIC), None, rules)
