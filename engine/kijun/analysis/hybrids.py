"""Editions part of the way from one to another, to tell what each changed rule contributes."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from kijun.analysis.changes import Change, factors_in, idle_combinations
from kijun.analysis.codes import Code
from kijun.compiler.compile import Compiled, compile_specs
from kijun.compiler.declarations import Declared
from kijun.compiler.factors import selects
from kijun.compiler.plan import Factor
from kijun.spec.catalogue import Catalogue
from kijun.spec.edition import CheckRule, Edition, FactorRow
from kijun.spec.parts import Input
from kijun.spec.yaml_tree import Scalar


def hybrid(catalogue: Catalogue, old: Compiled, new: Compiled, made: Collection[Change]) -> Code:
    """The old edition with some of the changes that lead to the new one."""
    rules, rows, idle = [], [], list[FactorRow]()
    for check, situation in old.program.concerns:
        mine = [c for c in made if (c.check or "", c.situation) == (check, situation)]
        whole = new if any(change.kind == "check" for change in mine) else old
        swapped = {change.name for change in mine if change.kind == "factor"}
        rules.append(_statement(whole, check, situation))
        idle += _idle_rows(whole, check, situation)
        for side in (old, new):
            for name, factors in factors_in(side.plan, check or None, situation).items():
                if side is (new if name in swapped else whole):
                    rows += [_row(factor, check, situation) for factor in factors]
    last = new.editions[-1]
    header = {key: getattr(last.document, key) for key in ("format", "kind", "id", "model")}
    mixed = replace(
        last, document=Edition.model_validate(header | {"checks": rules, "factors": rows})
    )
    # Under an empty layer, a row that the mixture leaves without effect is no error.
    cover = replace(last, document=Edition.model_validate(header))
    under = replace(last, document=Edition.model_validate(header | {"factors": idle}))
    declared = _declared(old.declared, new.declared, made)
    compiled = compile_specs(catalogue, old.models, [under, mixed, cover], declared)
    return Code(compiled.plan, lambda: compiled)


def _statement(side: Compiled, check: str, situation: str) -> CheckRule:
    context = {"check": (Scalar(check),) if check else (), "situation": (Scalar(situation),)}
    duty = next(
        (d for d in side.plan.duties if (d.check or "", d.situation) == (check, situation)), None
    )
    if duty and duty.cases[0].beta is not None:
        return [*_stated(side, check, situation)][-1].model_copy(update=context)
    status = {"applies": duty is not None, "undefined": duty.no_rule if duty else None}
    return CheckRule.model_validate(context | status)


def _stated(side: Compiled, check: str, situation: str) -> Iterator[CheckRule]:
    for rule in (rule for spec in side.editions for rule in spec.document.checks):
        if selects(rule.check, check) and selects(rule.situation, situation):
            yield rule


def _idle_rows(side: Compiled, check: str, situation: str) -> Iterator[FactorRow]:
    """A factor of 1 keeps a combination that has no factor of its own in this check."""
    for name in idle_combinations(side.plan, check or None, situation):
        duty = next(d for d in side.plan.duties if (d.check, d.situation) == (check, situation))
        factor = Factor((), (), name, None, duty.cases[0].roots[0], "multiply", "1")
        yield _row(factor, check, situation)


def _row(factor: Factor, check: str, situation: str) -> FactorRow:
    keys = ("combination", "when", "target", "operation", "value")
    row = {key: getattr(factor, key) for key in keys}
    return FactorRow.model_validate(row | {"check": check or None, "situation": situation})


def _declared(old: Declared, new: Declared, made: Collection[Change]) -> Declared:
    """Every name of either edition. One that both have follows the new if its change is made."""
    names, functions = new.names | old.names, new.functions | old.functions
    for change in made:
        owner, _, column = map(Scalar, change.name.partition("."))
        if change.kind == "function":
            functions[change.name] = new.functions[change.name]
        elif change.kind in ("formula", "default") and owner in new.names:
            current, changed = names[owner], new.names[owner]
            if column and isinstance(current, Input) and isinstance(changed, Input):
                columns = {**(current.columns or {}), column: (changed.columns or {})[column]}
                changed = current.model_copy(update={"columns": columns})
            names[owner] = changed
    return replace(old, names=names, functions=functions, changed=[])
