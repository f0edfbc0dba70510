"""The report of sizes, under one edition or several."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from markupsafe import Markup

from kijun.analysis.check import CheckResult
from kijun.analysis.size import SizeResult, Sizing
from kijun.report.charts.declared import declared_plots
from kijun.report.charts.plot import Plot, Scale
from kijun.report.charts.population import across
from kijun.report.html import parts
from kijun.report.html.details import add_calculations, in_full, leading_figures, link
from kijun.report.html.document import Document
from kijun.report.html.markup import Content, join, table, tag
from kijun.report.terminal.screen import fixed, places_for
from kijun.report.wording import Voice

_EDITIONS_ABREAST = 3


def size_page(document: Document, result: SizeResult) -> None:
    voice, run, sizings = document.voice, result.run, result.sizings
    count, several = len(run.designs), len(sizings) > 1
    title = (
        voice("Comparison of sizes", "所要寸法の比較")
        if several
        else voice("Sizing", "所要寸法の算定")
    )
    document.describe(title, [code.plan for code in run.codes], result, count)
    subject = voice.axis(result.solved)
    words = voice(
        f"{subject}: the smallest that passes every check",
        f"{subject}（全照査項目に適合する最小値）",
    )
    document.about.append((voice("Solved for", "算定する量"), words))
    ranked, which = _ranked(result)
    sized = np.isfinite(np.sum([each.value for each in sizings], axis=0))
    shown = in_full([design for design in ranked if sized[design]], len(sizings))
    checks = [at_size(result, each) for each in sizings if each.outcomes] if shown else []
    plots: dict[int | None, list[Plot]] = {}
    for each in checks:
        for design, own in declared_plots(each, shown, voice).items():
            edition = (each.run.codes[0].plan.name or "") * several
            named = (replace(plot, title=voice.aside(plot.title, edition)) for plot in own)
            plots.setdefault(design, []).extend(named)
    if count > 1:
        figures = document.figures(size_plots(result, voice))
        document.section(voice("Summary", "総括"), _summary(result, voice), figures)
    listed = sorted(ranked) if count <= parts.MOST_ROWS else ranked[: parts.MOST_ROWS]
    tables = (
        _sizes(result, sizings[start : start + _EDITIONS_ABREAST], listed, shown, voice)
        for start in range(0, len(sizings), _EDITIONS_ABREAST)
    )
    cut = parts.cut_short(parts.MOST_ROWS, count, voice, which)
    figures = leading_figures(document, plots, shown or [0], count)
    document.section(voice("Sizes", "算定結果一覧"), cut, tables, _remarks(result, voice), figures)
    document.add_factors()
    if checks:
        name = result.solved.symbol or result.solved.name
        remark = voice(
            f"These are the checks at the {name} found.",
            f"算定した {name} を入力値として照査した結果を示す。",
        )
        add_calculations(document, checks, shown, plots, which, remark)


def _ranked(result: SizeResult) -> tuple[list[int], tuple[str, str]]:
    """Designs without a size, and then those on which the editions differ most, or the largest."""
    values = np.array([each.value for each in result.sizings])
    weight, which = values[0], ("largest", "寸法の大きい")
    if len(values) > 1:
        with np.errstate(all="ignore"):
            weight = np.ptp(values, axis=0) / np.maximum(np.abs(values).max(axis=0), 1e-300)
        which = ("most differing", "版による差の大きい")
    return list(np.argsort(-np.nan_to_num(weight, nan=np.inf), kind="stable").tolist()), which


def at_size(result: SizeResult, sizing: Sizing) -> CheckResult:
    designs, name = result.run.designs, result.solved.name
    blanks = {key: mask for key, mask in designs.blanks.items() if key != name}
    designs = replace(designs, values={**designs.values, name: sizing.value}, blanks=blanks)
    run = replace(result.run, codes=(sizing.code,), designs=designs)
    known = np.isfinite(sizing.value)
    outcomes = tuple(replace(each, designs=each.designs & known) for each in sizing.outcomes)
    return CheckResult(run=run, outcomes=outcomes, notes=(), provenance=result.provenance)


def size_plots(result: SizeResult, voice: Voice) -> list[Plot | None]:
    """The size, its ratio to the first edition's, and β, across the designs."""
    ids, node, sizings = result.run.designs.ids, result.solved, result.sizings
    sizes = {each.edition: each.value / node.unit.scale for each in sizings}
    ratios = {each.edition: result.ratio(each) for each in sizings} if len(sizings) > 1 else {}
    betas = {each.edition: each.beta for each in sizings if each.beta is not None}
    name, base = node.symbol or node.name, sizings[0].edition
    ratio = voice(f"Ratio of {name} to that under {base}", f"{base} に対する {name} の比")
    index = voice("Reliability index β", "信頼性指標 β")
    required = voice(f"The {name} that each edition requires", f"各版による {name} の所要値")
    achieved = voice("The reliability of the sizes found", "算定した寸法での信頼性指標")
    return [
        across(required, Scale(voice.axis(node), zero=True), {"": sizes}, ids, voice),
        across(ratio, Scale(ratio), {"": ratios}, ids, voice),
        across(achieved, Scale(index), {"": betas}, ids, voice),
    ]


