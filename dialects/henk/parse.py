"""Reading Henk's concrete syntax (*Henk*, Fig. 8), with the sugar of §5.5.

The figure leaves out the `;` between bindings and wants an annotation to be one atom, while the
paper's examples do neither. Both ways are read.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from ..constants import TYPE_ARITIES, read_constant
from ..core import Parser, Source, Term, free_variables
from ..core.forms.node import N
from ..core.text.grammar import Grammar
from ..core.text.tokens import Mismatch, is_name
from ..fomega.holes import with_default
from .syntax import (
    ANONYMOUS,
    BLANK,
    MAIN,
    STAR,
    Alternative,
    Annotated,
    Apply,
    Binding,
    Case,
    Constant,
    Constructor,
    Datatype,
    Lambda,
    Let,
    LetData,
    LetRec,
    Pi,
    Sort,
    Var,
    arrow,
    is_kind,
    telescope,
    variable_name,
)
from .words import PREFIX_FORMS, RESERVED, Resolving

Item = TypeVar("Item")
_QUANTIFIERS: dict[str, Any] = {"\\": Lambda, "/\\": Lambda, "\\/": Pi, "|": Pi}
_DATA_WORDS = frozenset({"I", "B", "Constr", "List", "Map"})


class _Header(NamedTuple):
    """A form whose body is yet to be read."""

    form: Any
    fields: tuple[Any, ...]
    at: int | None


def _never() -> bool:
    return False


class HenkParser(Parser):
    sorts: tuple[str, ...] = ()
    """The names of a user's own sorts."""

    def __init__(self, source: Source, grammar: Grammar) -> None:
        super().__init__(source, grammar)
        pairs = list(pairwise(self.tokens.texts))
        self._datatypes = {name for word, name in pairs if word == "data"}
        self._declared = {name for name, following in pairs if following == ":"}
        """Names that the program binds somewhere."""
        self._arities: dict[str, list[int]] = {}
        """For each name in scope, how many arguments its binders' annotations give it."""
        self._item_starts: Callable[[], bool] = _never
        """Whether the next name begins another item of the enclosing braces."""

    def program(self, sort: type[N]) -> N:
        tokens, headers = self.tokens, list[_Header]()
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

    def name(self) -> str:
        if self.tokens.peek() in RESERVED - {"con"}:
            self.tokens.expected("a name")
        return self.tokens.name()

    def _bind(self, name: str, type: Term) -> None:
        self._declared.add(name)
        self._arities.setdefault(name, []).append(len(telescope(type)[0]))

    def _under(self, headers: list[_Header], body: Term) -> Term:
        """`body` inside the headers, whose scopes end here."""
        for form, fields, at in reversed(headers):
            body = form(*fields, body, at=at)
            for _, name in body.scopes()[-1][1]:
                self._arities[name].pop()
        return body

    def _braced(self, item: Callable[[], Item]) -> list[Item]:
        tokens, items = self.tokens, list[Item]()
        outer, self._item_starts = self._item_starts, _never
        tokens.expect("{")
        while not tokens.accept("}"):
            if items and not self._starts_atom():
                tokens.expect("}")
            items.append(item())
            tokens.accept(";")
        self._item_starts = outer
        return items

    def _until(self, item_starts: Callable[[], bool]) -> Term:
        outer, self._item_starts = self._item_starts, item_starts
        try:
            return self.expression()
        finally:
            self._item_starts = outer

    def _signature(self, item_starts: Callable[[], bool] = _never) -> tuple[str, Term]:
        return self.name(), self._until(item_starts) if self.tokens.accept(":") else STAR

    def _starts_datatype(self) -> bool:
        return self.tokens.peek() == "data" and is_name(self.tokens.peek(1))

    def _data_group(self) -> list[_Header]:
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
        return [_Header(LetData, (datatypes,), start)]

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

    def _declaration(self) -> list[_Header]:
        at, is_recursive = self.tokens.offset, self.tokens.take() == "letrec"
        if self.tokens.peek() == "{" and self.tokens.peek(1) == "}":
            self.tokens.take()
            self.tokens.expected("a binding")
        bindings = self._braced(lambda: self._binding(is_recursive))
        if not is_recursive:
            return [_let(each) for each in bindings]
        self._distinct(bindings)
        # A synonym that is not itself recursive goes first, so that the group can see through it.
        headers, names = list[_Header](), {each.name for each in bindings}
        for each in bindings:
            if is_kind(each.type) and names.isdisjoint(free_variables(each)):
                names.remove(each.name)
                headers.append(_let(each))
        group = [each for each in bindings if each.name in names]
        return [*headers, _Header(LetRec, (group,), at)] if group else headers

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

    def _quantifier(self, default: Term) -> list[_Header]:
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

    def _binder(self, form: Any, default: Term, before_arrow: bool = False) -> _Header:
        tokens, at = self.tokens, self.tokens.offset
        if tokens.accept("("):
            name, type = self._signature()
            tokens.expect(")")
        else:
            name = self.name()
            type = self._annotation(before_arrow) if tokens.accept(":") else default
        self._bind(name, type)
        return _Header(form, (name, type), at)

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
        scrutinee = self._until(_never)
        tokens.expect("of")
        alternatives, types = self._braced(self._alternative), list[Term]()
        if tokens.peek(1) == "{" and tokens.accept("at"):
            types = self._braced(self.atom)
        return Case(scrutinee, tuple(alternatives), tuple(types)).located(at)

    def _alternative(self) -> Alternative:
        tokens, at, headers = self.tokens, self.tokens.offset, list[_Header]()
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

    def _starts_atom(self) -> bool:
        token = self.tokens.peek()
        if is_name(token):
            return token == "con" or token not in RESERVED
        return token[:1] in ("(", "[", '"', "#", "*") or token[-1:].isdigit()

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
        result = self._until(_never)
        if tokens.peek() == ",":
            tokens.index = start
            return self._constant()
        tokens.expect(")")
        return result

    def _constant(self) -> Term:
        at = self.tokens.offset
        type, value = read_constant(self.tokens)
        return Constant(with_default(type), value).located(at)


def _let(binding: Binding) -> _Header:
    return _Header(Let, (binding.name, binding.type, binding.bound), binding.at)
