"""Monte Carlo against OpenTURNS, and against drawing the normal numbers alone.

Kijun's time is a whole call of `kijun.reliability`: specs, statistics, design point and samples.
OpenTURNS has its function ready, and runs with the number of threads that suits it best.
"""

import os
from functools import partial

import numpy as np
import openturns as ot

import kijun
from kijun import tasks
from kijun.reliability.problem import BLOCK
from kijun.reliability.sampling import generator, standard_normals
from tests.benchmarks import quay_wall
from tests.benchmarks.quay_wall import STATISTICS, each, normal_parameters, sliding_formula
from tests.benchmarks.timing import Race, environment

PEER_BLOCK = 10_000


def ours(designs, samples, fast):
    with environment(KIJUN_FAST=fast):
        result = kijun.reliability(
            "quay-wall", designs, check="sliding", method="mc", samples=samples
        )
        return np.array([row.pf for row in result])


def draws_alone(samples, fast):
    def task(first):
        for block in range(first, first + 32):
            standard_normals(generator(0, block), len(STATISTICS), BLOCK)

    with environment(KIJUN_FAST=fast):
        list(tasks.run(partial(task, first) for first in range(0, samples // BLOCK - 16, 32)))


def normals(section):
    return ot.Normal(*map(list, zip(*normal_parameters(section), strict=True)))


def failure(section):
    return failure_of(ot.SymbolicFunction(list(STATISTICS), [sliding_formula(section)]), section)


def failure_of(margin, section):
    vector = ot.CompositeRandomVector(margin, ot.RandomVector(normals(section)))
    return ot.ThresholdEvent(vector, ot.Less(), 0.0)


def peer_alone(event, samples):
    algorithm = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    algorithm.setBlockSize(PEER_BLOCK)
    algorithm.setMaximumOuterSampling(samples // PEER_BLOCK)
    algorithm.setMaximumCoefficientOfVariation(0)
    algorithm.run()
    return algorithm.getResult().getProbabilityEstimate()


def peer_sharing(margins, variables, samples):
    failed = np.zeros(margins.getOutputDimension())
    for _ in range(samples // PEER_BLOCK):
        failed += (np.asarray(margins(variables.getSample(PEER_BLOCK))) < 0).sum(axis=0)
    return failed / samples


def at_its_best(*ways):
    """The quickest of some ways to do the peer's work, on one thread or on all."""

    def on(threads, way):
        ot.TBB.SetThreadsNumber(threads)
        return way()

    options = {
        f"{i} {n}": partial(on, n, w) for i, w in enumerate(ways) for n in {1, os.cpu_count()}
    }
    race = Race(1, **options)
    return options[min(options, key=race.seconds)]


def require_agreement(race, samples):
    """The two Kijun paths exactly; the peer within five standard errors."""
    pf = race.answers["numpy"]
    assert np.array_equal(pf, race.answers["fused"])
    assert (np.abs(race.answers["peer"] - pf) < 5 * np.sqrt(2 * pf * (1 - pf) / samples)).all()


def one_section(samples=10_000_000):
    designs = quay_wall.section_2()
    event = failure(each(designs)[0])
    race = Race(
        numpy=partial(ours, designs, samples, "never"),
        fused=partial(ours, designs, samples, "always"),
        peer=at_its_best(
            partial(peer_alone, event, samples),
            partial(peer_sharing, event.getFunction(), normals(each(designs)[0]), samples),
        ),
        floor=partial(draws_alone, samples, "never"),
        fused_floor=partial(draws_alone, samples, "always"),
    )
    require_agreement(race, samples)
    race.faster("Monte Carlo, 1e7 samples, numpy / OpenTURNS", "numpy", "peer", 2.5)
    race.faster("Monte Carlo, 1e7 samples, fused / OpenTURNS", "fused", "peer", 8)
    for path, floor in (("numpy", "floor"), ("fused", "fused_floor")):
        share, seconds = race.ratio(floor, path), race.seconds(floor)
        print(f"  {path}: drawing alone takes {seconds:.3f} s, {share:.0%} of the time")


def shared_draws(samples=500_000):
    designs = quay_wall.sections()
    formulas = [sliding_formula(s, f"({s['RWL']} * RWL)") for s in each(designs)]
    margins = ot.SymbolicFunction(list(STATISTICS), formulas)
    race = Race(
        numpy=partial(ours, designs, samples, "never"),
        fused=partial(ours, designs, samples, "always"),
        peer=at_its_best(partial(peer_sharing, margins, normals({"RWL": 1}), samples)),
    )
    require_agreement(race, samples)
    race.faster("27 sections × 500,000 shared draws, numpy / OpenTURNS", "numpy", "peer", 2)
    race.faster("27 sections × 500,000 shared draws, fused / OpenTURNS", "fused", "peer")


def main():
    one_section()
    shared_draws()


if __name__ == "__main__":
    main()
