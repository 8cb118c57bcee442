r"""What the text of IL allows beyond its forms: casts.py, and primitive operations as values.

One that is not given its operands is read as its η-expansion, which in IL is the same thing:

    primop addInteger   is   \(x : Int#) -> \(y : Int#) -> primop addInteger(x, y)
    error {T}           is   \(code : Int#) -> error {T} code
    error               is   /\(r :: Rep) -> /\(g :: Lev) -> /\(t :: TYPE r Eval^g) -> error {t}
"""

from typing import Any

from ..constants import BUILTINS
from ..core import Node, Parser, Term, Type
from ..core.errors import unknown
from ..core.text.grammar import Production
from ..core.text.tokens import is_name
from ..fomega import Lambda, TypeAbs, TypeVar, Var, abstract, apply
from .casts import with_casts
from .signatures import signature, unboxed_signature
from .syntax import Builtin, Error, LazyBuiltin, Primop
from .types import (
    INT_R,
    LEV,
    LIFTED,
    PTR_R,
    REP,
    UNBOXED_INT,
    UNLIFTED,
    Eval,
    Levity,
    TypeKind,
    star,
)


class ILParser(Parser):
    def whole(self, sort: Any) -> Any:
        return with_casts(super().whole(sort))

    def attempt(self, production: Production, at: int, first: Node | None = None) -> Any:
        form, start = production.form, self.tokens.index
        node = super().attempt(production, at, first)
        if form is Error and node is None:
            return self._error().located(at)
        if form in (Builtin, LazyBuiltin, Primop) and is_name(self.tokens.texts[start + 1]):
            end, self.tokens.index = self.tokens.index, start
            if node is None or self._is_curried(node, start):
                return self._operation(form).located(at)
            self.tokens.index = end
        return node

    def _is_curried(self, call: Any, start: int) -> bool:
        """`primop addInteger (f x) y` has a space where `primop addInteger(x, y)` has none."""
        info, tokens = BUILTINS.get(call.name), self.tokens
        if info is None or info.arity == 1 or len(call.arguments) != 1:
            return False
        tokens.index = start + 2
        self._types()
        before, tokens.index = tokens.source.text[tokens.offset - 1], start
        return before.isspace()

    def _types(self) -> list[Type]:
        """`{A, B}`, if that comes next."""
        tokens, types = self.tokens, list[Type]()
        if tokens.accept("{"):
            types.append(self.read(Type))
            while tokens.accept(","):
                types.append(self.read(Type))
            tokens.expect("}")
        return types

    def _error(self) -> Term:
        self.tokens.expect("error")
        types = self._types()
        if len(types) == 1 and types[0] not in (PTR_R, INT_R) and self.tokens.peek() != "{":
            return _failing(types[0])
        kind = TypeKind(TypeVar("r"), Eval(Levity(TypeVar("g"))))
        function = abstract([("r", REP), ("g", LEV), ("t", kind)], _failing(TypeVar("t")))
        return apply(function, *types)

    def _operation(self, form: Any) -> Term:
        tokens = self.tokens
        tokens.take()
        at, name = tokens.offset, tokens.name()
        if name not in BUILTINS:
            raise tokens.source.error(at, f"scope error: {unknown('builtin', name, BUILTINS)}")
        return apply(_expanded(form, name), *self._types())


def _failing(type: Type) -> Term:
    return Lambda("code", UNBOXED_INT, Error(type, Var("code")))


def _expanded(form: type[Builtin | LazyBuiltin | Primop], name: str) -> Term:
    levity = LIFTED if form is LazyBuiltin else UNLIFTED
    declared = unboxed_signature(name) if form is Primop else signature(name, levity)
    parameters = [(f"x{index}", type) for index, type in enumerate(declared.parameters, 1)]
    operands = tuple([Var(each) for each, _ in parameters])
    types = tuple([TypeVar(each) for each in declared.variables])
    call = Primop(name, operands) if issubclass(form, Primop) else form(name, types, operands)
    function = abstract(parameters, call)
    for variable in reversed(declared.variables):
        function = TypeAbs(variable, star(levity), function)
    return function
