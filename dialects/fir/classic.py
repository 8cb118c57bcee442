"""Reading FIR in Plutus's classic syntax, which is made of S-expressions."""

from collections.abc import Callable
from typing import Any

from ..constants import BUILTINS, TYPE_ARITIES, read_constant, read_constant_type
from ..core import Kind, Term, Type
from ..core.errors import unknown
from ..core.text.tokens import Tokens, is_name
from ..fomega import (
    STAR,
    Apply,
    Arrow,
    Builtin,
    BuiltinType,
    Case,
    Constant,
    Error,
    Forall,
    IFix,
    Instantiate,
    KindArrow,
    Lambda,
    TypeAbs,
    TypeLambda,
    TypeVar,
    Unwrap,
    Var,
    Wrap,
    type_apply,
    type_of_constant,
)
from .groups import Alias, Declaration, declare_datatype, recursive, sequential
from .syntax import Binding, Strictness

_OPENINGS = ("(", "[", "{")
_TERM_KEYWORDS = ("lam", "abs", "con", "builtin", "error", "let", "iwrap", "unwrap", "case")


def skip_header(tokens: Tokens) -> None:
    """Pass over `program 1.1.0`, with which both syntaxes may begin."""
    if tokens.accept("program"):
        while tokens.take().isdigit() and tokens.accept("."):
            pass


class ClassicReader:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens

    def is_certain(self) -> bool:
        """Whether the text begins as no closed program of the readable syntax does."""
        texts = self.tokens.texts
        first = next(index for index, token in enumerate(texts) if token not in _OPENINGS)
        word, following = texts[first], self.tokens.peek(first + 1)
        classic_only = ("lam", "abs", "con", "builtin", "program")
        return "{" in texts[:first] or word in classic_only or (word, following) == ("let", "(")

    def program(self) -> Term:
        tokens = self.tokens
        has_header = tokens.peek(1) == "program"
        if has_header:
            tokens.expect("(")
            skip_header(tokens)
        term = self.term()
        if has_header:
            tokens.expect(")")
        tokens.expect_end()
        return term

    def _open(self, *keywords: str) -> str:
        self.tokens.expect("(")
        if self.tokens.peek() not in keywords:
            self.tokens.expected(" or ".join(f"'{keyword}'" for keyword in keywords))
        return self.tokens.take()

    def _closed(self, result: Any, closing: str = ")") -> Any:
        self.tokens.expect(closing)
        return result

    def _until(self, closing: str, read: Callable[[], Any]) -> list[Any]:
        items: list[Any] = []
        while self.tokens.peek() != closing:
            items.append(read())
        return items

    def kind(self) -> Kind:
        is_arrow = self._open("type", "fun") == "fun"
        return self._closed(KindArrow(self.kind(), self.kind()) if is_arrow else STAR)

    def type(self) -> Type:
        tokens = self.tokens
        if is_name(tokens.peek()):
            return TypeVar(tokens.name())
        if tokens.accept("["):
            return self._closed(type_apply(self.type(), self._until("]", self.type)), "]")
        if tokens.peek() != "(":
            tokens.expected("a type")
        match self._open("fun", "all", "lam", "ifix", "con"):
            case "fun":
                result = Arrow(self.type(), self.type())
            case "all":
                result = Forall(tokens.name(), self.kind(), self.type())
            case "lam":
                result = TypeLambda(tokens.name(), self.kind(), self.type())
            case "ifix":
                result = IFix(self.type(), self.type())
            case _ if tokens.peek() in TYPE_ARITIES:
                result = BuiltinType(tokens.take())
            case _:
                result = type_of_constant(read_constant_type(tokens))
        return self._closed(result)

    def term(self) -> Term:
        tokens, at = self.tokens, self.tokens.offset
        if is_name(tokens.peek()):
            return Var(tokens.name()).located(at)
        if tokens.peek() not in _OPENINGS:
            tokens.expected("a term")
        if tokens.peek() == "(":
            return self._closed(self._keyword_term().located(at))
        is_call = tokens.take() == "["
        form: Any = Apply if is_call else Instantiate
        read, closing = (self.term, "]") if is_call else (self.type, "}")
        result = self.term()
        for argument in [read(), *self._until(closing, read)]:
            result = form(result, argument, at=at)
        return self._closed(result, closing)

    def _keyword_term(self) -> Term:
        tokens = self.tokens
        match self._open(*_TERM_KEYWORDS):
            case "lam":
                return Lambda(tokens.name(), self.type(), self.term())
            case "abs":
                return TypeAbs(tokens.name(), self.kind(), self.term())
            case "con":
                return Constant(*read_constant(tokens, read_constant_type(tokens)))
            case "builtin":
                if tokens.peek() not in BUILTINS:
                    cause = unknown("builtin", tokens.peek(), BUILTINS)
                    raise tokens.source.error(tokens.offset, f"scope error: {cause}")
                return Builtin(tokens.take())
            case "error":
                return Error(self.type())
            case "iwrap":
                return Wrap(self.type(), self.type(), self.term())
            case "unwrap":
                return Unwrap(self.term())
            case "case":
                return Case(self.type(), self.term(), tuple(self._until(")", self.term)))
            case _:
                return self._let()

    def _let(self) -> Term:
        is_recursive = self._closed(self._open("rec", "nonrec")) == "rec"
        group = [self._declaration()]
        while self.tokens.peek() == "(" and self.tokens.peek(1).endswith("bind"):
            group.append(self._declaration())
        body = self.term()
        return (
            recursive(self.tokens.source, group, body) if is_recursive else sequential(group, body)
        )

    def _declaration(self) -> Declaration:
        at = self.tokens.offset
        match self._open("termbind", "typebind", "datatypebind"):
            case "termbind":
                is_strict = self._closed(self._open("strict", "nonstrict")) == "strict"
                strictness = Strictness.STRICT if is_strict else Strictness.NON_STRICT
                name, type, _ = self._variable()
                result = Binding(strictness, name, type, self.term()).located(at)
            case "typebind":
                result = Alias(*self._type_variable(), self.type(), at)
            case _:
                self._open("datatype")
                head, parameters = self._type_variable(), list[tuple[str, Kind]]()
                while self.tokens.peek() == "(":
                    parameters.append(self._type_variable())
                matcher, signatures = self.tokens.name(), self._until(")", self._variable)
                source = self.tokens.source
                result = self._closed(
                    declare_datatype(source, at, head, parameters, matcher, signatures)
                )
        return self._closed(result)

    def _variable(self) -> tuple[str, Type, int]:
        at = self.tokens.offset
        self._open("vardecl")
        return self._closed((self.tokens.name(), self.type(), at))

    def _type_variable(self) -> tuple[str, Kind]:
        self._open("tyvardecl")
        return self._closed((self.tokens.name(), self.kind()))
