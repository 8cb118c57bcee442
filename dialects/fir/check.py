"""Typing of FIR's bindings (*Unraveling Recursion*, Figs. 4 and 6).

Note "Escaping datatypes". A datatype may leave its `let` only in the type of the whole program,
where it is a free variable. `result_path` gives the places from which it can get there.
"""

from collections.abc import Iterator
from typing import Any

from ..core import IllTyped, Term, Type, free_type_variables, on, substitute, walk
from ..fomega import Apply, FomegaChecker, Lambda, TypeVar, normalise, same_type
from .syntax import (
    LET_FORMS,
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


def result_path(term: Any) -> Iterator[Term]:
    """A term, and those inside it through `let` bodies, λ bodies and the function of a call."""
    while True:
        yield term
        if isinstance(term, Apply):
            term = term.function
        elif isinstance(term, (Lambda, *LET_FORMS)) or _binds_over_body(term):
            term = term.body
        else:
            return


def _binds_over_body(term: Term) -> bool:
    """Whether this is a kind of `let` that another dialect has added."""
    return hasattr(term, "bindings") and hasattr(term, "body")


class FirChecker(FomegaChecker):
    _may_escape: frozenset[int] = frozenset()

    def program(self, root: Any) -> Any:
        self._may_escape = frozenset(id(term) for term in result_path(root))
        return self.infer(root)

    def same_program_type(self, one: Any, other: Any) -> bool:
        return same_type(_numbered(normalise(one)), _numbered(normalise(other)))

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
        for datatype in () if id(let) in self._may_escape else let.datatypes:
            if datatype.name in free_type_variables(result):
                cause = f"the datatype '{datatype.name}' escapes its let\n  in the type: {result}"
                raise IllTyped(f"type error: {cause}", datatype, result)
        return result


def _numbered(type: Type) -> Type:
    """A program's type with its datatypes named by first occurrence: passes may rename them."""
    free = free_type_variables(type)
    if not free:
        return type
    # Marked first, so that no binder of the same name is taken for one of them.
    type = substitute(type, {name: TypeVar(f"`free {name}") for name in free})
    names = [found.name for found in walk(type, TypeVar) if found.name.startswith("`free ")]
    return substitute(type, {name: TypeVar(f"`data {n}") for n, name in enumerate(names)})
