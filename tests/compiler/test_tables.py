import pytest

import kijun
from tests.support import edition, model, refusal, values

pytestmark = pytest.mark.usefixtures("scratch")

SOIL = """
inputs:
  z: {unit: m, default: 2.5}
  layers:
    columns:
      h: {unit: m, above: 0}
      gamma: {unit: kN/m^3, default: 20}
      soil: {choices: [sand, clay], default: sand}
tables:
  t:
    columns: {x: {unit: m}, f: {}, soil: {choices: [sand, clay, peat]}}
    rows: [[0, 10, sand], [200 cm, 20, clay], [4, 60, peat]]
quantities:
  y: >-
    %s
"""
DESIGNS = [
    {"layers": [{"h": "1 m", "gamma": "18 kN/m3"}, {"h": "2 m", "soil": "clay"}, {"h": "3 m"}]},
    {"layers": [{"h": "4 m"}], "z": "4 m"},
]


@pytest.mark.parametrize(
    ("formula", "first", "second"),
    [
        ("sum(layers.gamma * layers.h)", 118, 80),
        ("mean(layers.h)", 2, 4),
        ("min(layers.h) + max(layers.h)", 4, 8),
        ("first(layers.gamma) + last(layers.gamma)", 38, 40),
        ("count(layers)", 3, 1),
        ('count(layers.soil == "clay")', 1, 0),
        ("cumsum(layers.h)", [1, 3, 6], [4]),
        ("above(layers.h)", [0, 1, 3], [0]),
        ("previous(layers.h, 9 m)", [9, 1, 2], [9]),
        ("row(layers)", [1, 2, 3], [1]),
        ("layers.h / sum(layers.h) * 6", [1, 2, 3], [6]),
        ("step(z, above(layers.h), layers.soil)", "clay", "sand"),
        ("interp(z, t.x, t.f)", 30, 60),
        ("interp(z + 1 m, t.x, t.f)", 50, None),
        ("interp(layers.h, t.x, t.f)", [15, 20, 40], [60]),
        ("lookup(layers.soil, t.soil, t.f)", [10, 20, 10], [10]),
        ('lookup("sand", layers.soil, layers.h)', None, 4),
        ('total("sand", layers.soil, layers.h)', 4, 4),
        ("total(t.soil, layers.soil, layers.h)", [4, 2, 0], [4, 0, 0]),
        ("given(layers.gamma)", [True, False, False], [False]),
        ("sum(sqrt(layers.h / (1 m) - 2))", None, 2**0.5),
    ],
)
def test_rows(formula, first, second):
    assert values(SOIL % formula, DESIGNS[:1]) == [pytest.approx(first)]
    assert values(SOIL % formula, DESIGNS) == [pytest.approx(first), pytest.approx(second)]


def test_a_column_that_no_design_gives_takes_its_default():
    designs = {"layers": [{"h": "1 m"}, {"h": "2 m"}]}
    assert values(SOIL % "last(layers.gamma) + max(layers.gamma)", designs) == [40]
    assert values(SOIL % "layers.gamma", designs) == [[20, 20]]


def test_a_default_may_use_its_own_row():
    body = """
    inputs:
      t: {columns: {a: {}, b: {default: 2 * t.a}}}
    quantities: {y: t.b}
    """
    assert values(body, {"t": [{"a": 1}, {"a": 2, "b": 7}]}) == [[2, 7]]


def test_an_optional_table_may_be_empty():
    body = """
    inputs:
      loads: {optional: true, columns: {q: {}}}
    quantities: {y: sum(loads.q) + count(loads)}
    """
    assert values(body) == [0]
    assert values(body, [{"id": "a"}, {"id": "b", "loads": [{"q": 5}]}]) == [0, 6]


def test_a_list_is_a_table_of_one_column():
    body = "inputs: {q: {type: list, unit: kPa}}\nquantities: {y: mean(q)}"
    assert values(body, [{"q": ["10 kPa", "0.02 MPa"]}, {"q": "7 kPa"}]) == [15, 7]


def test_a_factor_on_a_column_can_differ_by_row():
    rows = """
    factors:
      - {target: layers.gamma, when: layers.soil == "sand", value: 0.5}
      - {target: layers.gamma, when: layers.soil == "clay", value: 2}
    """
    path = model(SOIL % "sum(layers.gamma * layers.h)")
    assert [r.values["y"] for r in kijun.evaluate(path, DESIGNS, edition(rows))] == [119, 40]


def test_a_bad_row_is_refused_by_its_place():
    text = refusal(values, SOIL % "sum(layers.h)", {"layers": [{"h": "1 m"}, {"h": "-2 m"}]})
    assert "`layers.h` must be above 0 m" in text
    assert "layers.h = -2 m" in text
    assert "no value for `layers.h`" in refusal(
        values, SOIL % "sum(layers.h)", {"layers": [{"h": "1 m"}, {"soil": "clay"}]}
    )
    assert "the input `layers` is missing" in refusal(values, SOIL % "sum(layers.h)")


def test_rows_of_two_tables_do_not_mix():
    assert "cannot combine the rows" in refusal(values, SOIL % "layers.h + t.x", DESIGNS)


def test_an_empty_table_has_no_first_row_although_its_column_has_a_default():
    body = """
    inputs: {t: {optional: true, columns: {h: {}, g: {default: 18}}}}
    quantities: {y: first(t.g)}
    """
    assert values(body, [{"t": [{"h": 1}, {"h": 2, "g": 20}]}, {}]) == [18, None]


def test_a_column_that_is_all_defaults_has_no_value_where_no_row_is_found():
    body = """
        inputs: {x: {}, t: {columns: {k: {}, v: {default: 4}}}}
        quantities: {y: {formula: 'lookup(x, t.k, t.v)'}}
    """
    designs = [{"x": x, "t": [{"k": 1}, {"k": 2}]} for x in (2, 7)]
    assert values(body, designs) == [4, None]
