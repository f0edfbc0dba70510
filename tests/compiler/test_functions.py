import math

import pytest
from scipy.optimize import brentq

import kijun
from tests.support import model, refusal, spec, values

pytestmark = pytest.mark.usefixtures("scratch")

WAVES = """
functions:
  wave_length:
    parameters: {T: {unit: s, above: 0}, h: {unit: m, default: 10}}
    steps:
      L0: 9.81 m/s^2 * T^2 / (2 * pi)
    root: {equation: wave_length == L0 * tanh(2 * pi * h / wave_length), between: [0.01, 2 * L0]}
    unit: m
    assumed: linear waves
  celerity:
    parameters: {T: {unit: s}, h: {unit: m}}
    formula: wave_length(h=h, T=T) / T
"""


def wave_length(period, depth):
    deep = 9.81 * period**2 / (2 * math.pi)
    return brentq(lambda L: L - deep * math.tanh(2 * math.pi * depth / L), 0.01, 1e4, xtol=1e-13)


def using_waves(formula, inputs="T: {unit: s}"):
    spec("library", "waves", WAVES)
    return f"libraries: [waves]\ninputs: {{{inputs}}}\nquantities:\n  y: {formula}"


def test_a_library_function_may_hold_a_root_and_call_another():
    periods = [3, 8, 20]
    found = values(using_waves("celerity(T, 15 m)"), {"T [s]": periods})
    assert found == pytest.approx([wave_length(T, 15) / T for T in periods], rel=1e-12)


def test_a_function_works_row_by_row_and_takes_defaults():
    body = using_waves("wave_length(T)", "T: {type: list, unit: s}")
    expected = [wave_length(5, 10), wave_length(9, 10)]
    assert values(body, [{"T": ["5 s", "9 s"]}])[0] == pytest.approx(expected)


def test_a_function_is_undefined_outside_its_range_and_names_its_assumption():
    result = kijun.evaluate(model(using_waves("wave_length(T)")), {"T": "-1 s"})
    assert result.rows[0].reasons == {"y": "in `wave_length`, `T` must be above 0 s"}
    assert result.warnings == ["Assumed (wave_length): linear waves"]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("celerity(T, T)", "`h` takes m, not s"),
        ("celerity(T)", "also needs h"),
        ("celerity(T, depth=1 m)", "has no argument `depth`"),
        ("celerty(T, 1 m)", "did you mean `celerity`"),
    ],
)
def test_a_bad_call_is_refused(call, words):
    assert words in refusal(values, using_waves(call), {"T": "1 s"})


def test_recursion_is_refused():
    body = """
    functions:
      f: {parameters: {x: {}}, formula: g(x)}
      g: {parameters: {x: {}}, formula: f(x)}
    """
    assert "f → g → f" in refusal(kijun.validate, spec("library", "loop", body))


ROOT = "inputs: {a: {}}\nquantities:\n  y: {root: {equation: %s, between: [0, 10]}}"


def test_a_root_is_found_for_each_design():
    assert values(ROOT % "y^3 == a", {"a": [8, 0, 1000, 2]}) == pytest.approx(
        [2, 0, 10, 2 ** (1 / 3)]
    )


@pytest.mark.parametrize("equation", ["y^2 == -a", "y == 20 * a", "1 / (y - pi * a) == 0"])
def test_no_root_is_undefined_even_at_a_pole(equation):
    (row,) = kijun.evaluate(model(ROOT % equation), {"a": 1})
    assert row.values == {"y": None}
    assert "no root between its bounds" in row.reasons["y"]


def test_a_jump_is_no_root_however_far_the_bounds_lie():
    """The left side jumps from 8 to 18 at y = 2."""
    body = ROOT.replace("10]", "10000]") % "y^3 + (0 if y < 2 else 10) == a"
    assert values(body, {"a": [1, 12, 37]}) == [pytest.approx(1), None, pytest.approx(3)]


def test_a_root_is_found_where_rounding_blurs_it():
    sizes = [n / 7 for n in range(1, 60)]
    flat = ROOT % "y^3 - 3 * y^2 * a + 3 * y * a^2 == a^3"
    assert values(flat, {"a": sizes}) == pytest.approx(sizes, rel=1e-4)
    near_zero = ROOT.replace("[0,", "[-1.3,") % "exp(y) * a == a + 1e-15"
    assert values(near_zero, {"a": sizes}) == pytest.approx([0] * len(sizes), abs=1e-13)


def test_the_roots_of_rows_cannot_depend_on_each_other():
    body = """
    inputs: {x: {type: list}}
    quantities:
      y: {root: {equation: y + above(%s) == x, between: [-50, 50]}}
    """
    assert values(body % "x", [{"x": [8, 1, 7]}]) == [pytest.approx([8, -7, -2])]
    assert "that of another row" in refusal(values, body % "y * x", [{"x": [8, 1, 7]}])


def test_a_root_may_sum_over_a_table():
    body = """
    inputs: {x: {type: list}}
    quantities:
      y: {root: {equation: sum(x - y) == 0, between: [-100, 100]}}
    """
    assert values(body, [{"x": [1, 2, 6]}, {"x": [5]}]) == pytest.approx([3, 5])


def test_a_model_extends_another_and_may_compute_its_inputs():
    model("inputs: {a: {}, b: {default: 1}}\nquantities: {y: a + b}", "base")
    assert values("extends: base\ninputs: {c: {}}\nquantities: {a: 2 * c}", {"c": 4}) == [9]
