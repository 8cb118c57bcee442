"""Reading Plutus's readable syntax, as far as Fωμ has it. Other forms are read by template.

Note "Shadowable words". A builtin, `True`, `I` or `list` means what it usually does only where
no binder of that name is in scope, so the parser follows the scopes of these few words.
"""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from ..constants import (
    BUILTINS,
    TYPE_ARITIES,
    read_constant,
)
from ..core import APPLICATION, ATOM, OPEN, Kind, Node, Parser, Source, Term, Type
from ..core.forms.node import TERMS, TYPES, Binder, N
from ..core.text.grammar import Grammar, Production
from ..core.text.tokens import Mismatch, is_name
from .syntax import (
    TERM_FORMS,
    Apply,
    Builtin,
    Case,
    Constant,
    Error,
    Instantiate,
    Lambda,
    TypeAbs,
    Unwrap,
    Var,
    Wrap,
)
from .typed_constants import typed_constant
from .types import (
    STAR,
    TYPE_FORMS,
    Arrow,
    BuiltinType,
    Forall,
    IFix,
    KindArrow,
    TypeApply,
    TypeLambda,
    TypeVar,
)

CONSTANT_WORDS = frozenset({"True", "False", "I", "B", "Constr", "List", "Map"})
SHADOWABLE = (
    frozenset({*BUILTINS, *CONSTANT_WORDS, "iwrap", "wrap", "unwrap", "case"}),
    frozenset({*TYPE_ARITIES, "ifix", "all"}),
)
RESERVED = frozenset({"let", "letrec", "in", "where"})
# The parameter of the identity function that gives a constant its type.

# Forms are built with their position, which their declared fields leave out.
_Var: Any = Var
_Apply: Any = Apply
_Instantiate: Any = Instantiate


