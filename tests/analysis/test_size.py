"""The block slides below B = P/60 and overturns below B = √(P/30), with P in kN/m."""

import math
from pathlib import Path

import numpy as np
import pytest

import kijun
from tests.support import BLOCK, edition, model, refusal

pytestmark = pytest.mark.usefixtures("scratch")


def sized(designs=None, body=BLOCK, rules="checks: [{}]", solve="B", **options):
    return kijun.size(model(body), designs, edition(rules), solve=solve, **options)


def test_the_smallest_value_and_its_governing_check():
    rows = sized({"P [kN/m]": [60, 300, 1]}).rows
    assert [row.value for row in rows] == pytest.approx([math.sqrt(2), 5, 0.5], rel=1e-11)
    assert [row.governing for row in rows] == ["overturning", "sliding", None]
    assert "lowest value" in rows[2].caution


def test_every_size_passes_and_a_little_less_fails():
    loads = np.random.default_rng(1).uniform(20, 5000, 200)
    widths = np.array([row.value for row in sized({"P [kN/m]": loads})])
    for scale, passes in ((1, True), (1 - 1e-7, False)):
        result = kijun.check("m.yaml", {"P [kN/m]": loads, "B [m]": widths * scale}, "e.yaml")
        assert np.all(np.all([outcome.passed for outcome in result.outcomes], axis=0) == passes)


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ("0.1 m", [1.5, 5.0]),
        (0.25, [1.5, 5.0]),
        ("300 mm", [1.5, 5.1]),
        ("0.2 * H", [2, 5]),
        ("7 m", [7, 7]),
    ],
)
def test_a_step_rounds_up_but_not_past_an_exact_multiple(step, expected):
    assert [row.value for row in sized({"P [kN/m]": [60, 300]}, step=step)] == expected


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("0", "not a positive"),
        ("-1 m", "not a positive"),
        ("1 kN", "gives kN"),
        ("B / 10", "itself"),
        ("h", "`H`"),
    ],
)
def test_a_bad_step_is_refused(step, words):
    assert words in refusal(sized, step=step)


def test_no_passing_value_is_said_so():
    result = sized({"P [kN/m]": [60, 600]}, BLOCK.replace("min: 0.5 m", "min: 0.5 m, max: 8 m"))
    assert [row.status for row in result] == [
        "ok",
        "no value from 0.5 m to 8 m passes: sliding (default)",
    ]
    assert (result.rows[1].value, result.rows[1].governing, result.ok) == (None, None, False)
    assert sized({"mu": 0}).rows[0].status.startswith("no value from 0.5 m")


def test_a_check_without_a_rule_or_a_value_gives_no_size():
    (row,) = sized(rules="checks: [sliding]")
    assert (row.value, row.status) == (
        None,
        "overturning (default): the edition has no rule for this check",
    )
    assert row.at_least == pytest.approx(100 / 60)
    (row,) = sized(body=BLOCK.replace("mu * W", "sqrt(-mu) * W"))
    assert "square root of a negative number" in row.status


WINDOW = """
inputs: {x: {}, top: {default: 3.001}}
checks:
  low: {resistance: x, load: 3}
  band: {margin: (x - top) * (x - 10)}
"""


def test_checks_that_are_not_monotonic_are_passed_together():
    rows = sized({"top": [3.001, 2]}, WINDOW, solve="x").rows
    assert [(row.value, row.governing) for row in rows] == [
        (pytest.approx(3), "low"),
        (pytest.approx(10), "band"),
    ]


def test_a_constraint_bounds_the_size_and_a_default_follows_it():
    body = BLOCK.replace("default: 5", "default: 2 * B") + "constraints: [B >= P / (10 kPa)]"
    rows = sized({"P [kN/m]": [6, 100]}, body, check="sliding").rows
    assert [row.value for row in rows] == pytest.approx([0.6, 10])
    assert sized(
        {"P": "96 kN/m"}, BLOCK.replace("default: 5", "default: 2 * B"), check="sliding"
    ).rows[0].value == pytest.approx(2)


def test_a_given_value_is_replaced_and_the_user_told():
    result = sized({"B": "0.1 m", "P": "300 kN/m"})
    assert result.rows[0].value == pytest.approx(5)
    assert "The given `B` is not used: it is solved for." in result.warnings
    assert "no numerical input" in refusal(sized, solve="W")


ONLY_IF_LARGE = """
inputs: {x: {}, need: {}}
checks:
  always: {resistance: x, load: need}
  large: {when: x > 10, resistance: x, load: 12}
"""


def test_a_check_that_does_not_apply_at_the_size_is_not_reported_there():
    result = sized({"need": [3, 11]}, ONLY_IF_LARGE, solve="x")
    assert [row.value for row in result] == pytest.approx([3, 12])
    assert [o.designs.tolist() for o in result.sizings[0].outcomes] == [[True, True], [False, True]]
    kijun.write(result, "sizes.html")


@pytest.mark.parametrize(
    ("limit", "check", "shown"),
    [
        ("", "resistance: 2 if x > 200 mm else 0, load: 1", ("200.01", "200.1")),
        ("", "resistance: 2 if x >= 200 mm else 0, load: 1", ("200.00", "200.0")),
        ("", "resistance: 3 * x, load: 600 mm", ("200.00", "200.0")),
        (", above: 200", "resistance: 2, load: 1", ("200.01", "200.1")),
        ("", "resistance: x, load: 1234.4 km", ("1.235e+09", "1.235e+09")),
    ],
)
def test_the_size_as_it_is_shown_passes(cli, limit, check, shown):
    path = model(f"inputs: {{x: {{unit: mm{limit}}}}}\nchecks: {{k: {{{check}}}}}")
    command = ("size", path, "-e", edition("checks: [k]"), "--solve", "x")
    assert shown[0] in cli(*command).out.split()
    cli(*command, "--out", "size.html")
    assert f"<b>{shown[1]}</b>" in Path("size.html").read_text(encoding="utf-8")
    assert kijun.check(path, {"x": f"{shown[0]} mm"}, "e.yaml").ok


def test_a_check_without_a_rule_matters_only_where_it_applies_at_the_size():
    rows = sized({"need": [3, 11]}, ONLY_IF_LARGE, "checks: [always]", solve="x").rows
    assert [(row.value, row.at_least) for row in rows] == [
        (pytest.approx(3), None),
        (None, pytest.approx(11)),
    ]


def test_the_reason_for_no_size_is_not_that_of_an_absurd_trial():
    body = """
    inputs: {x: {}, mu: {default: -1}}
    checks: {k: {resistance: sqrt(1000 - x) * log(mu), load: 1}}
    """
    assert "logarithm" in sized(None, body, solve="x").rows[0].status
