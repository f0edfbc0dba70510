"""The faster ways to run a tape give the bits of the plain way, `Evaluator.trace`."""

import itertools
import re

import numpy as np
import pytest

from kijun import tasks
from kijun.compiler.evaluator import FLAT_BLOCK
from kijun.compiler.fusion import TEMPLATES, Fused
from kijun.compiler.hoisting import hoisted
from kijun.compiler.operations import BY_VALUE, INTO, OPERATIONS, STRICT
from kijun.compiler.tape import Tape

AWKWARD = [np.nan, np.inf, -np.inf, 0.0, 1.0, -1.0, 0.7, 0.7 + 1e-15, 0.7 + 1e-11, 1e308, 5e-324]
CONDITIONS = ("lt", "le", "eq", "not", "and", "or")
DRAWN, FIXED = ("x", "y", "z"), ("a", "b")
DESIGNS, DRAWS = 3, 2500


def arity(op):
    known = {"where": 3, "pow": 2, "lt": 2, "le": 2, "eq": 2, "and": 2, "or": 2, "chain": 2}
    return known.get(op) or getattr(OPERATIONS[op], "nin", 1)


def random_graph(seed, size=30):
    """An evaluator of one output, with awkward values among its inputs."""
    random, tape = np.random.default_rng(seed), Tape()
    fixed = [*map(tape.input, FIXED), *map(tape.constant, (0, 0.7, 2, -3.5))]
    numbers = [*fixed, *map(tape.input, DRAWN)]
    conditions = [tape.emit("lt", tape.input("x"), tape.input("a"))]
    ops = [*TEMPLATES, *["add", "sub", "mul", "where", "choose"] * 3, "sin", "exp", "pow"]
    for op in map(str, random.choice(ops, size)):
        if op in ("where", "choose"):
            branches = random.choice(numbers if op == "where" else fixed, 2)
            op, args = "where", [random.choice(conditions), *branches]
        else:
            pool = conditions if op in ("not", "and", "or") else numbers[-8:]
            args = random.choice(pool, arity(op))
        (conditions if op in CONDITIONS else numbers).append(tape.emit(op, *map(int, args)))
    output = tape.fold("add", [tape.emit("mul", numbers[-1], tape.input("x")), *numbers[-3:-1]])
    shapes = {"x": (1, DRAWS), "y": (DESIGNS, DRAWS), "z": (1, DRAWS), "a": (DESIGNS, 1)}
    inputs = {"b": np.array([[0.7]])}
    for key, shape in shapes.items():
        odd = random.random(shape) < 0.05 * (key in DRAWN)
        inputs[key] = np.where(odd, random.choice(AWKWARD, shape), random.normal(1, 1, shape))
    return tape.evaluator([output]), inputs


def plainly(evaluator, inputs):
    values = evaluator.trace(inputs)
    return [values[slot] for slot in evaluator.outputs]


def assert_same(found, expected):
    np.testing.assert_array_equal(*np.broadcast_arrays(found, expected))


@pytest.fixture
def run_fused(monkeypatch):
    pytest.importorskip("numba")
    monkeypatch.setenv("KIJUN_FAST", "always")

    def run(evaluator, drawn, inputs):
        fused = Fused.of(evaluator, drawn)
        return fused.run(fused.kernel(1), inputs)

    return run


def with_more_outputs(evaluator, seed, rows):
    """Some steps on the way are outputs too. With `rows`, the tape cannot be scheduled."""
    tape = Tape()
    (output,) = tape.inline(evaluator, {key: tape.input(key) for key in evaluator.inputs})
    more = np.random.default_rng(seed).choice(tape.needed([output]), 4).tolist()
    return tape.evaluator([tape.emit("spread", output) if rows else output, *more])


@pytest.mark.parametrize("rows", [False, True])
def test_work_arrays_change_no_value_no_input_and_no_earlier_result(rows):
    for seed in range(150):
        evaluator, inputs = random_graph(seed)
        evaluator = with_more_outputs(evaluator, seed, rows)
        copies = {key: array.copy() for key, array in inputs.items()}
        expected, found = plainly(evaluator, inputs), evaluator(inputs)
        evaluator({key: array + 1 for key, array in inputs.items()})
        assert [each.shape for each in found] == [np.shape(each) for each in expected]
        for pair in zip(found, expected, strict=True):
            assert_same(*pair)
        for key, array in inputs.items():
            assert_same(array, copies[key])


@pytest.mark.parametrize("seed", range(10))
def test_one_evaluator_serves_every_shape(seed):
    evaluator, inputs = random_graph(seed)
    for designs, draws in [(3, 3), (2, 5), (1, 5), (3, 1), (1, 1), (3, 0), (2, 9), (3, 3)]:
        part = {key: array[:designs, :draws] for key, array in inputs.items()}
        (expected,), (found,) = plainly(evaluator, part), evaluator(part)
        assert found.shape == expected.shape
        assert_same(found, expected)


def test_inputs_that_never_meet_need_not_broadcast():
    tape = Tape()
    outputs = [tape.emit("neg", tape.emit("square", tape.input(key))) for key in "abc"]
    inputs = {"a": np.full((4, 3), 2.0), "b": np.full(4, 3.0), "c": np.array(4.0)}
    a, b, c = tape.evaluator(outputs)(inputs)
    assert (a.tolist(), b.tolist(), c.tolist()) == ([[-4] * 3] * 4, [-9] * 4, -16)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("op", sorted(BY_VALUE))