class ReadableParser(Parser):
    handwritten: tuple[type[Node], ...] = (*TYPE_FORMS, *TERM_FORMS)

    def __init__(self, source: Source, grammar: Grammar) -> None:
        super().__init__(source, grammar)
        self._hidden = (Counter[str](), Counter[str]())
        self._templates = (self._by_template(Term), self._by_template(Type))
        added = [words for form, words in grammar.words.items() if form not in self.handwritten]
        self._reserved = RESERVED | {word for words in added for word in words if is_name(word)}
        continuing = grammar.alternatives(Term).continuing
        self._infixes = [each for each in continuing if each[1].form not in self.handwritten]

    def _by_template(self, sort: type[Node]) -> dict[str, list[Production]]:
        table = self.grammar.alternatives(sort).by_token
        others = {
            word: [p for p in table[word] if p.form not in self.handwritten] for word in table
        }
        return {word: productions for word, productions in others.items() if productions}

    def read(self, sort: type[N], level: int = OPEN) -> N:
        node: Any
        if sort is Term:
            node = self.atom() if level == ATOM else self.term(level)
        elif sort is Type:
            node = self.type_atom() if level == ATOM else self.type()
        elif sort is Kind:
            node = self.kind()
        else:
            node = super().read(sort, level)
        return node

    def name(self) -> str:
        if self.tokens.peek() in self._reserved:
            self.tokens.expected("a name")
        return self.tokens.name()

    def hide(self, binders: Iterable[Binder], change: int) -> None:
        """Enter (1) or leave (-1) the scope of some binders."""
        for namespace, name in binders:
            if name in SHADOWABLE[namespace]:
                self._hidden[namespace][name] += change

    def is_word(self, namespace: int, token: str) -> bool:
        return token in SHADOWABLE[namespace] and not self._hidden[namespace].get(token)

    def starts_binding(self, namespace: int) -> bool:
        """Whether the name that comes next begins something new, in a dialect with `let`."""
        return False

    def _templated(self, namespace: int, level: int) -> Any:
        at = self.tokens.offset
        for production in self._templates[namespace].get(self.tokens.peek(), ()):
            if production.level >= level and (node := self.attempt(production, at)) is not None:
                return node
        return None

    def kind(self) -> Kind:
        tokens, kind = self.tokens, STAR
        if tokens.accept("("):
            kind = self.kind()
            tokens.expect(")")
        elif not tokens.accept("*"):
            tokens.expected("a kind")
        return KindArrow(kind, self.kind()) if tokens.accept("->") else kind

    def type_binder(self) -> tuple[str, Kind]:
        """`a` or `(a :: K)`."""
        tokens = self.tokens
        if not tokens.accept("("):
            return self.name(), STAR
        name = self.name()
        tokens.expect("::")
        kind = self.kind()
        tokens.expect(")")
        return name, kind

    def _under_type_binders(self, form: Any, end: str) -> Any:
        at = self.tokens.offset
        self.tokens.take()
        binders = [self.type_binder()]
        while not self.tokens.accept(end):
            if self.tokens.peek() != "(" and not is_name(self.tokens.peek()):
                self.tokens.expect(end)
            binders.append(self.type_binder())
        self.hide(scope := [(TYPES, name) for name, _ in binders], 1)
        body = self.term() if form is TypeAbs else self.type()
        self.hide(scope, -1)
        build: Any = form
        for name, kind in reversed(binders):
            body = build(name, kind, body, at=at)
        return body

    def type(self) -> Type:
        tokens = self.tokens
        token = tokens.peek()
        if token == "\\":
            return self._under_type_binders(TypeLambda, "->")
        if token == "all" and self.is_word(TYPES, token):
            return self._under_type_binders(Forall, ".")
        if token == "ifix" and self.is_word(TYPES, token):
            tokens.take()
            result = IFix(self.type_atom(), self.type_atom())
        else:
            result = self._templated(TYPES, OPEN) if token in self._templates[TYPES] else None
            result = result or self.type_atom()
        while self._starts_type_atom(tokens.peek()):
            result = TypeApply(result, self.type_atom())
        return Arrow(result, self.type()) if tokens.accept("->") else result

    def _starts_type_atom(self, token: str) -> bool:
        if is_name(token):
            return token not in self._reserved and not self.starts_binding(TYPES)
        return token in ("(", "@")

    def type_atom(self) -> Type:
        tokens = self.tokens
        token = tokens.peek()
        if token == "(":
            tokens.take()
            result = self.type()
            tokens.expect(")")
            return result
        if token in TYPE_ARITIES and self.is_word(TYPES, token):
            return BuiltinType(tokens.take())
        if is_name(token) and token not in self._reserved:
            return TypeVar(tokens.name())
        if token == "@" and tokens.peek(1) in self.abbreviations:
            tokens.take()
            abbreviated: Any = self.abbreviations[tokens.take()]
            return abbreviated
        return self._templated(TYPES, ATOM) or tokens.expected("a type", instead=True)

    def term(self, level: int = OPEN) -> Term:
        tokens = self.tokens
        token, at = tokens.texts[tokens.index], tokens.offsets[tokens.index]
        if token == "\\":
            return self._function()
        if token == "/\\":
            return self._under_type_binders(TypeAbs, "->")
        result = self._head(token, at)
        while True:
            token = tokens.texts[tokens.index]
            if token == "{":
                tokens.index += 1
                result = _Instantiate(result, self.type(), at=at)
                tokens.expect("}")
            elif self._starts_atom(token):
                result = _Apply(result, self.atom(), at=at)
                if result.argument.__class__ is Constant:
                    result = typed_constant(result)
            elif self._infixes:
                return self.continued(result, APPLICATION, self._infixes, level, at)
            else:
                return result

    def _function(self) -> Term:
        tokens, binders = self.tokens, list[tuple[str, Type, int]]()
        at = tokens.offset
        tokens.take()
        while not binders or tokens.peek() == "(":
            at = tokens.offset if binders else at
            tokens.expect("(")
            name = self.name()
            tokens.expect(":")
            binders.append((name, self.type(), at))
            tokens.expect(")")
        tokens.expect("->")
        self.hide(scope := [(TERMS, name) for name, _, _ in binders], 1)
        body = self.term()
        self.hide(scope, -1)
        build: Any = Lambda
        for name, type, at in reversed(binders):
            body = build(name, type, body, at=at)
        return body

    def _head(self, token: str, at: int) -> Term:
        tokens = self.tokens
        if token == "error" and tokens.peek(1) == "{":
            tokens.index += 2
            result = Error(self.type())
            tokens.expect("}")
        elif token in ("case", "iwrap", "wrap", "unwrap") and self.is_word(TERMS, token):
            tokens.take()
            if token == "unwrap":
                result = Unwrap(self.atom())
            elif token == "case":
                result = Case(self.type_atom(), self.atom(), self._branches())
            else:
                result = Wrap(self.type_atom(), self.type_atom(), self.atom())
        elif token in self._templates[TERMS]:
            return self._templated(TERMS, OPEN) or self.atom()
        else:
            return self.atom()
        return result.located(at)

    def _branches(self) -> tuple[Term, ...]:
        tokens, branches = self.tokens, list[Term]()
        tokens.expect("[")
        while tokens.accept(",") if branches else tokens.peek() != "]":
            branches.append(self.term())
        tokens.expect("]")
        return tuple(branches)

    def _starts_atom(self, token: str) -> bool:
        first = token[:1]
        if first.isalpha() or first in ("_", "`"):
            return token not in self._reserved and not self.starts_binding(TERMS)
        return first in ("(", "[", '"', "#") or token[-1:].isdigit() or first == "0"

    def atom(self) -> Term:
        tokens = self.tokens
        start = tokens.index
        token, at = tokens.texts[start], tokens.offsets[start]
        if is_name(token) and token not in self._reserved:
            if token in BUILTINS and self.is_word(TERMS, token):
                return Builtin(tokens.take()).located(at)
            if token in CONSTANT_WORDS and self.is_word(TERMS, token):
                try:
                    return self._constant()
                except Mismatch:  # a later binding of its `letrec` may give it a meaning
                    tokens.index = start
            return _Var(tokens.name(), at=at)
        if token == "(" and tokens.peek(1) != ")":
            tokens.take()
            result = self.term()
            if tokens.peek() != ",":
                tokens.expect(")")
                return result
            tokens.index = start
        elif not self._starts_atom(token):
            return self._templated(TERMS, APPLICATION) or tokens.expected("a term", instead=True)
        return self._constant()

    def _constant(self) -> Term:
        at = self.tokens.offset
        type, value = read_constant(self.tokens)
        build: Any = Constant
        return build(type, value, at=at)
