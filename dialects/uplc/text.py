"""The standard text of UPLC: `(program 1.1.0 [(lam x x) (con integer 1)])`."""

import re
from functools import cached_property
from typing import Any

from ..constants import BUILTINS, read_constant, read_constant_type
from ..core import OPEN, Node, Parser, Printer, Term, on
from ..core.errors import unknown
from ..core.forms.node import N
from ..core.text.tokens import is_name, without_unique
from .syntax import (
    Apply,
    Builtin,
    Case,
    Constant,
    Constr,
    Delay,
    Error,
    Force,
    Lambda,
    Script,
    Var,
    spine,
)

_KEYWORDS = ("lam", "delay", "force", "con", "builtin", "error", "constr", "case")
# Words that other tools' lexers never take for a name.
_RESERVED = frozenset([*_KEYWORDS, "program", "True", "False", "I", "B", "List", "Map", "Constr"])
_NOT_IN_A_NAME = re.compile(r"\A[^A-Za-z]+|[^A-Za-z0-9_']")


def version_problem(version: tuple[int, ...]) -> str | None:
    if version in ((1, 0, 0), (1, 1, 0)):
        return None
    shown = ".".join(str(min(part, 10**20)) for part in version)
    return f"version {shown} is not supported: Lamella reads 1.0.0 and 1.1.0"


class UplcParser(Parser):
    """Plutus knows a name with a unique by that number alone: `x-1` and `y-1` are one variable."""

    _minor = 1

    @cached_property
    def _by_number(self) -> dict[str, str]:
        return {}

    def _name(self) -> str:
        name = self.tokens.name()
        number = name[len(without_unique(name)) :]
        return self._by_number.setdefault(number.lstrip("-0"), name) if number else name

    def program(self, sort: type[N]) -> Any:
        tokens = self.tokens
        tokens.expect("(")
        tokens.expect("program")
        at, version = tokens.offset, [self.number()]
        for _ in range(2):
            tokens.expect(".")
            version.append(self.number())
        if problem := version_problem(tuple(version)):
            raise tokens.source.error(at, problem)
        self._minor = version[1]
        body = self._term()
        tokens.expect(")")
        return Script(self._minor, body)

    def read(self, sort: type[N], level: int = OPEN) -> Any:
        return self._term()

    def _term(self) -> Term:
        tokens, at = self.tokens, self.tokens.offset
        if is_name(tokens.peek()):
            return Var(self._name()).located(at)
        if tokens.accept("["):
            term = self._term()
            for argument in [self._term(), *self._terms_until("]")]:
                term = Apply(term, argument)
            tokens.expect("]")
            return term
        if not tokens.accept("("):
            tokens.expected("a term")
        term = self._keyword_term().located(at)
        tokens.expect(")")
        return term

    def _terms_until(self, closing: str) -> tuple[Term, ...]:
        tokens, terms = self.tokens, list[Term]()
        while tokens.peek() in ("(", "[") or is_name(tokens.peek()):
            terms.append(self._term())
        if tokens.peek() != closing:
            tokens.expected(f"a term or '{closing}'")
        return tuple(terms)

    def _keyword_term(self) -> Term:
        tokens, at = self.tokens, self.tokens.offset
        if tokens.peek() not in _KEYWORDS:
            tokens.expected(f"one of {', '.join(_KEYWORDS)}")
        match tokens.take():
            case "lam":
                return Lambda(self._name(), self._term())
            case "delay":
                return Delay(self._term())
            case "force":
                return Force(self._term())
            case "con":
                type, value = read_constant(tokens, read_constant_type(tokens))
                return Constant(type, value)
            case "builtin":
                if tokens.peek() not in BUILTINS:
                    cause = unknown("builtin", tokens.peek(), BUILTINS)
                    raise tokens.source.error(tokens.offset, f"scope error: {cause}")
                return Builtin(tokens.take())
            case "error":
                return Error()
            case keyword if self._minor == 0:
                raise tokens.source.error(at, f"syntax error: '{keyword}' needs version 1.1.0")
            case "constr":
                return Constr(self.number(), self._terms_until(")"))
            case _:
                return Case(self._term(), self._terms_until(")"))


class UplcPrinter(Printer):
    """Names are plain ASCII, with no unique: Plutus takes `x-1` and `y-1` for one variable."""

    def __init__(self, keywords: frozenset[str] = frozenset()) -> None:
        super().__init__(keywords)
        self._spellings: dict[str, str] = {}
        self._taken = set(_RESERVED)
        self._last_suffix: dict[str, int] = {}

    def program(self, root: Node) -> str:
        self.child(root.versioned() if isinstance(root, Script) else root)
        return self.written()

    def name(self, name: str) -> None:
        if name not in self._spellings:
            spelling = base = _NOT_IN_A_NAME.sub("", without_unique(name)) or "x"
            while spelling in self._taken:
                self._last_suffix[base] = self._last_suffix.get(base, 0) + 1
                spelling = f"{base}_{self._last_suffix[base]}"
            self._taken.add(spelling)
            self._spellings[name] = spelling
        self.text(self._spellings[name])

    @on(Builtin)
    def builtin(self, builtin: Builtin) -> None:
        self.text(f"(builtin {builtin.name})")

    @on(Apply)
    def application(self, application: Apply) -> None:
        head, arguments = spine(application)
        self.text("[")
        self.child(head)
        for argument in arguments:
            self.line(2)
            self.child(argument)
        self.text("]")
