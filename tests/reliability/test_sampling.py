import pickle
import subprocess
import sys
import threading
import tracemalloc

import numpy as np
import pytest
from scipy import stats

from kijun import tasks
from kijun.reliability.distributions import between, lognormal, normal
from kijun.reliability.form import form
from kijun.reliability.fractiles import fractile_by_form, fractile_by_sampling
from kijun.reliability.likeliest import likeliest_failure
from kijun.reliability.methods import analyse
from kijun.reliability.monte_carlo import monte_carlo
from kijun.reliability.problem import Problem
from kijun.reliability.sampling import Sampling
from kijun.reliability.status import Status
from kijun.reliability.variables import Variables
from tests.reliability.problems import problem, standard

SAMPLING_METHODS = ["mc", "importance", "subset", "auto"]
BETAS = np.array([-1.0, 0.5, 2.0, 3.0])


def _plane(x, designs):
    return BETAS[designs, None] - (x[0] + x[1]) / np.sqrt(2)


PLANES = Problem.of(Variables.of([normal(0, 1)] * 2), _plane, len(BETAS))


class ThroughPickle:
    """Runs tasks as a cluster would: from their pickles, and not in order."""

    def run(self, work):
        copies = [pickle.dumps(task) for task in work]
        return iter([pickle.loads(copy)() for copy in reversed(copies)][::-1])


@pytest.mark.parametrize("method", SAMPLING_METHODS)
def test_estimates_lie_within_their_stated_error(method):
    result, _ = analyse(PLANES, method, Sampling(100_000))
    assert (np.abs(result.pf / stats.norm.sf(BETAS) - 1) < 4 * result.cov).all()
    assert ((result.lower <= result.pf) & (result.pf <= result.upper)).all()
    assert result.ok.all()


@pytest.mark.parametrize("method", ["mc", "importance", "subset"])
def test_the_bounds_cover_the_truth_about_95_times_in_100(method):
    plane, exact = PLANES.take(np.array([2])), stats.norm.sf(2)
    results = [analyse(plane, method, Sampling(3000, seed))[0] for seed in range(100)]
    assert 88 <= sum(each.lower[0] <= exact <= each.upper[0] for each in results) <= 99


@pytest.mark.parametrize("method", SAMPLING_METHODS)
def test_the_numbers_depend_on_the_seed_and_not_on_the_workers(method):
    def figures(executor, seed=7, designs=PLANES):
        with tasks.using(executor):
            result, _ = analyse(designs, method, Sampling(60_000, seed))
        return np.array([result.pf, result.cov])

    alone = figures(tasks.Threads(1))
    assert (figures(tasks.Threads(3)) == alone).all()
    assert (figures(ThroughPickle()) == alone).all()
    assert (figures(None, seed=8) != alone).any()
    assert figures(None, designs=PLANES.take(np.array([2]))) == pytest.approx(alone[:, 2:3])


@pytest.mark.parametrize("method", SAMPLING_METHODS)
def test_undefined_draws_are_reported_and_never_safe(method):
    root = problem(lambda x: np.sqrt(x) - 0.5, normal(1, 0.5))
    result, _ = analyse(root, method, Sampling())
    assert result.pf == pytest.approx([stats.norm.sf(1.5)], rel=0.04)
    assert result.undefined == pytest.approx([stats.norm.sf(2)], rel=0.06)
    assert not result.ok[0]
    assert "undefined on 2." in result.explain(0).en


@pytest.mark.parametrize("method", SAMPLING_METHODS)
@pytest.mark.parametrize("side", [1, -1])
def test_an_impossible_outcome_gives_a_bound(method, side):
    apart = problem(lambda r, s: side * (r - s), between(2, 3), between(0, 1))
    result, _ = analyse(apart, method, Sampling(50_000))
    assert result.status[0] == (Status.NO_FAILURE if side > 0 else Status.NO_SURVIVAL)
    assert result.beta[0] == side * np.inf
    assert result.upper - result.lower == pytest.approx([3.69 / 50_000], rel=0.01)


