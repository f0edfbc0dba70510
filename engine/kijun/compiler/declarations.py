"""Merges a model's lineage and an edition's into one set of declarations."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from kijun.compiler import percentages
from kijun.compiler.definitions import formula_of
from kijun.compiler.nodes import SITUATION
from kijun.errors import KijunError, Problems, refuse, suggest
from kijun.spec.base import Cited
from kijun.spec.catalogue import Catalogue
from kijun.spec.documents import Spec
from kijun.spec.edition import Edition, Replacement
from kijun.spec.model import Check, Constraint, Library, Model, Situation
from kijun.spec.parts import Constant, Declarations, Function, Grade, Input, Quantity, Table
from kijun.spec.yaml_tree import Scalar
from kijun.text import Label, comparable
from kijun.units import ANGLE

Declaration = Input | Constant | Table | Quantity | Grade
_Cited = TypeVar("_Cited", bound=Cited)


@dataclass
class Declared:
    """Everything that a model and an edition declare, before any formula is read."""

    names: dict[Scalar, Declaration] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)
    situations: dict[Scalar, Situation] = field(default_factory=dict)
    checks: dict[Scalar, Check] = field(default_factory=dict)
    constraints: list[Constraint] = field(default_factory=list)
    libraries: list[Spec[Library]] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    """The names whose formula or default an edition states."""
    broken: set[str] = field(default_factory=set)
    """Names whose declaration has a mistake that is already reported."""
    cautions: dict[str, list[Label]] = field(default_factory=dict)
    """On the replacement of a constant, by its name."""


def merge(
    catalogue: Catalogue,
    models: Sequence[Spec[Model]],
    editions: Sequence[Spec[Edition]],
    problems: Problems,
) -> Declared:
    declared = Declared()
    specs: list[Spec[Model] | Spec[Edition]] = [*models, *editions]
    for spec in specs:
        _take_mistakes(declared, spec, problems)
        _use_libraries(catalogue, declared, spec, problems)
        declared.functions |= spec.document.functions.items()
    for model in (spec.document for spec in models):
        _declare(declared, model, problems, replaces=True)
        declared.situations |= model.situations
        declared.checks |= model.checks
        declared.constraints += model.constraints
    original = dict(declared.names)
    for edition in (spec.document for spec in editions):
        _declare(declared, edition, problems, replaces=False)
        original = declared.names | original
        for name, replacement in edition.formulas.items():
            with problems.catching(name.at):
                _replace(declared, name, original.get(name), cited_by(replacement, edition))
        for name, default in edition.defaults.items():
            with problems.catching(name.at):
                _set_default(declared, name, cited_by(default, edition))
        declared.changed += [*edition.formulas, *edition.defaults, *edition.grades, *edition.tables]
    return declared


def library_functions(catalogue: Catalogue, library: Spec[Library], problems: Problems) -> Declared:
    """A library on its own, with the libraries that it uses."""
    declared = Declared(libraries=[library])
    declared.functions |= library.document.functions.items()
    _take_mistakes(declared, library, problems)
    _use_libraries(catalogue, declared, library, problems)
    return declared


def cited_by(part: _Cited, edition: Cited) -> _Cited:
    """A rule without a citation of its own has its edition's."""
    if part.citation:
        return part
    return part.model_copy(update={"source": edition.source, "assumed": edition.assumed})


def _take_mistakes(declared: Declared, spec: Spec[Any], problems: Problems) -> None:
    problems.add(KijunError(*spec.problems))
    declared.broken |= spec.broken


def _use_libraries(
    catalogue: Catalogue, declared: Declared, user: Spec[Any], problems: Problems
) -> None:
    waiting = [user]
    while waiting:
        spec = waiting.pop()
        for reference in spec.document.libraries:
            library = catalogue.load("library", reference, beside=spec)
            if any(library is known for known in declared.libraries):
                continue
            for name, function in library.document.functions.items():
                if other := declared.functions.get(name):
                    message = f"two libraries define `{name}`"
                    problems.add(refuse(message, function.at, also=[other.at]))
                declared.functions[name] = cited_by(function, library.document)
            _take_mistakes(declared, library, problems)
            declared.libraries.append(library)
            waiting.append(library)


