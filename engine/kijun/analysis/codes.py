"""Loads a model under each edition that a user names."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from kijun.analysis.stored import Stored, compile_and_store, stored, with_factors
from kijun.compiler.plan import Plan
from kijun.errors import Problems, refuse
from kijun.spec.catalogue import Catalogue, Reference

if TYPE_CHECKING:
    from kijun.compiler.compile import Compiled

References: TypeAlias = Reference | int | Iterable[Reference | int] | None
Factors: TypeAlias = Reference | Sequence[Mapping[str, object]]
"""A factor table: a file, as `path` or `path#sheet`, or its rows."""


@dataclass(frozen=True, eq=False)
class Code:
    """A model under one edition, or under none."""

    plan: Plan
    compile: Callable[[], "Compiled"]

    @cached_property
    def compiled(self) -> "Compiled":
        """The specs and the sympy program, for analyses that add expressions of their own."""
        return self.compile()


def as_list(references: References) -> list[Reference]:
    """One reference or several, as a list. A year may be given as a number."""
    if references is None:
        return []
    items = [references] if isinstance(references, str | int | os.PathLike) else references
    return [str(item) if isinstance(item, int) else item for item in items]


def load_codes(
    catalogue: Catalogue,
    model: Reference,
    editions: References = None,
    factors: Factors | None = None,
    *,
    keep_original: bool = False,
) -> list[Code]:
    """The model under each edition. A factor table modifies the last, or is set beside it."""
    named = as_list(editions)
    if factors is not None and not named:
        raise refuse("a factor table modifies an edition", help="name one with -e")
    problems, found = Problems(), []
    for edition in dict.fromkeys(named) or [None]:
        if known := stored(catalogue, model, edition):
            found.append(known)
            continue
        catalogue.lineage("model", model)  # a fault of the model ends the run at once
        with problems.catching():
            found.append(compile_and_store(catalogue, model, edition))
    problems.raise_any()
    if factors is not None:
        original = found[-1] if keep_original else found.pop()
        found.append(with_factors(catalogue, original, factors))
    names = Counter(each.plan.name for each in found)
    return [_code(each, ambiguous=names[each.plan.name] > 1) for each in found]


def _code(found: Stored, ambiguous: bool) -> Code:
    plan = found.plan
    if ambiguous and plan.edition and found.edition_path:
        name = f"{plan.edition.id} ({found.edition_path})"
        notes = tuple(replace(note, edition=note.edition and name) for note in plan.notes)
        plan = replace(plan, edition=replace(plan.edition, id=name), notes=notes)
    return Code(plan, found.compile)
