"""Reading FIR in Plutus's readable syntax.

Plutus separates bindings by layout, but their first tokens tell them apart as well. So layout
is ignored here, and tabs, or a file on one line, read the same.
"""

from typing import Any

from ..core import OPEN, Source, Term, Type
from ..core.forms.node import TERMS, TYPES, Binder, N
from ..core.text.grammar import Grammar
from ..core.text.tokens import Mismatch, is_name
from ..fomega import STAR
from ..fomega.parse import SHADOWABLE, ReadableParser
from .classic import ClassicReader, skip_header
from .groups import Alias, Declaration, declare_datatype, declared_names, recursive, sequential
from .syntax import FIR_FORMS, Binding, Datatype, Strictness

_LONGEST_DATA_HEAD = 2000


class FirParser(ReadableParser):
    handwritten = (*ReadableParser.handwritten, *FIR_FORMS)

    def __init__(self, source: Source, grammar: Grammar) -> None:
        super().__init__(source, grammar)
        self._type_ends_declaration = False
        self._words_of_group: dict[int, list[Binder]] = {}

    def program(self, sort: type[N]) -> N:
        classic: Any = ClassicReader(self.tokens)
        if self.tokens.peek() in ("(", "[", "{"):
            is_certain = classic.is_certain()
            try:
                return classic.program()
            except Mismatch:
                if is_certain:
                    raise
                self.tokens.index = 0
        skip_header(self.tokens)
        return super().program(sort)

    def starts_binding(self, namespace: int) -> bool:
        texts, index = self.tokens.texts, self.tokens.index
        following = texts[index + 1]
        may_start_alias = namespace == TERMS or self._type_ends_declaration
        if following in (":", "::") or (following == "=" and may_start_alias):
            return True
        return texts[index] == "data" and self._starts_datatype()

    def _starts_datatype(self) -> bool:
        """Whether this `data` is followed by a head and `|`, and so is not the builtin type."""
        depth = 0
        for ahead in range(1, _LONGEST_DATA_HEAD):
            token = self.tokens.peek(ahead)
            depth += (token == "(") - (token == ")")
            in_kind = depth > 0 and token in ("::", "*", "->")
            if (
                token == "data"
                or depth < 0
                or not (is_name(token) or token in ("(", ")") or in_kind)
            ):
                return token == "|"
        return False

    def term(self, level: int = OPEN) -> Term:
        tokens = self.tokens
        if tokens.texts[tokens.index] not in ("let", "letrec"):
            return ReadableParser.term(self, level)
        groups: list[tuple[bool, list[Declaration]]] = []
        while tokens.peek() in ("let", "letrec"):
            is_recursive = tokens.take() == "letrec"
            groups.append(
                (is_recursive, self._recursive_group() if is_recursive else self._group())
            )
        body = self.term()
        for is_recursive, group in reversed(groups):
            self.hide(_words(group), -1)
            body = (
                recursive(tokens.source, group, body) if is_recursive else sequential(group, body)
            )
        return body

    def _group(self) -> list[Declaration]:
        """Read up to `in`, and enter the scope of what was declared."""
        group: list[Declaration] = []
        while not (group and self.tokens.accept("in")):
            group.append(self._declaration(is_first=not group))
            self.hide(declared_names(group[-1]), 1)
        return group

    def _recursive_group(self) -> list[Declaration]:
        """A group that hides a builtin is read again, since it does so from its beginning."""
        start = self.tokens.index
        if start not in self._words_of_group:
            group = self._group()
            if not _words(group):
                return group
            self._words_of_group[start], self.tokens.index = _words(group), start
            self.hide(_words(group), -1)
        self.hide(self._words_of_group[start], 1)
        group = self._group()
        self.hide(self._words_of_group[start], -1)
        return group

    def _declaration(self, is_first: bool) -> Declaration:
        tokens = self.tokens
        token, at = tokens.peek(), tokens.offset
        if token in ("!", "~"):
            tokens.take()
            name = self.name()
            tokens.expect(":")
            type = self.type()
            tokens.expect("=")
            build: Any = Binding
            strictness = Strictness.STRICT if token == "!" else Strictness.NON_STRICT
            return build(strictness, name, type, self.term(), at=at)
        if is_name(token) and tokens.peek(1) in ("::", "="):
            name = self.name()
            kind = self.kind() if tokens.accept("::") else STAR
            tokens.expect("=")
            return Alias(name, kind, self._last_type(), at)
        if token == "data":
            return self._datatype()
        tokens.expected(
            "a binding (!x, ~x, a type or data)" + ("" if is_first else " or 'in'"), instead=True
        )

    def _last_type(self) -> Type:
        """One that ends its declaration, so that `b =` after it starts the next."""
        self._type_ends_declaration = True
        try:
            return self.type()
        finally:
            self._type_ends_declaration = False

    def _datatype(self) -> Datatype:
        tokens, at = self.tokens, self.tokens.offset
        tokens.take()
        head = self.type_binder() if tokens.peek() == "(" else (self.name(), None)
        parameters: list[Any] = []
        while tokens.peek() == "(" or is_name(tokens.peek()):
            parameters.append(self.type_binder())
        tokens.expect("|")
        matcher = self.name()
        tokens.expect("where")
        self.hide(scope := [(TYPES, name) for name, _ in (head, *parameters)], 1)
        signatures: list[Any] = []
        while tokens.peek(1) == ":" and is_name(tokens.peek()):
            constructor_at, name = tokens.offset, self.name()
            tokens.take()
            signatures.append((name, self._last_type(), constructor_at))
        self.hide(scope, -1)
        return declare_datatype(tokens.source, at, head, parameters, matcher, signatures)


def _words(group: list[Declaration]) -> list[Binder]:
    names = [binder for declaration in group for binder in declared_names(declaration)]
    return [(namespace, name) for namespace, name in names if name in SHADOWABLE[namespace]]
