"""The charts of a comparison, and the calculation behind one of its results."""

from dataclasses import replace

import numpy as np
from markupsafe import Markup

from kijun.analysis.check import CheckResult
from kijun.analysis.evaluate import EvalResult
from kijun.analysis.explain import explain_result
from kijun.analysis.run import Run
from kijun.errors import refuse
from kijun.report.charts.declared import declared_plots
from kijun.report.charts.plot import Plot, Scale
from kijun.report.charts.population import across
from kijun.report.html import parts
from kijun.report.html.calculation import calculation
from kijun.report.html.checks import verdict_plots, verdict_table
from kijun.report.html.markup import facts, join, tag
from kijun.report.html.sizes import at_size, governing_check, size_places, size_plots
from kijun.report.html.values import value_plots
from kijun.report.terminal.screen import fixed
from kijun.report.wording import Voice, pretty_unit
from kijun.web.comparison import Comparison
from kijun.web.messages import Ask, View
from kijun.web.views import dots
from kijun.web.views.values import shown_nodes


def position(run: Run, design: int) -> int:
    if design >= len(run.designs):
        raise refuse(f"there are only {len(run.designs)} designs")
    return design


def charts(comparison: Comparison, view: View, voice: Voice) -> Markup:
    names = [code.plan.name or "" for code in comparison.run.codes]
    plots = filter(None, _plots(comparison, view, voice))
    return join(dots.figures(p, names) if dots.suits(p) else parts.chart(p) for p in plots)


def _plots(comparison: Comparison, view: View, voice: Voice) -> list[Plot | None]:
    count, plots = len(comparison.run.designs), list[Plot | None]()
    if view == "overview" and comparison.sizes and count > 1:
        size, ratio, beta = size_plots(comparison.sizes, voice)
        size = size and replace(
            size, title=voice.aside(size.title, pretty_unit(comparison.sizes.solved.unit.text))
        )
        return [ratio, beta] if ratio and beta else [size, ratio, beta]
    result: CheckResult | EvalResult
    if view == "values" or not comparison.judged:
        result = comparison.values
        if count > 1 and len(result.run.codes) > 1:
            compared = value_plots(
                result, [n for n in shown_nodes(result) if not n.type.rows], voice
            )
            plots += (replace(plot, title=plot.y.label) for plot in compared)
    else:
        result = comparison.verdicts_with_beta
        plots += _verdict_plots(result, voice) if count > 1 else ()
    own = declared_plots(result, [0], voice)
    first = own.get(0, []) if count == 1 or not (own.get(None) or any(plots)) else []
    name = f"{voice.term('design')} {comparison.run.designs.ids[0]}" if count > 1 else ""
    named = (replace(plot, title=voice.aside(plot.title, name)) for plot in first)
    return [*own.get(None, ()), *named, *plots]


def _verdict_plots(result: CheckResult, voice: Voice) -> list[Plot | None]:
    """A given design has one β under all editions, so its checks share one chart."""
    name, ids = voice("Reliability index β", "信頼性指標 β"), result.run.designs.ids
    betas = {
        voice.duty(each.code.plan, each.duty.check, each.duty.situation): each.beta
        for each in result.outcomes
        if each.beta is not None and each.pf is not None
    }
    return [verdict_plots(result, voice)[0], across(name, Scale(name), {"": betas}, ids, voice)]


def calculation_sheet(comparison: Comparison, ask: Ask, voice: Voice) -> dict[str, str]:
    run, design = comparison.run, position(comparison.run, ask.design)
    names = [code.plan.name or "" for code in run.codes]
    if ask.edition not in names or ask.subject not in comparison.subjects:
        raise refuse("this result is not part of the comparison")
    result, about = _narrowed(comparison, ask, names.index(ask.edition), voice)
    about += [(name, cells[design]) for name, cells in run.designs.carried.items()]
    verdicts = (
        verdict_table(result, [design], [], voice) if isinstance(result, CheckResult) else None
    )
    figures = (
        parts.chart(plot) for plot in declared_plots(result, [design], voice).get(design, ())
    )
    steps = calculation(explain_result(result, [design]), design, voice)
    edition = result.run.codes[0].plan.edition
    head = facts(
        [(voice.term("edition"), parts.titled(edition, voice) if edition else None), *about]
    )
    return {
        "title": f"{voice.term('design')} {run.designs.ids[design]}",
        "body": join(head, verdicts, tag("div.figures", figures), steps),
    }


def _narrowed(
    comparison: Comparison, ask: Ask, index: int, voice: Voice
) -> tuple[CheckResult | EvalResult, list[tuple[str, str]]]:
    """The result under one edition, and what must be said of the design."""
    code, sizes, note = comparison.run.codes[index], comparison.sizes, comparison.sized_by_reference
    if ask.subject == "sizes" and sizes:
        sizing = sizes.sizings[index]
        if not np.isfinite(sizing.value[ask.design]):
            raise refuse(voice.say(sizing.reasons.get(ask.design)))
        node, unit = sizes.solved, pretty_unit(sizes.solved.unit.text)
        number = fixed(sizing.to_round[ask.design] / node.unit.scale, size_places(sizes), up=True)
        size = f"{voice.name(node)} {node.symbol or node.name} = {number} {unit}"
        why = governing_check(sizing, int(sizing.governing[ask.design]), voice)
        return at_size(sizes, sizing), [
            (voice("Required", "所要値"), size),
            (voice.term("governing"), why),
        ]
    about = [(voice.term("caution"), voice.say(note.text).replace("`", ""))] if note else []
    if ask.subject == "values":
        values = comparison.values
        own = tuple(each for each in values.evaluations if each.code is code)
        return replace(values, run=replace(values.run, codes=(code,)), evaluations=own), about
    verdicts = comparison.verdicts_with_beta
    outcomes = tuple(
        each
        for each in verdicts.outcomes
        if each.code is code
        and (not ask.check or (each.duty.check, each.duty.situation) == (ask.check, ask.situation))
    )
    return replace(verdicts, run=replace(verdicts.run, codes=(code,)), outcomes=outcomes), about
