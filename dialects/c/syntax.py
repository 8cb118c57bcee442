"""A C program is one node that holds its text. No pass reads C, so nothing takes it apart."""

from typing import Any, Self

from ..core import Checker, Node, Parser, Printer, Source, form
from ..core.text.grammar import Grammar

FIRST_LINE = "/* Compiled by Lamella, for version 1 of its runtime. */"


@form(None)
class TranslationUnit(Node):
    text: str

    def show(self, printer: Printer) -> str:
        return self.text

    @classmethod
    def read(cls, parser: "CParser") -> Self:
        if not parser.source.text.startswith(FIRST_LINE):
            raise parser.source.error(0, f"this is not Lamella's C, which starts {FIRST_LINE}")
        return cls(parser.source.text.rstrip("\n"))


class CParser(Parser):
    def __init__(self, source: Source, grammar: Grammar) -> None:
        super().__init__(Source(source.name, ""), grammar)  # C is not made of Lamella's tokens
        self.source = source

    def whole(self, sort: Any) -> Any:
        return TranslationUnit.read(self)


class CChecker(Checker):
    def program(self, root: Any) -> None:
        """C has no type here: the C compiler checks it when it is built."""