def _declare(
    declared: Declared, document: Declarations, problems: Problems, *, replaces: bool
) -> None:
    own: dict[Scalar, Scalar] = {}
    for section in ("inputs", "constants", "tables", "quantities", "grades"):
        for name, part in getattr(document, section).items():
            earlier = declared.names.get(name)
            same_table = isinstance(part, Grade | Table) and type(earlier) is type(part)
            if name in own:
                problems.add(refuse(f"`{name}` is declared twice", name.at, also=[own[name].at]))
            elif name == SITUATION:
                problems.add(refuse(f"`{name}` is the design situation; choose another", name.at))
            elif earlier and not replaces and not same_table:
                section = "defaults" if isinstance(earlier, Input) else "formulas"
                hint = f"to change it, put it under `{section}`"
                problems.add(refuse(f"the model already has `{name}`", name.at, hint))
            else:
                own[name], declared.names[name] = name, part


def _replace(declared: Declared, name: Scalar, old: Declaration | None, new: Replacement) -> None:
    if new.formula is None and new.root is None and (new.unit is not None or new.fitted_in):
        raise refuse("a new unit needs its formula", help="give `formula` too")
    changes = {key: getattr(new, key) for key in {*new.model_fields_set, "source", "assumed"}}
    if isinstance(old, Constant) and not new.root and not new.fitted_in and not new.cautions:
        changes["value"] = changes.pop("formula", old.value)
        declared.names[name] = changed = old.model_copy(update=changes)
        _require_angle(name, old, changed)
        if changed.value is not old.value:
            said = percentages.in_place_of(name, formula_of(changed.value), formula_of(old.value))
            declared.cautions[name] = list(said) if changed.unit is None else []
    elif isinstance(old, Quantity):
        if new.formula is not None or new.root:
            changes = {"formula": None, "root": None, "fitted_in": {}} | changes
        declared.names[name] = old.model_copy(update=changes)
    elif name not in declared.broken:
        known = [k for k, part in declared.names.items() if isinstance(part, Quantity | Constant)]
        hint = suggest(name, known, "quantities")
        if isinstance(old, Input):
            hint = "it is an input; change its default under `defaults`"
        raise refuse(f"the model has no formula `{name}` to replace", help=hint)


def _require_angle(name: Scalar, old: Constant, new: Constant) -> None:
    """`35` in place of `30 deg` would pass the check of dimensions, as radians in a `tan`."""
    value = comparable(new.value)
    if new.unit is None and isinstance(value, float) and abs(value) > 2 * math.pi:
        unit = getattr(formula_of(old.value).tree, "unit", None)
        if unit and unit.dimension == ANGLE:
            hint = f"write `{new.value} {unit}`"
            raise refuse(f"`{name}` is an angle, and needs its unit", new.value.at, hint)


def _set_default(declared: Declared, name: Scalar, new: Constant) -> None:
    owner, _, column = (Scalar(part) for part in name.partition("."))
    table = declared.names.get(owner)
    old = (table.columns or {}).get(column) if column and isinstance(table, Input) else table
    if not isinstance(old, Input) or old.kind not in ("number", "choice", "boolean"):
        if owner in declared.broken:
            return
        inputs = [key for key, part in declared.names.items() if isinstance(part, Input)]
        raise refuse(f"`{name}` is no input that takes a default", help=suggest(name, inputs))
    if any(name in situation.requires for situation in declared.situations.values()):
        hint = "give it with the designs, or with --set"
        raise refuse(
            f"`{name}` decides whether a situation runs, so it takes no default", help=hint
        )
    if new.unit is not None:
        raise refuse("write the unit in the value", new.unit.at)
    changes = {"type": old.kind, "default": new.value, "source": new.source, "assumed": new.assumed}
    changed = old.model_copy(update=changes)
    if column and isinstance(table, Input):
        changed = table.model_copy(update={"columns": {**(table.columns or {}), column: changed}})
    declared.names[owner] = changed
