from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

from kijun.reliability import fosm
from kijun.reliability.distributions import between, constant, gumbel, lognormal, normal
from kijun.reliability.form import form
from kijun.reliability.methods import analyse
from kijun.reliability.problem import JointGradient, Problem
from kijun.reliability.sampling import Sampling
from kijun.reliability.sorm import sorm
from kijun.reliability.status import Status
from kijun.reliability.variables import Variables
from tests.reliability.problems import benchmark, problem, standard


@pytest.mark.parametrize("method", ["fosm", "form", "sorm", "auto"])
def test_beta_is_negative_when_the_mean_point_fails(method):
    result, points = analyse(problem(np.subtract, normal(2, 1), normal(4, 1)), method, Sampling())
    assert result.beta == pytest.approx([-1.41421], abs=1e-5)
    assert result.pf == pytest.approx([0.92135], abs=1e-5)
    assert points.alpha[0] == pytest.approx([0.70711, -0.70711], abs=1e-5)
    assert points.x[0] == pytest.approx([3, 3])


def test_constants_and_unused_variables_have_no_sensitivity():
    variables = [normal(4, 1), normal(2, 1), constant(1), *[gumbel(3, 1)] * 3]
    points = form(problem(lambda r, s, k, *unused: k * r - s, *variables))
    assert points.beta == pytest.approx([1.41421], abs=1e-5)
    assert points.alpha[0, 2:].tolist() == [0, 0, 0, 0]


def test_a_step_into_undefined_ground_is_shortened():
    assert form(problem(lambda x: np.sqrt(x) - 0.5, normal(1, 0.5))).beta == pytest.approx([1.5])


def test_nearly_fully_correlated_lognormals():
    variables = lognormal(1.1, 0.55), lognormal(1, 0.5)
    points = form(problem(np.subtract, *variables, correlation=[[1, 0.995], [0.995, 1]]))
    assert points.beta == pytest.approx([2.13067], abs=1e-5)
    assert points.alpha[0] == pytest.approx([0.70711, -0.70711], abs=1e-5)


def test_the_iteration_limit_gives_no_beta_and_no_sorm():
    curved = benchmark("RP8")
    points = form(curved, iterations=1)
    second = sorm(curved, points)
    assert np.isnan([points.beta, second.beta, second.pf]).all()
    assert "iteration limit" in second.explain(0).en


@pytest.mark.parametrize(
    ("limit_state", "status"),
    [
        (problem(np.subtract, between(2, 3), between(0, 1)), Status.STALLED),
        (standard(lambda a: 1 + 0 * a, 1), Status.NO_SLOPE),
        (standard(lambda a: np.log(a - 1), 1), Status.UNDEFINED_AT_START),
    ],
)
def test_form_says_why_it_has_no_answer(limit_state, status):
    points = form(limit_state)
    assert points.status[0] == status
    assert np.isnan(points.beta[0])


def test_a_start_without_slope_is_left():
    assert form(standard(lambda a, b: 3 - a * b, 2)).beta == pytest.approx([np.sqrt(6)])


@pytest.mark.parametrize(
    "margin",
    [
        lambda a, b: (10 + 5 * a) ** 3 + (9.9 + 5 * b) ** 3 - 18,
        lambda a, b: (10 + 5 * a) ** 4 + 2 * (10 + 5 * b) ** 4 - 20,
        lambda a, b: 3 - b + 4 * (a - 0.5) ** 2,
    ],
)
def test_limit_states_on_which_the_plain_iteration_zigzags(margin):
    constraint = {"type": "eq", "fun": lambda u: margin(*u) / margin(0, 0)}
    nearest = optimize.minimize(lambda u: u @ u, [-1, -1], constraints=constraint, tol=1e-13)
    assert form(standard(margin, 2)).beta == pytest.approx([np.sqrt(nearest.fun)], rel=1e-5)


def test_a_batch_matches_the_closed_form_of_each_design():
    means = np.linspace(0.5, 9, 500)
    variables = Variables.of([lognormal(means, 0.2 * means), lognormal(1, 0.3)])
    batch = Problem.of(variables, lambda x, _: x[0] - x[1], 500, lambda x, _: [1.0, -1.0])
    exact = np.log(means * np.sqrt(1.09 / 1.04)) / np.sqrt(np.log(1.04 * 1.09))
    assert form(batch).beta == pytest.approx(exact, abs=1e-7)


class Parabolas(JointGradient):
    """c − b + k·(a − ½)², with c and k by design. The steeper ones need a line search."""

    c, k = (each.reshape(-1, 1) for each in np.meshgrid([-1.0, 1, 3], [0, 0.1, 1, 4, 20]))

    def margin(self, x, designs):
        return self.c[designs] - x[1] + self.k[designs] * (x[0] - 0.5) ** 2

    def with_margin(self, x, designs):
        return [self.margin(x, designs), 2 * self.k[designs] * (x[0] - 0.5), -1.0]


