"""Reading programs and expressions."""

from typing import Any

from ...constants import TYPE_ARITIES, read_constant
from ...core import Term
from ...core.forms.node import N
from ...core.text.tokens import Mismatch, is_name
from ...fomega.holes import with_default
from ..syntax import (
    ANONYMOUS,
    BLANK,
    MAIN,
    STAR,
    Alternative,
    Annotated,
    Apply,
    Case,
    Constant,
    Lambda,
    Pi,
    Sort,
    Var,
    arrow,
    variable_name,
)
from ..words import PREFIX_FORMS, Resolving
from .declarations import DeclarationParser
from .scopes import Header, never

_QUANTIFIERS: dict[str, Any] = {"\\": Lambda, "/\\": Lambda, "\\/": Pi, "|": Pi}
_DATA_WORDS = frozenset({"I", "B", "Constr", "List", "Map"})


class HenkParser(DeclarationParser):
    sorts: tuple[str, ...] = ()
    """The names of a user's own sorts."""

    def program(self, sort: type[N]) -> N:
        tokens, headers = self.tokens, list[Header]()
        while self._starts_datatype() or tokens.peek() in ("let", "letrec"):
            headers += self._data_group() if self._starts_datatype() else self._declaration()
            tokens.accept(";")
        if tokens.accept("in") or (tokens.peek() and not headers):
            root = self._under(headers, self.expression())
        elif tokens.peek():
            tokens.expected("'data', 'let' or 'letrec'")
        elif not self._arities.get(MAIN):
            message = f"scope error: a program's result is its '{MAIN}', and this one has none"
            raise tokens.source.error(tokens.offset, message)
        else:
            named = [each.at for each in headers if each.fields[0] == MAIN]
            root = self._under(headers, Var(MAIN).located(named[-1] if named else tokens.offset))
        resolved: Any = Resolving(self.sorts).visit(root)
        return resolved

    def expression(self) -> Term:
        tokens = self.tokens
        token, at = tokens.peek(), tokens.offset
        if token in _QUANTIFIERS:
            return self._under(self._quantifier(STAR), self.expression())
        if token in ("let", "letrec"):
            headers = self._declaration()
            if tokens.peek() not in ("let", "letrec"):
                tokens.expect("in")
            return self._under(headers, self.expression())
        if token == "case":
            return self._case_expression()
        result = self._application()
        return arrow(result, self.expression()).located(at) if tokens.accept("->") else result

    def _quantifier(self, default: Term) -> list[Header]:
        tokens, at = self.tokens, self.tokens.offset
        opening = tokens.take()
        if opening == "|":
            tokens.expect("~")
            tokens.expect("|")
        headers = [self._binder(_QUANTIFIERS[opening], default)._replace(at=at)]
        while self._starts_binder() or tokens.accept(opening):
            headers.append(self._binder(_QUANTIFIERS[opening], default))
        tokens.expect(".")
        return headers

    def _starts_binder(self) -> bool:
        return is_name(self.tokens.peek()) or self.tokens.peek() == "("

    def _binder(self, form: Any, default: Term, before_arrow: bool = False) -> Header:
        tokens, at = self.tokens, self.tokens.offset
        if tokens.accept("("):
            name, type = self._signature()
            tokens.expect(")")
        else:
            name = self.name()
            type = self._annotation(before_arrow) if tokens.accept(":") else default
        self._bind(name, type)
        return Header(form, (name, type), at)

    def _annotation(self, before_arrow: bool) -> Term:
        """An atom, with the arguments that it needs to be a type, and any arrow after that."""
        tokens, at = self.tokens, self.tokens.offset
        if tokens.peek() in _QUANTIFIERS:
            return self.expression()
        type = self.atom()
        name = variable_name(type) or ""
        for _ in range((self._arities.get(name) or [TYPE_ARITIES.get(name, 0)])[-1]):
            if self._starts_atom():
                type = Apply(type, self.atom()).located(at)
        if not before_arrow and tokens.accept("->"):
            return arrow(type, self._annotation(before_arrow)).located(at)
        return type

    def _case_expression(self) -> Term:
        tokens, at = self.tokens, self.tokens.offset
        tokens.take()
        scrutinee = self._until(never)
        tokens.expect("of")
        alternatives, types = self._braced(self._alternative), list[Term]()
        if tokens.peek(1) == "{" and tokens.accept("at"):
            types = self._braced(self.atom)
        return Case(scrutinee, tuple(alternatives), tuple(types)).located(at)

    def _alternative(self) -> Alternative:
        tokens, at, headers = self.tokens, self.tokens.offset, list[Header]()
        pattern = BLANK.located(at) if tokens.accept(ANONYMOUS) else self.atom()
        default = BLANK if self._arities.get(variable_name(pattern) or "") else STAR
        while self._starts_binder():
            headers.append(self._binder(Lambda, default, before_arrow=True))
        tokens.expect("->")
        while _QUANTIFIERS.get(tokens.peek()) is Lambda:  # §5.4 leaves these unannotated too
            headers += self._quantifier(default)
        return Alternative(pattern, self._under(headers, self.expression())).located(at)

    def _application(self) -> Term:
        tokens, at = self.tokens, self.tokens.offset
        build: Any = PREFIX_FORMS.get(tokens.peek())
        if build is None or tokens.peek() in self._declared:
            result = self.atom()
        else:
            tokens.take()
            result = build(*[self.atom() for _ in build.shape.fields], at=at)
        build = Apply
        while self._starts_atom() and not (is_name(tokens.peek()) and self._item_starts()):
            result = build(result, self.atom(), at=at)
        return result

    def atom(self) -> Term:
        tokens = self.tokens
        start, token, at = tokens.index, tokens.peek(), tokens.offset
        if not self._starts_atom():
            tokens.expected("an expression", instead=True)
        if token == "*":
            return Sort.read(self).located(at)
        if token == "(" and tokens.peek(1) != ")":
            return self._parenthesised()
        if not is_name(token):
            return self._constant()
        if token in _DATA_WORDS and token not in self._declared:
            try:
                return self._constant()
            except Mismatch:
                tokens.index = start
        build: Any = Var
        variable = build(tokens.name(), at=at)
        if variable.name == ANONYMOUS:
            raise tokens.source.error(at, "syntax error: '_' may stand only where a name is bound")
        return Annotated(variable, self.atom()).located(at) if tokens.accept(":") else variable

    def _parenthesised(self) -> Term:
        tokens, start, at = self.tokens, self.tokens.index, self.tokens.offset
        if tokens.peek(1) == "con":
            try:
                return Constant.read(self).located(at)
            except Mismatch:
                tokens.index = start
        tokens.take()
        result = self._until(never)
        if tokens.peek() == ",":
            tokens.index = start
            return self._constant()
        tokens.expect(")")
        return result

    def _constant(self) -> Term:
        at = self.tokens.offset
        type, value = read_constant(self.tokens)
        return Constant(with_default(type), value).located(at)