def size_places(result: SizeResult) -> int:
    sample = np.concatenate([each.value[:1000] for each in result.sizings])
    return places_for((sample / result.solved.unit.scale).tolist(), 4)


def governing_check(sizing: Sizing, position: int, voice: Voice) -> str:
    if position < 0:
        return voice("its own range", "入力範囲の下限")
    duty, situations = sizing.outcomes[position].duty, {o.duty.situation for o in sizing.outcomes}
    return voice.duty(sizing.code.plan, duty.check, duty.situation if len(situations) > 1 else None)


def _summary(result: SizeResult, voice: Voice) -> Markup:
    rows, several = [], len(result.sizings) > 1
    for each in result.sizings:
        solved = np.isfinite(each.value)
        mean = each.value[solved].mean() / result.solved.unit.scale if solved.any() else None
        counts = Counter(each.governing[solved].tolist()).most_common()
        governing = [f"{governing_check(each, position, voice)} {n:,}" for position, n in counts]
        governing += [f"{voice('no value', '解なし')} {len(each.reasons):,}"] * bool(each.reasons)
        ratio = parts.spread(result.ratio(each), 3) if several else None
        beta = None if each.beta is None else parts.spread(each.beta, 2)
        listed = voice("; ", "、").join(governing)
        rows.append([each.edition, fixed(mean, size_places(result)), ratio, beta, listed])
    span = voice(": mean (range)", "の平均（範囲）")
    headers = [voice.term("edition"), [voice.term("mean"), parts.header(result.solved, voice)]]
    headers += [voice.term("ratio") + span, "β" + span, voice.term("governing")]
    return table(headers, rows, "lrrrw")


def _sizes(
    result: SizeResult,
    sizings: Sequence[Sizing],
    listed: Sequence[int],
    shown: Sequence[int],
    voice: Voice,
) -> Markup:
    headers: list[Content] = [voice.term("design")]
    rows: list[list[Content]] = [[link(result.run.designs.ids, d, shown)] for d in listed]
    places, bare = size_places(result), replace(result.solved, label=None)
    for each in sizings:
        headers += [[each.edition, Markup("<br>"), parts.header(bare, voice)]]
        headers += [voice.term("ratio"), "β", voice.term("governing")]
        outside = [flag.designs for flag in each.flags if flag.remark.kind == "scope"]
        for row, design in zip(rows, listed, strict=True):
            value = each.to_round[design] / result.solved.unit.scale
            why = governing_check(each, int(each.governing[design]), voice)
            row += [
                tag("b", fixed(None if design in each.reasons else value, places, up=True)),
                None if each is result.sizings[0] else fixed(float(result.ratio(each, design)), 3),
                None if each.beta is None else fixed(each.beta[design], 2),
                tag("span.badge.is-undefined", voice("no value", "解なし"))
                if design in each.reasons
                else why + " *" * any(mask[design] for mask in outside),
            ]
    return table(headers, rows, "w" + "rrrw" * len(sizings))


def _remarks(result: SizeResult, voice: Voice) -> Markup:
    why: dict[str, list[str]] = {}
    for each in result.sizings:
        for design, reason in sorted(each.reasons.items()):
            words = f"{each.edition}: {voice.say(reason)}"
            why.setdefault(words, []).append(result.run.designs.ids[design])
    heading = tag("h3", voice("Why there is no value", "解なしの理由")) if why else None
    flags = (flag for each in result.sizings for flag in each.flags)
    return join(parts.scope_key(flags, voice), heading, parts.reasons(why))
