"""Printing Henk, with all the sugar of *Henk*, §5.5."""

from collections.abc import Sequence
from typing import Any

from ..constants import BOOL, BYTESTRING, INTEGER, STRING, UNIT, show_constant
from ..core import APPLICATION, ATOM, Node, Printer, Term, free_variables, on
from ..core.text.tokens import without_unique
from .syntax import (
    ANONYMOUS,
    BLANK,
    INT,
    MAIN,
    STAR,
    Alternative,
    Apply,
    Builtin,
    Constant,
    Error,
    Lambda,
    Let,
    LetData,
    LetRec,
    Pi,
    Primitive,
    Sort,
    Var,
    declarations,
    is_kind,
    spine,
    variable_name,
)
from .words import PREFIX_FORMS, RESERVED, Unclashing

_LITERAL_TYPES = (INTEGER, STRING, BYTESTRING, BOOL, UNIT)
_PREFIXES = {form: word for word, form in PREFIX_FORMS.items()}


def show(node: Node) -> str:
    """One line for a message."""
    return HenkPrinter().brief(node)


def _quantifier(node: Node) -> str | None:
    """The symbol that a λ or a Π starts with; None for an arrow, or any other form."""
    if isinstance(node, Lambda):
        return "/\\" if is_kind(node.type) else "\\"
    if isinstance(node, Pi) and node.name != ANONYMOUS and node.name in free_variables(node.body):
        return "\\/" if is_kind(node.type) else "|~|"
    return None


class HenkPrinter(Printer):
    def __init__(self, keywords: frozenset[str] = frozenset()) -> None:
        super().__init__(RESERVED)
        self._variables_written: set[str] = set()
        self._words_written: set[str] = set()

    def program(self, root: Node) -> str:
        result = root
        for declaration in declarations(root):
            if result is not root:
                self.line()
            self._declare(declaration)
            result = declaration.body
        if result != Var(MAIN):
            if result is not root:
                self.layout("\nin ")
            self.child(result)
        clashes = self._variables_written & self._words_written
        return type(self)().program(Unclashing(clashes).visit(root)) if clashes else self.written()

    def name(self, name: str) -> None:
        self._variables_written.add(name)
        super().name(name)

    def _word(self, word: str) -> None:
        self._words_written.add(word)
        self.text(word)

    def _declare(self, declaration: Let | LetRec | LetData) -> None:
        if isinstance(declaration, Let):
            self.text("let { ")
            self._binder(declaration, STAR, spaced=True)
            self.text(" =")
            if self.breaks(declaration.bound):
                self.line(2)
            else:
                self.space(2)
            self.child(declaration.bound)
            self.text(" }")
        elif isinstance(declaration, LetRec):
            self._each(declaration.bindings, "letrec\n  { ", "\n  ; ")
            self.text(" }")
        else:
            self._each(declaration.datatypes, "", "\n")

    def _each(self, nodes: Sequence[Node], opening: str, separator: str) -> None:
        for index, node in enumerate(nodes):
            self.layout(separator if index else opening)
            self.child(node)

    @on(Let, LetRec)
    def local(self, declaration: Let | LetRec) -> None:
        self._declare(declaration)
        self.layout(" in\n")
        self.child(declaration.body)

    def _binder(self, node: Lambda | Pi | Let, implied: Term, spaced: bool = False) -> None:
        is_anonymous = without_unique(node.name) == ANONYMOUS
        is_anonymous = is_anonymous and node.name not in free_variables(node.body)
        self.name(ANONYMOUS if is_anonymous else node.name)
        if node.type != implied:
            self.text(" : " if spaced else ":")
            self.child(node.type, 0 if spaced else ATOM)

    @on(Lambda, Pi)
    def abstraction(self, node: Any) -> None:
        symbol = _quantifier(node)
        if symbol is None:
            self.child(node.type, APPLICATION)
            self.layout(" ->\n")
            self.child(node.body)
            return
        self.text(symbol)
        self._binder(node, STAR)
        while _quantifier(node := node.body) == symbol:
            self.space(4)
            self._binder(node, STAR)
        self.layout(".\n  ")
        self.child(node)

    @on(Alternative)
    def alternative(self, alternative: Alternative) -> None:
        self.child(alternative.pattern)
        body = alternative.body
        while variable_name(alternative.pattern) and isinstance(body, Lambda):
            self.space(4)
            self._binder(body, BLANK)
            body = body.body
        self.layout(" ->\n    ")
        self.child(body)

    @on(Apply)
    def application(self, application: Apply) -> None:
        head, arguments = spine(application)
        self.child(head, APPLICATION)
        for argument in arguments:
            if argument.size == 1:
                self.space(2)
            else:
                self.line(2)
            self.child(argument, ATOM)

    @on(Sort, Builtin, Primitive)
    def word(self, node: Sort | Builtin | Primitive) -> None:
        self._word("Int" if node == INT else node.name)

    @on(Error)
    def error(self, error: Error) -> None:
        self._word("error")

    @on(*_PREFIXES)
    def prefixed(self, node: Term) -> None:
        self._words_written.add(_PREFIXES[type(node)])
        self.from_template(node)

    @on(Constant)
    def constant(self, constant: Constant) -> None:
        is_literal = constant.type in _LITERAL_TYPES
        self._word(show_constant(constant.value) if is_literal else constant.show(self))
