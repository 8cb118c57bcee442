"""Typing of FIR's bindings (*Unraveling Recursion*, Figs. 4 and 6)."""

from typing import Any, Self

from ..core import IllTyped, Node, Type, free_type_variables, on, substitute
from ..fomega import FomegaChecker, normalise, same_type
from .escaping import numbered, result_path, same_datatypes
from .syntax import (
    Let,
    LetData,
    LetRec,
    LetRecData,
    LetType,
    NonStrictLet,
    constructor_type,
    data_kind,
    matcher_type,
)


class FirChecker(FomegaChecker):
    reuses = FomegaChecker.reuses
    _may_escape: frozenset[int] | None = frozenset()

    def program(self, root: Any) -> Any:
        self._may_escape = frozenset(id(term) for term in result_path(root))
        return self.infer(root)

    def assumptions(self, function: Node) -> object:
        return super().assumptions(function), self._may_leave(function)

    def for_open_terms(self) -> Self:
        other = super().for_open_terms()
        other._may_escape = None  # such a term may come to stand anywhere
        return other

    def _may_leave(self, term: object) -> bool:
        return self._may_escape is None or id(term) in self._may_escape

    def same_program_type(self, one: Any, other: Any) -> bool:
        return same_type(numbered(one), numbered(other))

    def same_declarations(self, root: Any, type: Any, other_root: Any, other_type: Any) -> bool:
        return same_datatypes(root, type, other_root, other_type)

    @on(Let, NonStrictLet)
    def let(self, let: Let | NonStrictLet) -> Type:
        type = self.variables[let.name] = self.proper(let.type)
        self.require(f"'{let.name}'", let.bound, type)
        return self.infer(let.body)

    @on(LetRec)
    def let_rec(self, group: LetRec) -> Type:
        for binding in group.bindings:
            self.variables[binding.name] = self.proper(binding.type)
        for binding in group.bindings:
            self.require(f"'{binding.name}'", binding.bound, self.variables[binding.name])
        return self.infer(group.body)

    @on(LetType)
    def let_type(self, let: LetType) -> Type:
        self.require_kind(let.definition, let.kind)
        self.kinds[let.name] = let.kind
        return normalise(substitute(self.infer(let.body), {let.name: let.definition}))

    @on(LetData, LetRecData)
    def let_data(self, let: LetData | LetRecData) -> Type:
        for datatype in let.datatypes:
            self.kinds[datatype.name] = data_kind(datatype)
        for datatype in let.datatypes:
            self.kinds.update({parameter.name: parameter.kind for parameter in datatype.parameters})
            for constructor in datatype.constructors:
                try:
                    type = self.proper(constructor_type(datatype, constructor))
                except IllTyped as error:
                    error.at = constructor.at
                    raise
                self.variables[constructor.name] = type
            self.variables[datatype.matcher] = normalise(matcher_type(datatype))
        result = self.infer(let.body)
        for datatype in () if self._may_leave(let) else let.datatypes:
            if datatype.name in free_type_variables(result):
                cause = f"the datatype '{datatype.name}' escapes its let\n  in the type: {result}"
                raise IllTyped(f"type error: {cause}", datatype, result)
        return result
