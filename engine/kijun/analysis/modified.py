"""An edition with a factor table laid over it. It never goes by the standard's own name."""

import hashlib
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from kijun.analysis.codes import Factors
from kijun.compiler.compile import Compiled, compile_specs
from kijun.compiler.factors import target_name
from kijun.compiler.nodes import SIDES
from kijun.compiler.plan import Factor, Plan
from kijun.errors import Location, Problems, refuse, suggest
from kijun.files.factors import FactorTable, read_factor_table
from kijun.files.mappings import is_frame
from kijun.spec.catalogue import Catalogue
from kijun.spec.documents import Spec, read_part
from kijun.spec.edition import Edition, FactorRow
from kijun.spec.fingerprint import Fingerprint
from kijun.spec.yaml_tree import Scalar, YamlList, YamlMap
from kijun.text import Label, Note, comparable, listing

MODIFIED = "modified"


def modified(catalogue: Catalogue, original: Compiled, factors: Factors) -> Compiled:
    table = _read(factors)
    layer = _layer(original, table)
    compiled = compile_specs(catalogue, original.models, (*original.editions, layer))
    plan, base, file = compiled.plan, original.plan.name, table.fingerprint.name
    assert plan.edition is not None
    english = f"This is {base} with the factors of {file}. It is not the standard itself."
    japanese = f"{base} の係数を {file} で置き換えたものであり、基準そのものではありません。"
    texts = [Label(english, japanese), *_kept(plan, base)]
    notes = (*table.notes, *(Note("edition", text, plan.name) for text in texts), *plan.notes)
    edition = replace(plan.edition, status=MODIFIED)
    return replace(compiled, plan=replace(plan, edition=edition, notes=notes))


def _kept(plan: Plan, base: str | None) -> Iterator[Label]:
    """Which of the edition's factors still hold: wholly, or where the table's rows leave room."""

    def subject(factor: Factor) -> str:
        name = target_name(factor.target)
        return last if (last := name.rpartition(".")[2]) in SIDES else name

    stated = {subject(each) for each in plan.factors if each.edition == plan.name}
    inherited = {each.target: subject(each) for each in plan.factors if each.edition != plan.name}
    if kept := listing([target for target, name in inherited.items() if name not in stated]):
        english = f"Factors that the table has no row for stay as in {base}: {kept}."
        yield Label(english, f"係数表にない係数は {base} のままです：{kept}。")
    if kept := listing([target for target, name in inherited.items() if name in stated]):
        english = f"Wherever none of the table's rows holds, these stay as in {base}: {kept}."
        yield Label(english, f"係数表の行に該当しない場合、次の係数は {base} のままです：{kept}。")


def _read(factors: Factors) -> FactorTable:
    if isinstance(factors, str | os.PathLike):
        text = os.fspath(factors)
        path, _, sheet = (text, "", "") if Path(text).exists() else text.partition("#")
        return read_factor_table(path, sheet=sheet or None)
    if is_frame(factors):
        frame: Any = factors
        factors = frame.astype(object).where(frame.notna(), None).to_dict("records")
    rows = tuple(_tree(row, number) for number, row in enumerate(factors, start=1))
    digest = hashlib.sha256(repr(rows).encode()).hexdigest()
    return FactorTable(rows, (), Fingerprint("the rows given", digest, "factors"))


def _tree(row: Mapping[str, object], number: int) -> YamlMap:
    tree = YamlMap()
    tree.at = Location("factors", number, place=f"row {number}")
    for key, value in row.items():
        at = Location("factors", number, place=f"row {number}, {key}")
        if isinstance(value, list | tuple):
            tree[Scalar(key, at)] = YamlList(Scalar(str(item), at) for item in value)
        elif value is not None and value != "":
            tree[Scalar(key, at)] = Scalar(str(value), at)
    return tree


def _layer(original: Compiled, table: FactorTable) -> Spec[Edition]:
    problems, rows = Problems(), []
    for tree in table.rows:
        with problems.catching(tree.at):
            row = read_part(FactorRow, tree)
            _require_plain(row, original.plan)
            rows.append(_honestly_cited(row, original.plan, table))
    problems.raise_any()
    last = original.editions[-1]
    header = {key: getattr(last.document, key) for key in ("format", "kind", "model", "title")}
    own = {"id": f"{original.plan.name} ({MODIFIED})", "factors": rows}
    return Spec(Edition.model_validate(header | own), last.path, table.fingerprint)


def _require_plain(row: FactorRow, plan: Plan) -> None:
    """Refuse a row that would do something else than its author means."""
    known = dict.fromkeys(each.combination for each in plan.factors if each.combination)
    if row.combination is not None and known and row.combination not in known:
        message = f"{plan.name} has no combination `{row.combination}`"
        raise refuse(message, row.combination.at, suggest(row.combination, known, "combinations"))
    if "operation" in row.model_fields_set:
        return
    for factor in plan.factors:
        pairs = ((factor.checks, row.check), (factor.situations, row.situation))
        meets = all(not old or not new or set(old) & set(new) for old, new in pairs)
        if meets and factor.target in row.target and factor.operation != "multiply":
            message = f"this row has no operation, but {plan.name} has `{factor.operation}` here"
            hint = f"add a column `operation` with `{factor.operation}`, or with `multiply`"
            raise refuse(message, row.value.at, hint)


def _honestly_cited(row: FactorRow, plan: Plan, table: FactorTable) -> FactorRow:
    """An exported row keeps the standard's citation only for as long as it says the same."""
    for factor in plan.factors:
        if _says_the_same(row, factor):
            cited = factor.citation
            kept = {"source": cited.source, "assumed": cited.assumed, "label": factor.label}
            return row.model_copy(update=kept)
    sources = [each.citation.source for each in plan.factors if each.citation.source]
    borrowed = row.source is None or any(row.source.en in (s.en, s.ja) for s in sources)
    return row.model_copy(update={"source": Label(table.fingerprint.name)}) if borrowed else row


def _says_the_same(row: FactorRow, factor: Factor) -> bool:
    def covers(wide: Sequence[str], narrow: Sequence[str]) -> bool:
        return not wide or (bool(narrow) and set(narrow) <= set(wide))

    return (
        (row.target, row.operation) == ((factor.target,), factor.operation)
        and row.combination == factor.combination
        and comparable(row.value) == comparable(factor.value)
        and comparable(row.when or "") == comparable(factor.when or "")
        and covers(factor.checks, row.check)
        and covers(factor.situations, row.situation)
    )
