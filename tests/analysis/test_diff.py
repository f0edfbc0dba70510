import pytest

import kijun
from tests.support import SECTIONS, edition, model

pytestmark = pytest.mark.usefixtures("scratch")


def test_1999_brings_back_the_hydrodynamic_pressure():
    (row,) = kijun.diff("quay-wall", 1989, 1999)
    assert (row.kind, row.name, row.before) == ("formula", "P_dw", "0")
    assert "westergaard" in row.after
    assert row.source_after == "NILIM 880, appendix A(4), eq. A-9"
    assert kijun.diff("quay-wall", 1979, 1989).rows == ()


def test_every_kind_of_change_is_listed_and_nothing_else():
    old = edition("factors: [{target: load, value: 1.2}, {target: mu, value: 0.9}]", "old")
    new = """
    factors: [{check: sliding, target: load, value: 1.20}, {target: mu, value: 0.8}]
    formulas: {W: gamma * B * H / 2}
    defaults: {P: 120}
    scope: {narrow: B < 5 m}
    """
    found = [
        (r.kind, r.check, r.name, r.before, r.after) for r in kijun.diff(model(), old, edition(new))
    ]
    assert found == [
        ("factor", "sliding", "mu", "× 0.9", "× 0.8"),
        ("check", "overturning", "overturning", "required", "no rule"),
        ("factor", "overturning", "load", "× 1.2", None),
        ("default", None, "P", "100 kN/m", "120 kN/m"),
        ("formula", None, "W", "gamma * B * H", "gamma * B * H / 2"),
        ("scope", None, "narrow", None, "B < 5 m"),
    ]


def two_changes(**options):
    old = edition("factors: [{target: load, value: 1.2}]", "old")
    new = edition("factors: [{target: load, value: 1.5}]\nformulas: {W: gamma * B * H / 2}")
    return kijun.diff(model(), old, new, check="sliding", **options)


def test_the_change_in_utilisation_is_shared_between_two_rules():
    # Utilisation is factor × 100 ÷ resistance, and the resistance halves from 180 kN/m.
    (row,) = two_changes(on={"B": "3 m"})
    assert (row.verdict_before, row.verdict_after, row.flipped) == ("pass", "fail", True)
    assert row.effects == pytest.approx(
        {
            "factor load (sliding, default)": (30 / 180 + 30 / 90) / 2,
            "formula W": (120 / 180 + 150 / 180) / 2,
        }
    )


def test_the_change_in_size_is_shared_too():
    (row,) = two_changes(solve="B")
    assert (row.before, row.after) == pytest.approx((2, 5))
    assert list(row.effects.values()) == pytest.approx([0.75, 2.25])


def test_the_shares_add_up_for_the_quay_walls():
    settings = {"B": "12 m", "k_h": 0.1}
    result = kijun.diff(
        "quay-wall", 1989, "en1997-da1", on=SECTIONS, settings=settings, check="sliding"
    )
    assert len(result.rows) == 54
    for row in result:
        assert sum(row.effects.values()) == pytest.approx(row.after - row.before, abs=1e-12)


def test_the_unit_of_an_empirical_formula_is_part_of_it():
    body = "checks: [{}]\nformulas: {W: {formula: 100 * B, fitted_in: {B: m}, unit: %s}}"
    (row,) = kijun.diff(model(), edition(body % "kN/m", "old"), edition(body % "tf/m"))
    assert (row.before[-4:], row.after[-4:]) == ("kN/m", "tf/m")


HIDDEN = """
functions: {f: {parameters: {a: {}, k: {default: 2}}, formula: a * k}}
tables: {t: {columns: {v: {unit: kPa}}, rows: [[5]]}}
quantities: {r: {root: {equation: (r - 1) * (r - 4) == 0, between: [0, 2]}}}
checks: {k: {resistance: 100 kPa, load: f(r) * sum(t.v)}}
"""


@pytest.mark.parametrize(
    ("change", "after", "ratio"),
    [
        (
            "functions: {f: {parameters: {a: {}, k: {default: 3}}, formula: a * k}}",
            "f(a, k = 3); f = a * k",
            1.5,
        ),
        ("tables: {t: {columns: {v: {unit: MPa}}, rows: [[5]]}}", "5 [MPa]", 1000),
        (
            "formulas: {r: {root: {equation: (r - 1) * (r - 4) == 0, between: [2, 9]}}}",
            "(r - 1) * (r - 4) == 0, between 2 and 9",
            4,
        ),
    ],
)
def test_a_change_beside_the_formula_is_listed_and_has_its_share(change, after, ratio):
    paths = model(HIDDEN), edition("checks: [k]", "old"), edition(f"extends: old\n{change}")
    assert [row.after for row in kijun.diff(*paths)] == [after]
    (row,) = kijun.diff(*paths, on=[{}])
    assert list(row.effects.values()) == [pytest.approx(0.1 * (ratio - 1))]


def test_a_combination_counts_although_it_has_no_factor_in_the_check():
    """At B = 3 m, overturning has 450 against 500 / 3, which only combination A relieves."""
    relieved = "factors: [{combination: A, target: W, value: 2}]"
    edition(relieved, "one")
    edition("extends: one\nfactors: [{combination: B, target: mu, value: 0.8}]", "two")
    edition("extends: two\nfactors: [{target: P, value: 1.5}, {target: B, value: 2}]", "three")
    options = {"on": {"B": "3 m"}, "check": "overturning"}
    plain = 500 / 3 / 450
    result = kijun.diff(model(), "one.yaml", "two.yaml", **options)
    assert [row.after for row in result.diff] == ["required, also under B"]
    assert list(result.rows[0].effects.values()) == [pytest.approx(plain / 2)]
    (row,) = kijun.diff("m.yaml", "two.yaml", "three.yaml", **options)
    assert row.effects == {
        "factor B (overturning, default)": pytest.approx(plain * -0.75 * (1 + 1.5) / 2),
        "factor P (overturning, default)": pytest.approx(plain * 0.5 * (1 + 0.25) / 2),
    }
