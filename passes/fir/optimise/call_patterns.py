"""The constructors that functions are called with, and the copies that take their fields."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ....dialects.core import Term, free_type_variables
from ....dialects.fir import Let, Var, abstract, arrows, variables
from ...core import Rewrite
from ..analysis.choices import scrutinised
from ..analysis.datatypes import Construction, Datatypes, with_fields
from ..analysis.first_order import FirstOrder, first_order


class Patterns:
    def __init__(self, rewrite: Rewrite) -> None:
        self._rewrite, self._datatypes = rewrite, rewrite.once(Datatypes)
        self._wanted = defaultdict[str, dict[tuple[int, int], tuple[str, Term]]](dict)
        """For a function, by position and tag: the name of the copy, and one such argument."""

    def of_call(
        self, function: FirstOrder, given: Sequence[Term]
    ) -> list[tuple[int, Construction]]:
        """The positions that a copy could take apart."""
        found: list[tuple[int, Construction]] = []
        wanted = self._wanted[function.name]
        for at, (name, type) in enumerate(function.parameters):
            built = self._datatypes.construction(given[at])
            if not (built and built.fields and name in scrutinised(self._rewrite)):
                continue
            bare = with_fields(given[at], [Var(name)] * len(built.fields))
            is_in_scope = free_type_variables(bare) <= free_type_variables(type)
            has_room = (at, built.tag) in wanted or len(wanted) < self._rewrite.options["copies"]
            found += [(at, built)] if is_in_scope and has_room else []
        return found

    def name(self, function: str, at: int, tag: int, argument: Term) -> str:
        if (at, tag) not in (wanted := self._wanted[function]):
            wanted[at, tag] = self._rewrite.fresh(function), argument
        return wanted[at, tag][0]

    def copies(self, binding: Any) -> Iterator[Any]:
        """Those of a binding that has been rewritten, and so calls them itself."""
        for (at, _), (name, argument) in self._wanted[binding.name].items():
            copy = self._rewrite.copy(binding.bound)
            _, old, body, result = first_order(name, binding.type, copy)
            types = self._datatypes.field_types(argument)
            fields = [self._rewrite.fresh("field") for _ in types]
            new = [*old[:at], *zip(fields, types, strict=True), *old[at + 1 :]]
            body = Let(*old[at], with_fields(argument, variables(fields)), body)
            type = arrows([type for _, type in new], result)
            yield binding.set(name=name, type=type, bound=abstract(new, body))
