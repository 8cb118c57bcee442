"""Reading groups of datatypes, and of bindings."""

from typing import Any

from ...core import free_variables
from ...core.text.tokens import Mismatch, is_name
from ..syntax import (
    ANONYMOUS,
    Binding,
    Constructor,
    Datatype,
    Let,
    LetData,
    LetRec,
    is_kind,
)
from .scopes import Header, ScopedParser


class DeclarationParser(ScopedParser):
    def _starts_datatype(self) -> bool:
        return self.tokens.peek() == "data" and is_name(self.tokens.peek(1))

    def _data_group(self) -> list[Header]:
        tokens, start, datatypes = self.tokens, self.tokens.offset, list[Datatype]()
        while self._starts_datatype():
            at = tokens.offset
            tokens.take()
            name, type = self._signature()
            self._bind(name, type)
            tokens.expect("=")
            datatypes.append(Datatype(name, type, (*self._braced(self._constructor),)).located(at))
            tokens.accept(";")
        self._distinct([each for data in datatypes for each in (data, *data.constructors)])
        return [Header(LetData, (datatypes,), start)]

    def _constructor(self) -> Constructor:
        at = self.tokens.offset
        name, type = self._signature(self._starts_constructor)
        self._bind(name, type)
        return Constructor(name, type).located(at)

    def _starts_constructor(self) -> bool:
        name = self.tokens.peek()
        is_known = self._arities.get(name) or name in self._datatypes
        return self.tokens.peek(1) == ":" and not is_known

    def _distinct(self, group: list[Any]) -> None:
        seen: set[str] = set()
        for each in group:
            if each.name in seen and each.name != ANONYMOUS:
                message = f"scope error: '{each.name}' is declared twice in one group"
                raise self.tokens.source.error(each.at, message)
            seen.add(each.name)

    def _declaration(self) -> list[Header]:
        at, is_recursive = self.tokens.offset, self.tokens.take() == "letrec"
        if self.tokens.peek() == "{" and self.tokens.peek(1) == "}":
            self.tokens.take()
            self.tokens.expected("a binding")
        bindings = self._braced(lambda: self._binding(is_recursive))
        if not is_recursive:
            return [_let(each) for each in bindings]
        self._distinct(bindings)
        # A synonym that is not itself recursive goes first, so that the group can see through it.
        headers, names = list[Header](), {each.name for each in bindings}
        for each in bindings:
            if is_kind(each.type) and names.isdisjoint(free_variables(each)):
                names.remove(each.name)
                headers.append(_let(each))
        group = [each for each in bindings if each.name in names]
        return [*headers, Header(LetRec, (group,), at)] if group else headers

    def _binding(self, is_recursive: bool) -> Binding:
        at = self.tokens.offset
        name, type = self._signature()
        self.tokens.expect("=")
        if is_recursive:
            self._bind(name, type)
        bound = self._until(self._starts_binding)
        if not is_recursive:
            self._bind(name, type)
        return Binding(name, type, bound).located(at)

    def _starts_binding(self) -> bool:
        """Tell the `y : T = ...` of `x : T = f a y : T = ...` from an annotated argument."""
        tokens, start = self.tokens, self.tokens.index
        try:
            if tokens.peek(1) != ":":
                return tokens.peek(1) == "="
            self._signature(lambda: tokens.peek(1) == ":")
            return tokens.peek() == "="
        except Mismatch:
            return False
        finally:
            tokens.index = start


def _let(binding: Binding) -> Header:
    return Header(Let, (binding.name, binding.type, binding.bound), binding.at)