def test_a_handful_of_failures_is_flagged():
    result = monte_carlo(PLANES, Sampling(3000))
    assert result.status.tolist() == [Status.OK] * 3 + [Status.IMPRECISE]


def test_memory_does_not_grow_with_the_samples():
    tracemalloc.start()
    monte_carlo(PLANES, Sampling(4_000_000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 16e6


def test_an_interrupt_stops_the_work_and_leaves_no_threads():
    calls = []

    def margin(x, designs):
        calls.append(1)
        return x[0]

    def interrupt(label, done, total):
        raise KeyboardInterrupt

    with tasks.using(tasks.Threads(2)), pytest.raises(KeyboardInterrupt):
        monte_carlo(Problem.of(PLANES.variables, margin), Sampling(10**10, progress=interrupt))
    assert len(calls) < 500
    assert not [each for each in threading.enumerate() if each.name.startswith("kijun")]


@pytest.mark.parametrize(
    ("second", "correlation"),
    [(normal(-1, 2), None), (normal(-1, 2), [[1, 0.5], [0.5, 1]]), (lognormal(1, 0.5), None)],
)
def test_joined_blocks_count_what_single_blocks_count(second, correlation):
    planes = Problem.of(Variables.of([normal(0.3, 0.7), second], correlation), _plane, len(BETAS))
    sampling = Sampling(1_000_001)
    alone = monte_carlo(planes.take(np.array([1])), sampling)
    among_many = monte_carlo(planes.take(np.ones(3, dtype=int)), sampling)
    assert 0 < alone.pf[0] == among_many.pf[0]


def test_scipy_stats_is_never_imported():
    code = "import sys, kijun.reliability.methods; sys.exit('scipy.stats' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_likeliest_failure_of_normal_variables_is_the_design_point():
    wall = problem(lambda m, w, p: m * w - p, normal(0.6, 0.09), normal(400, 12), normal(180, 22))
    for weights in (None, [1, 1, 2]):
        sampled, exact = likeliest_failure(wall, Sampling(), weights), form(wall, weights=weights)
        assert sampled.u == pytest.approx(exact.u, abs=0.03)
        assert sampled.alpha == pytest.approx(exact.alpha, abs=0.003)


def test_the_likeliest_failure_follows_the_variables_own_density():
    # A variable that the margin does not use goes to its mode, e^(−σ²) times its median.
    skewed = problem(lambda a, b: 2 - a, normal(0, 1), lognormal(np.sqrt(1.25), np.sqrt(1.25) / 2))
    assert likeliest_failure(skewed, Sampling()).x[0] == pytest.approx([2, 1 / 1.25], abs=0.02)


def test_no_likeliest_failure_without_a_failure():
    points = likeliest_failure(standard(lambda a: 9 - a, 1), Sampling(1000))
    assert points.status[0] == Status.NO_FAILURE


@pytest.mark.parametrize("probability", [0.01, 0.5, 0.95])
def test_fractiles_of_a_product_of_lognormals(probability):
    product = problem(np.multiply, lognormal(2, 0.6), lognormal(3, 0.9))
    exact = stats.lognorm.ppf(probability, np.sqrt(2 * np.log(1.09)), scale=6 / 1.09)
    assert fractile_by_form(product, probability) == pytest.approx([exact], rel=1e-6)
    sampled = fractile_by_sampling(product, probability, Sampling(300_000))
    assert sampled == pytest.approx([exact], rel=0.01)


def test_the_shifted_limit_state_has_the_target_probability():
    sampling = Sampling(100_000)
    shift = -fractile_by_sampling(PLANES, 0.01, sampling)
    assert shift == pytest.approx(stats.norm.isf(0.01) - BETAS, abs=0.04)
    assert monte_carlo(PLANES.shifted(shift), sampling).pf == pytest.approx(0.01)
    assert np.isnan(fractile_by_sampling(PLANES, 1e-5, sampling)).all()