@pytest.mark.parametrize("shift", [0, 0.5])
def test_designs_that_leave_the_batch_in_turn_each_reach_their_own_point(shift):
    curves, variables = Parabolas(), Variables.of([normal(0, 1)] * 2)
    points = form(Problem.of(variables, curves.margin, len(curves.c), curves).shifted(shift))
    a = np.linspace(-4, 4, 800_001)
    b = curves.c + shift + curves.k * (a - 0.5) ** 2
    sign = np.sign(curves.c + shift + curves.k / 4)[:, 0]
    assert points.beta == pytest.approx(sign * np.hypot(a, b).min(axis=1), abs=1e-6)
    assert -points.beta[:, None] * points.alpha == pytest.approx(points.u, abs=1e-5)


@pytest.mark.parametrize("correlation", [0, 0.3])
def test_a_design_has_the_same_bits_alone_and_in_a_batch(correlation):
    means = np.linspace(14, 30, 9)
    parts = [lognormal(means, 0.1 * means), *(gumbel(1, 0.2 + j / 50) for j in range(11))]
    matrix = np.where(np.eye(12), 1, correlation) if correlation else None
    batch = Problem.of(Variables.of(parts, matrix), lambda x, _: x[0] - sum(x[1:]), len(means))
    together = form(batch)
    assert together.found.all()
    for row in range(len(means)):
        alone = form(batch.take(np.array([row])))
        assert (alone.beta[0], *alone.x[0]) == (together.beta[row], *together.x[row])


def test_a_weight_on_a_density_shortens_that_variables_move():
    # Least u₁² + 2·u₂² on u₁ + u₂ = 3.
    points = form(standard(lambda a, b: 3 - a - b, 2), weights=[1, 2])
    assert points.x[0] == pytest.approx([2, 1])


@pytest.mark.parametrize("side", [1, -1])
def test_sorm_on_a_paraboloid(side):
    bowl = standard(lambda a, b, c: side * (3 - a + 0.1 * b**2 - 0.05 * c**2), 3)
    ratio = stats.norm.pdf(3) / stats.norm.sf(3)
    expected = stats.norm.sf(3) / np.sqrt((1 + 0.2 * ratio) * (1 - 0.1 * ratio))
    assert sorm(bowl, form(bowl)).beta == pytest.approx([side * stats.norm.isf(expected)], rel=1e-5)


def test_sorm_refuses_a_curvature_beyond_its_formula():
    dome = standard(lambda a, b: 3 - a - 0.16 * b**2, 2)
    result = sorm(dome, form(dome))
    assert result.status[0] == Status.TOO_CURVED
    assert np.isnan(result.pf[0])


def test_second_order_mean_is_exact_for_a_quadratic():
    quantity = problem(
        lambda a, b: a * b + a**2, normal(3, 0.5), gumbel(2, 0.4), correlation=[[1, 0.3], [0.3, 1]]
    )
    first, second = fosm.moments(quantity), fosm.moments(quantity, second_order=True)
    assert first.mean == pytest.approx([15])
    assert second.mean == pytest.approx([15 + 0.3 * 0.5 * 0.4 + 0.25], rel=1e-7)
    assert second.std == pytest.approx([np.sqrt(4**2 + 1.2**2 + 2 * 0.3 * 4 * 1.2)])


def test_a_corner_at_the_mean_has_no_second_order_mean():
    result = fosm.moments(standard(lambda a: np.maximum(a, 0), 1), second_order=True)
    assert result.status[0] == Status.NOT_SMOOTH
    assert np.isnan(result.mean[0])


def test_resistance_and_load_taken_as_independent():
    shared = normal(1, 0.2)
    resistance, load = (problem(f, shared) for f in (lambda e: 10 - 2 * e, lambda e: 5 * e))
    margin = fosm.independent_difference(fosm.moments(resistance), fosm.moments(load))
    assert fosm.index(margin).beta == pytest.approx([3 / np.hypot(0.4, 1.0)])
    assert margin.alpha[0] == pytest.approx([-1])


def test_a_noisy_margin_converges_in_few_calls():
    calls = []

    def margin(a, b):
        calls.append(1)
        return 3 - 0.6 * a - 0.8 * b + 1e-6 * np.sin(1e7 * a * b + 1e6 * a)

    assert form(replace(standard(margin, 2), noisy=True)).beta == pytest.approx([3], abs=1e-3)
    assert len(calls) < 12
