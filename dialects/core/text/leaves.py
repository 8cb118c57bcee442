"""The text of the leaves that many dialects have, each in a sort of its own."""

from typing import Any, ClassVar, Self

from ...constants import (
    INTEGER,
    read_constant,
    read_constant_type,
    show_constant,
    show_integer,
)
from .parser import Parser
from .printer import Printer


class IntegerText:
    """For a form with the field `value`: `-12`, of any size."""

    __slots__ = ()

    def show(self: Any, printer: Printer) -> str:
        return show_integer(self.value)

    @classmethod
    def read(cls, parser: Parser) -> Self:
        if not parser.tokens.peek().lstrip("-").isdigit():
            parser.tokens.expected("an integer")
        build: Any = cls
        return build(read_constant(parser.tokens, INTEGER)[1])


class ConstantText:
    """For a form with the fields `type` and `value`: `(con integer 1)`."""

    __slots__ = ()
    keywords: ClassVar[tuple[str, ...]] = ("con",)

    def show(self: Any, printer: Printer) -> str:
        type = f"({self.type})" if self.type.arguments else self.type
        return f"(con {type} {show_constant(self.value)})"

    @classmethod
    def read(cls, parser: Parser) -> Self:
        tokens = parser.tokens
        tokens.expect("(")
        tokens.expect("con")
        build: Any = cls
        constant = build(*read_constant(tokens, read_constant_type(tokens)))
        tokens.expect(")")
        return constant
