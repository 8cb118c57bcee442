"""Printing in Plutus's readable syntax."""

from typing import Any

from ..constants import Data, parse_constant, show_constant
from ..core import APPLICATION, ATOM, OPEN, Node, Printer, Type, on
from ..core.binders.free import free_type_variables
from ..core.binders.renaming import Renaming
from ..core.forms.node import TERMS, TYPES, N
from .holes import with_default
from .parse import CONSTANT_WORDS, RESERVED, SHADOWABLE
from .syntax import (
    Apply,
    Builtin,
    Case,
    Constant,
    Instantiate,
    Lambda,
    TypeAbs,
    Unwrap,
    Wrap,
    spine,
)
from .typed_constants import TYPED, looks_like_list
from .types import STAR, BuiltinType, Forall, IFix, TypeLambda

_WORDS = SHADOWABLE[TERMS] | SHADOWABLE[TYPES] | {"error"}
_KEYWORDS: dict[type, str] = {Case: "case", Wrap: "iwrap", Unwrap: "unwrap", IFix: "ifix"}
_BINDERS: dict[type, tuple[str, str]] = {
    Lambda: ("\\", " ->"),
    TypeAbs: ("/\\", " ->"),
    TypeLambda: ("\\", " ->"),
    Forall: ("all ", "."),
}


def _room_for(binder: Any) -> int:
    """Roughly how wide a binder is."""
    annotation = binder.type if isinstance(binder, Lambda) else binder.kind
    return len(binder.name) + 6 * annotation.size + 8


class _Unclashing(Renaming):
    """Renames the binders that would hide these words."""

    def __init__(self, words: set[str]) -> None:
        super().__init__()
        for names in self.introduced:
            names.update(words)

    def type_level(self, node: N) -> N:
        return self.shared(node, free_type_variables(node))


class ReadablePrinter(Printer):
    def __init__(self, keywords: frozenset[str] = frozenset()) -> None:
        super().__init__((keywords | RESERVED) - _WORDS - {"con"})
        self._words_bound: set[str] = set()
        self._words_used = {"error"}

    def program(self, root: Node) -> str:
        text = super().program(root)
        clashes = self._words_bound & self._words_used
        return (
            type(self)(self.keywords).program(_Unclashing(clashes).visit(root)) if clashes else text
        )

    def name(self, name: str) -> None:
        if name in _WORDS:
            self._words_bound.add(name)
        super().name(name)

    def word(self, word: str) -> None:
        """Write a word that a binder of the same name would hide."""
        self._words_used.add(word)
        self.text(word)

    @on(Builtin, BuiltinType)
    def builtin(self, builtin: Builtin | BuiltinType) -> None:
        self.word(builtin.name)

    @on(*_KEYWORDS)
    def keyword_form(self, node: Node) -> None:
        self._words_used.add(_KEYWORDS[type(node)])
        self.from_template(node)

    @on(Constant)
    def constant(self, constant: Constant) -> None:
        text = show_constant(constant.value)
        if (word := text.partition(" ")[0]) in CONSTANT_WORDS or text[0] == "(":
            self._words_used.update(CONSTANT_WORDS if text[0] == "(" else [word])
        if isinstance(constant.value, Data):
            text = f"({text})"
        is_open = "[]" in text and with_default(parse_constant(text)[0]) != constant.type
        if is_open or looks_like_list(constant.type):
            self._words_used.update(str(constant.type).replace("(", "").replace(")", "").split())
            text = f"((\\({TYPED} : {constant.type}) -> {TYPED}) {text})"
        self.text(text)

    @on(Apply, Instantiate)
    def application(self, application: Apply | Instantiate) -> None:
        head, arguments = spine(application)
        self.child(head, APPLICATION)
        for argument in arguments:
            if isinstance(argument, Type):
                self.space(2, room=6 * argument.size)
                self.text("{")
                self.child(argument)
                self.text("}")
            else:
                self.line(2)
                self.child(argument, ATOM)

    @on(*_BINDERS)
    def binders(self, node: Any) -> None:
        form: type = node.__class__
        opening, closing = _BINDERS[form]
        self._words_used.add(opening.strip())
        self.text(opening)
        self.binder(node)
        while type(node := node.body) is form and node not in self._abbreviated(form):
            self.space(4, room=_room_for(node))
            self.binder(node)
        self.text(closing)
        self.line(2)
        self.child(node, OPEN)

    def _abbreviated(self, form: type) -> Any:
        return self.abbreviations if issubclass(form, Type) else ()

    def binder(self, node: Any) -> None:
        """`(x : T)`, `(f :: K)`, or `a` for kind `*`."""
        is_term = isinstance(node, Lambda)
        if not is_term and node.kind is STAR:
            self.name(node.name)
            return
        self.text("(")
        self.name(node.name)
        self.text(" : " if is_term else " :: ")
        self.child(node.type if is_term else node.kind)
        self.text(")")
