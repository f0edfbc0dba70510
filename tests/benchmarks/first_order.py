"""FORM on 1,000 sections against OpenTURNS and Pystra.

The method alone is timed with each side's functions ready. The whole job starts from the sections:
OpenTURNS builds its functions, one for each section or one with parameters, and Kijun
loads its specs and checks the designs.
"""

import re
from functools import cache, partial

import numpy as np
import openturns as ot
import pystra

import kijun
from kijun.reliability.form import form
from tests.benchmarks import quay_wall
from tests.benchmarks.quay_wall import STATISTICS, each, normal_parameters, sliding_formula
from tests.benchmarks.sampling import at_its_best, failure, failure_of
from tests.benchmarks.timing import Race, environment

SECTIONS = 1000
REPEATS = 100
"""A lone call starts with cold caches. So many in a row take about as long as OpenTURNS's turn."""
NUMBER = re.compile(r"(?<![\w.])\d+\.?\d*(?:e-?\d+)?")


def parametric_failures(sections):
    """Sections share a function, of which the numbers in their formulas are parameters."""

    @cache
    def general(template):
        names = [f"p{index}" for index in range(template.count("{}"))]
        return ot.SymbolicFunction([*names, *STATISTICS], [template.format(*names)])

    for section in sections:
        formula = sliding_formula(section)
        numbers = list(map(float, NUMBER.findall(formula)))
        function = general(NUMBER.sub("{}", formula))
        yield failure_of(ot.ParametricFunction(function, range(len(numbers)), numbers), section)


def ours(problem, fast, repeats=1):
    with environment(KIJUN_FAST=fast):
        return [form(problem).beta for _ in range(repeats)][-1]


def openturns(solver, events):
    betas = []
    for event in events:
        optimiser = solver()
        optimiser.setStartingPoint(event.getAntecedent().getDistribution().getMean())
        analysis = ot.FORM(optimiser, event)
        analysis.run()
        betas.append(analysis.getResult().getGeneralisedReliabilityIndex())
    return np.array(betas)


def pystra_problem(section):
    variables = pystra.StochasticModel()
    for name, (mean, std) in zip(STATISTICS, normal_parameters(section), strict=True):
        variables.addVariable(pystra.Normal(name, mean, std))
    margin = eval(f"lambda {', '.join(STATISTICS)}: {sliding_formula(section)}")
    return variables, pystra.LimitState(margin)


def by_pystra(problems):
    options, betas = pystra.AnalysisOptions(), []
    options.setPrintOutput(False)
    for variables, limit_state in problems:
        analysis = pystra.Form(variables, limit_state, options)
        analysis.run()
        betas.append(analysis.getBeta())
    return np.array(betas)


def main():
    designs = quay_wall.population(SECTIONS)

    def call():
        with environment(KIJUN_FAST="never"):
            result = kijun.reliability("quay-wall", designs, check="sliding", method="form")
        return result.assessments[0]

    problem, events = call().model.margin("sliding"), list(map(failure, each(designs)))
    race = Race(
        method=partial(ours, problem, "never"),
        repeated=partial(ours, problem, "never", REPEATS),
        call=lambda: call().estimate.beta,
        openturns=at_its_best(*(partial(openturns, s, events) for s in (ot.AbdoRackwitz, ot.SQP))),
        openturns_job=at_its_best(
            lambda: openturns(ot.AbdoRackwitz, map(failure, each(designs))),
            lambda: openturns(ot.AbdoRackwitz, parametric_failures(each(designs))),
        ),
        fused=partial(ours, problem, "always"),
        fused_repeated=partial(ours, problem, "always", REPEATS),
        pystra=partial(by_pystra, list(map(pystra_problem, each(designs)))),
    )
    for answer in race.answers.values():
        np.testing.assert_allclose(answer, race.answers["method"], atol=1e-3)
    assert np.array_equal(race.answers["method"], race.answers["fused"])
    for path, once, again in (
        ("numpy", "method", "repeated"),
        ("fused", "fused", "fused_repeated"),
    ):
        race.times[again] = [seconds / REPEATS for seconds in race.times[again]]
        race.faster(f"FORM, 1,000 sections, {path}, one call / OpenTURNS", once, "openturns", 100)
        race.faster("  called again and again", again, "openturns", 100)
    race.faster("FORM, 1,000 sections, the method / Pystra", "method", "pystra")
    race.faster("FORM, 1,000 sections, the whole job / OpenTURNS", "call", "openturns_job")


if __name__ == "__main__":
    main()
