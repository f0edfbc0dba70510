import pytest

import kijun
from tests.support import edition, model, refusal

pytestmark = pytest.mark.usefixtures("scratch")


def test_a_design_has_one_row_unless_its_values_differ_by_check():
    rules = edition("factors: [{check: sliding, target: W, value: 0.5}, {target: P, value: 2}]")

    def rows(name):
        return [
            (r.check, r.values[name]) for r in kijun.eval(model(), {"B": "3 m"}, rules, show=name)
        ]

    assert rows("P") == [(None, 200)]
    assert rows("W") == [("sliding", 150), ("overturning", 300)]


def test_only_the_inputs_that_are_needed_are_required():
    assert kijun.evaluate(model(), show="P").rows[0].values == {"P": 100}
    assert "the input `B` is missing" in refusal(kijun.evaluate, "m.yaml", show="W")
    assert "did you mean `gamma`" in refusal(kijun.evaluate, "m.yaml", show="gama")


def test_editions_of_a_model_without_checks_are_compared():
    path = model("inputs: {q: {unit: kPa}}\nquantities: {s: {formula: q / 2, unit: kPa}}")
    editions = [edition("title: plain", "a"), edition("formulas: {s: q / 4}", "b")]
    table = kijun.compare(path, {"q": "80 kPa"}, editions).to_pandas()
    assert dict(zip(table["edition"], table["s [kPa]"], strict=True)) == {"a": 40, "b": 20}


def test_an_assumption_is_named_only_for_the_designs_that_rest_on_it():
    body = """
    inputs: {x: {default: 2 * guess}, k: {default: 0}}
    constants: {guess: {value: 1, assumed: a guess}}
    quantities: {y: x if k == 0 else 1 if k == 1 else guess}
    """
    designs = [{"x": 1}, {"k": 0}, {"k": 1}, {"x": 1, "k": 2}]
    rows = kijun.evaluate(model(body), designs, show="y")
    assert [row.assumed for row in rows] == [False, True, False, True]


def test_a_table_unfolds_into_lines():
    body = "inputs: {x: {type: list, unit: m}}\nquantities: {y: 2 * x, n: count(x)}"
    table = kijun.evaluate(model(body), [{"x": ["1 m", "3 m"]}, {"x": "5 m"}]).to_pandas()
    assert table[["design", "row", "y [m]", "n"]].to_numpy().tolist() == [
        ["1", 1, 2, 2],
        ["1", 2, 6, 2],
        ["2", 1, 10, 1],
    ]


def test_a_design_that_no_check_concerns_keeps_its_row():
    path = model("inputs: {x: {}}\nquantities: {y: 2 * x}\nchecks: {k: {when: x > 1, margin: y}}")
    rows = kijun.evaluate(path, {"x": [0.5, 2]}).rows
    assert [(row.design, row.check, row.values["y"]) for row in rows] == [
        ("1", None, 1),
        ("2", None, 4),
    ]


def test_a_design_for_which_no_situation_runs_is_named():
    path = model("situations: {seismic: {requires: [k]}}\ninputs: {k: {}}\nquantities: {y: 2 * k}")
    result = kijun.evaluate(path, [{"k": 0.1}, {}])
    assert [row.values["y"] for row in result] == [0.2]
    assert "No situation runs (design 2)." in result.warnings