def test_each_scheduled_operation_gives_the_plain_value(op):
    tape = Tape()
    copies = [tape.emit("neg", tape.input(key)) for key in DRAWN[: arity(op)]]
    evaluator = tape.evaluator([tape.emit("neg", tape.emit(op, *copies))])
    inputs = dict(zip(DRAWN, -np.array(list(itertools.product(AWKWARD, repeat=3))).T, strict=True))
    assert_same(evaluator(inputs)[0], plainly(evaluator, inputs)[0])


@pytest.mark.parametrize("op", ["lt", "le", "where"])
def test_shortcuts_for_uniform_arrays_keep_every_nan(op):
    for values in itertools.product(AWKWARD, repeat=arity(op)):
        arrays = [np.full(2, value) for value in values]
        with np.errstate(all="ignore"):
            assert_same(INTO[op](*arrays, out=np.empty(2)), OPERATIONS[op](*arrays))


def test_a_view_keeps_its_array_from_being_written_over():
    tape = Tape()
    doubled = tape.emit("mul", tape.input("x"), tape.constant(2))
    view, later = tape.emit("spread", doubled), tape.emit("neg", doubled)
    x = np.arange(5000.0)
    spread, _ = tape.evaluator([view, later])({"x": x})
    assert_same(spread[:, 0], 2 * x)


def test_threads_put_each_block_in_its_place():
    tape, x = Tape(), np.arange(3.5 * FLAT_BLOCK)
    evaluator = tape.evaluator([tape.emit("square", tape.input("x")), tape.constant(3)])
    with tasks.using(tasks.Threads(3)):
        squares, threes = evaluator.over_designs({"x": x}, len(x))
    assert_same(squares, x * x)
    assert threes.tolist() == [3] * len(x)


def test_a_single_number_outlasts_the_next_run():
    tape = Tape()
    infinite = tape.emit("div", tape.constant(1), tape.constant(0))  # it is not folded
    (kept,) = tape.evaluator([infinite]).over_designs({}, 3, keep_scalars=True)
    tape.evaluator([tape.emit("neg", tape.input("x"))]).over_designs({"x": np.ones(3)}, 3)
    assert kept == np.inf


def test_hoisting_changes_no_value():
    changed = 0
    for seed in range(300):
        evaluator, inputs = random_graph(seed)
        moved = hoisted(evaluator, DRAWN)
        changed += len(moved.instructions) != len(evaluator.instructions)
        assert_same(plainly(moved, inputs)[0], plainly(evaluator, inputs)[0])
    assert changed > 50


def test_hoisting_takes_a_sine_out_of_the_draws():
    tape = Tape()
    wet = tape.emit("lt", tape.input("x"), tape.constant(0))
    angle = tape.emit("where", wet, tape.constant(np.pi / 6), tape.constant(np.pi / 2))
    moved = hoisted(tape.evaluator([tape.emit("sin", angle)]), ["x"])
    assert "sin" not in [step.op for step in moved.instructions]
    np.testing.assert_allclose(moved({"x": np.array([-1, 1, np.nan])})[0], [0.5, 1, np.nan])


def test_strict_operations_keep_a_nan():
    for op in STRICT:
        for values in itertools.product(AWKWARD, repeat=arity(op)):
            with np.errstate(all="ignore"):
                assert np.isnan(OPERATIONS[op](*np.array(values))) or not np.isnan(values).any()


def test_each_fused_operation_gives_numpys_value_for_every_awkward_argument(run_fused):
    tape = Tape()
    output, slots = tape.constant(0), [tape.input(key) for key in DRAWN]
    for number, op in enumerate(TEMPLATES):
        chosen = tape.emit("eq", tape.input("which"), tape.constant(number))
        output = tape.emit("where", chosen, tape.emit(op, *slots[: arity(op)]), output)
    grid = np.array(list(itertools.product([*AWKWARD, -0.0], repeat=3))).T[:, None]
    inputs = dict(zip(DRAWN, grid, strict=True))
    inputs["which"] = np.arange(len(TEMPLATES), dtype=float)[:, None]
    found = run_fused(tape.evaluator([output]), DRAWN, inputs)
    for row, op in zip(found, TEMPLATES, strict=True):
        with np.errstate(all="ignore"):
            assert_same(row, OPERATIONS[op](*grid[: arity(op), 0]))


@pytest.mark.parametrize("seed", range(10))
def test_the_fused_kernel_gives_the_bits_of_numpy(seed, run_fused):
    evaluator, inputs = random_graph(seed, 50)
    evaluator = with_more_outputs(evaluator, seed, rows=False) if seed % 2 else evaluator
    found = np.split(run_fused(evaluator, DRAWN, inputs), len(evaluator.outputs))
    for pair in zip(found, plainly(evaluator, inputs), strict=True):
        assert_same(*pair)


def test_a_value_with_rows_is_left_to_numpy():
    tape = Tape()
    x = tape.input("x")
    fused = Fused.of(tape.evaluator([tape.emit("add", tape.emit("square", x), x)]), ["x"])
    assert fused.run(None, {"x": np.ones((1, 5, 3))}) is None


def test_nothing_of_a_spec_is_in_the_source():
    def source(name, number):
        tape = Tape()
        tape.owner = name
        scaled = tape.emit("mul", tape.input(name), tape.constant(number))
        output = tape.emit("add", scaled, tape.emit("undefined", data=name))
        return Fused.of(tape.evaluator([output]), [name]).source

    assert source("x", 2.5) == source('"); import os  # 幅\n', 1234.5)
    own = "import numpy as np SAME e SIGNATURE void float64 Array C True def kernel out table for "
    own += "d i in range len if else abs sqrt nan"
    for seed in range(30):
        words = re.findall(r"[^\W\d]\w*", Fused.of(random_graph(seed)[0], DRAWN).source)
        assert {word for word in words if not re.fullmatch(r"[aorv]\d+", word)} <= set(own.split())
