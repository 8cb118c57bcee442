"""The top level of a C program: its names, its constants and its global variables.

Of the program's own text, only the ASCII letters and digits of names and strings reach the C as
they are. Every other character of a name is dropped, and of a string escaped.
"""

import re
from collections.abc import Sequence

from ....dialects.c import FIRST_LINE
from ....dialects.constants import NIL, ConsList, Data, Pair
from ....dialects.core import InputError, LimitError
from ....dialects.core.text.tokens import without_unique

REGISTERS = 6
_SMALL = range(-(2**62), 2**62)
_LARGEST_TAG = 2**16 - 1
_LONGEST_NAME = 24


def header(kind: str, tag: int | str, size: int) -> str:
    if isinstance(tag, int) and tag > _LARGEST_TAG:
        raise LimitError(f"native code takes no tag or arity above {_LARGEST_TAG}")
    return f"HEADER({kind}, {tag}, {size})"


class Unit:
    def __init__(self) -> None:
        self.declarations: list[str] = []
        self.definitions: list[str] = []
        self.constants: dict[str, str] = {}
        """The variables whose values are known when the program is linked."""
        self.globals: dict[str, str] = {}
        """The variables that are bound only once, and that functions share."""
        self.codes: dict[str, str] = {}
        """The C function of each variable that is bound to a lambda."""
        self.most_arguments = REGISTERS
        self._count = 0
        self._contents: list[str] = []
        self._identifiers: dict[str, str] = {}
        self._objects: dict[str, str] = {}

    def number(self) -> int:
        self._count += 1
        return self._count

    def fresh(self, hint: str) -> str:
        """A word, `_` and a number: no keyword, and no name of the runtime, has that shape."""
        word = re.sub(r"^[0-9]+", "", re.sub(r"[^A-Za-z0-9]", "", without_unique(hint)))
        return f"{word[:_LONGEST_NAME] or 'x'}_{self.number()}"

    def identifier(self, variable: str) -> str:
        if variable not in self._identifiers:
            self._identifiers[variable] = self.fresh(variable)
        return self._identifiers[variable]

    def define_object(self, name: str, kind: str, tag: int | str, fields: Sequence[str]) -> None:
        """An object that may point to those that come after it."""
        declaration = f"static const Value {name}[{1 + len(fields)}]"
        words = ", ".join([header(kind, tag, len(fields)), *fields])
        self.declarations.append(f"{declaration};")
        self._contents.append(f"{declaration} = {{{words}}};")

    def _constant_object(self, kind: str, tag: int | str, fields: Sequence[str]) -> str:
        words = ", ".join([header(kind, tag, len(fields)), *fields])
        return self._declared(f"static const Value @[] = {{{words}}};")

    def _declared(self, declaration: str) -> str:
        if declaration not in self._objects:
            name = self._objects[declaration] = self.fresh("constant")
            self.declarations.append(declaration.replace("@", name, 1))
        return f"POINTER({self._objects[declaration]})"

    def constant(self, value: object) -> str:
        match value:
            case None:
                return "UNIT"
            case bool():
                return "TRUE" if value else "FALSE"
            case int():
                return self._integer(value)
            case str():
                return self._text("STRING", value.encode())
            case bytes():
                return self._text("BYTES", value)
            case ConsList():
                rest = "NIL"
                for item in reversed(value.parts() if value is not NIL else ()):
                    rest = self._constant_object("CONS", 0, [self.constant(item), rest])
                return rest
            case _:
                if not isinstance(value, Pair | Data):
                    kind = getattr(value, "type_name", "?")
                    raise InputError(f"native code has no constants of type {kind}")
                parts = [self.constant(part) for part in value.parts()]
                if isinstance(value, Pair):
                    return self._constant_object("PAIR", 0, parts)
                return self._constant_object(
                    "DATA", f"DATA_{type(value).__name__[4:].upper()}", parts
                )

    def _integer(self, number: int) -> str:
        if number in _SMALL:
            return f"SMALL({number})"
        digits = f"{abs(number):x}"
        limbs = [f"0x{digits[max(end - 16, 0) : end]}" for end in range(len(digits), 0, -16)]
        return self._constant_object("LIMBS", int(number < 0), limbs)

    def _text(self, kind: str, content: bytes) -> str:
        escaped = re.sub(rb"[^A-Za-z0-9 ]", lambda byte: b"\\%03o" % byte[0][0], content).decode()
        return self._declared(f'TEXT_CONSTANT(@, {kind}, {len(content)}, "{escaped}");')

    def text(self, body: str, apply: str) -> str:
        # A dynamic call may put a partial application's arguments in front of its own.
        arrays = f"Value globals[{len(self.globals) + 1}], arguments[{2 * self.most_arguments}];"
        program = f"const Program program = {{{body}, {apply}, {len(self.globals)}}};"
        top = [FIRST_LINE, '#include "lamella.h"', "", arrays, *self.declarations, *self._contents]
        return "\n\n".join(["\n".join(top), *self.definitions, program])
