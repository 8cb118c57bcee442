"""What lives outside the frames: global variables, and objects that need no heap."""

from collections.abc import Sequence

from ....dialects.core import free_variables
from ....dialects.ml import (
    Binding,
    Lambda,
    Let,
    Record,
)
from .c_guards import Guarded


class Globals(Guarded):
    to_share: frozenset[str]
    """The variables that become global."""

    def share(self, names: Sequence[str]) -> None:
        for name in names:
            if name in self.to_share:
                place = f"globals[{len(self.unit.globals)}]"
                self.write(f"{place} = {self.frame.place(name)};")
                self.unit.globals[name] = place
                self.frame.keep(set(self.frame.variables()) - {name})

    def made_static(self, bindings: Sequence[Let | Binding]) -> bool:
        """Bind these to objects outside the heap, if they need nothing that is in it."""
        unit, present = self.unit, self.frame.variables()
        for each in bindings:
            if not isinstance(each.bound, Lambda | Record):
                return False
            free = free_variables(each.bound)
            holds_global = isinstance(each.bound, Record) and any(n in unit.globals for n in free)
            if holds_global or not free.isdisjoint(present):
                return False
        addresses = {each.name: unit.fresh(each.name) for each in bindings}
        unit.constants |= {name: f"POINTER({address})" for name, address in addresses.items()}
        for each in bindings:
            _, kind, tag, fields = self.described(each.name, each.bound, is_thunk=False)
            unit.define_object(addresses[each.name], kind, tag, fields)
        return True

    def without_nullary(self, bindings: Sequence[Let | Binding]) -> list[Let | Binding]:
        """The bindings that need an object. A record with no fields is only a constant."""
        for each in bindings:
            if isinstance(each.bound, Record) and not each.bound.fields:
                self.unit.constants[each.name] = f"NULLARY({each.bound.tag})"
        return [each for each in bindings if each.name not in self.unit.constants]
