# pyright: basic
"""Symbols as terms of z3, and z3's values as constants.

Bytestrings are z3's strings, and so are strings, in UTF-8. z3 has more characters than there are
bytes, so it may imagine arguments that do not exist. That can cost a proof, but never makes one.
"""

import ctypes
from collections.abc import Callable
from typing import Any

from ...dialects.constants import (
    BOOL,
    BYTESTRING,
    DATA,
    INTEGER,
    STRING,
    ConsList,
    ConstantType,
    Pair,
    read_integer,
    show_integer,
)
from ..extras import optional
from .path import DATA_PARTS, ENTRIES, ITEMS, part
from .symbols import Formula, Symbol, Unknown

z3 = optional("z3", "compare", "comparing programs")


def _floor(left: Any, right: Any) -> Any:
    """z3's own division leaves a remainder that is never negative."""
    return z3.If(right > 0, left / right, -left / -right)


def _truncated(left: Any, right: Any) -> Any:
    return z3.If(left >= 0, left / right, -(-left / right))


def _byte_at(whole: Any, index: Any) -> Any:
    code = z3.StrToCode(z3.SubString(whole, index, 1))
    return z3.If(code > 255, 0, code)


MODELLED: dict[str, Callable[..., Any]] = {
    "equals": lambda left, right: left == right,
    "less": lambda left, right: left < right,
    "addInteger": lambda left, right: left + right,
    "subtractInteger": lambda left, right: left - right,
    "multiplyInteger": lambda left, right: left * right,
    "divideInteger": _floor,
    "modInteger": lambda left, right: z3.If(right > 0, left % right, -(-left % -right)),
    "quotientInteger": _truncated,
    "remainderInteger": lambda left, right: z3.If(left >= 0, left % right, -(-left % right)),
    "appendByteString": z3.Concat,
    "appendString": z3.Concat,
    "encodeUtf8": lambda text: text,
    "decodeUtf8": lambda encoded: encoded,
    "consByteString": lambda byte, rest: z3.Concat(z3.StrFromCode(byte % 256), rest),
    "lengthOfByteString": z3.Length,
    "indexByteString": _byte_at,
    "sliceByteString": lambda start, length, whole: z3.SubString(
        whole, z3.If(start < 0, 0, start), length
    ),
}


class Translation:
    """It has a context of its own, so that no earlier comparison has a say in z3's answers."""

    def __init__(self) -> None:
        context = self.context = z3.Context()
        text = z3.StringSort(context)
        atoms = {INTEGER: z3.IntSort(context), BYTESTRING: text, STRING: text}
        data, items, entries = [z3.Datatype(name, context) for name in ("data", "items", "entries")]
        sorts = atoms | {DATA: data, ITEMS: items, ENTRIES: entries}
        for form, parts in DATA_PARTS.items():
            data.declare(form.__name__, *[(name, sorts[type]) for name, type in parts.items()])
        items.declare("no items")
        items.declare("item", ("first", data), ("other items", items))
        entries.declare("no entries")
        entries.declare("entry", ("key", data), ("value", data), ("other entries", entries))
        made = z3.CreateDatatypes(data, items, entries)
        for declaration in (data, items, entries):
            declaration.constructors.clear()  # their cycle would keep the context alive
        self._sorts = sorts | dict(zip((DATA, ITEMS, ENTRIES), made, strict=True))
        self._sorts[BOOL] = z3.BoolSort(context)
        constructors = [
            sort.constructor(index) for sort in made for index in range(sort.num_constructors())
        ]
        self._constructors = {each.name(): each for each in constructors}
        self._terms: dict[Symbol, Any] = {}
        self._facts: dict[tuple[Formula, bool], Any] = {}

    def is_opaque(self, formula: Formula) -> bool:
        """Whether z3 knows no more of its operator than that it is a function."""
        name = formula.operator
        return name != "is" and name not in MODELLED and name not in self._constructors

    def fact(self, question: Formula, answer: bool) -> Any:
        if (question, answer) not in self._facts:
            if question.operator == "is":
                fact = self._shape(question.operands[0], question.operands[1], answer)
            else:
                fact = self.term(question) if answer else z3.Not(self.term(question))
            self._facts[question, answer] = fact
        return self._facts[question, answer]

    def _shape(self, unknown: Unknown, form: Any, answer: bool) -> Any:
        """A yes ties the unknown to its parts."""
        whole, sort = self.term(unknown), self._sorts[unknown.type]
        if unknown.type == DATA:
            index = list(DATA_PARTS).index(form)
            parts = [unknown.part(name, type) for name, type in DATA_PARTS[form].items()]
        else:
            index, head = 1, part(unknown, "head", unknown.type.arguments[0])
            parts = [*head.parts()] if isinstance(head, Pair) else [head]
            parts.append(unknown.part("tail", unknown.type))
        if not answer:
            return z3.Not(sort.recognizer(index)(whole))
        return whole == sort.constructor(index)(*[self.term(each) for each in parts])

    def term(self, value: Any) -> Any:
        if not isinstance(value, Symbol):
            return self._atom(value)
        if value not in self._terms:
            if isinstance(value, Formula):
                self._terms[value] = self.applied(value, [self.term(x) for x in operands(value)])
            else:
                self._terms[value] = z3.Const(f"x{value.number}", self._sorts[value.type])
        return self._terms[value]

    def applied(self, formula: Formula, terms: list[Any]) -> Any:
        """The formula's operator, applied to these terms."""
        name = formula.operator
        if not self.is_opaque(formula):
            return (MODELLED[name] if name in MODELLED else self._constructors[name])(*terms)
        name = f"{formula.operands[0]} fails" if name == "fails" else name
        sorts = [each.sort() for each in terms]
        return z3.Function(name, *sorts, self._sorts[formula.type])(*terms)

    def _atom(self, value: int | bytes | str) -> Any:
        if isinstance(value, bool):
            return z3.BoolVal(value, self.context)
        if isinstance(value, int):
            return z3.IntVal(show_integer(value), self.context)
        content = value.encode() if isinstance(value, str) else value
        codes = (ctypes.c_uint * len(content))(*content)
        return z3.SeqRef(z3.Z3_mk_u32string(self.context.ref(), len(content), codes), self.context)

    def wishes(self, unknown: Unknown) -> list[Any]:
        """What makes a value for the unknown one that can be written down, and sent to a chain."""
        if unknown.type in (BYTESTRING, STRING):
            last = b"\xff" if unknown.type == BYTESTRING else b"\x7f"
            characters = z3.Range(self._atom(b"\0"), self._atom(last))
            return [z3.InRe(self.term(unknown), z3.Star(characters))]
        if unknown.parent is not None and unknown.parent.parts.get("tag") is unknown:
            return [self.term(unknown) >= 0, self.term(unknown) < 2**64]
        return []

    def constant(self, value: Any, type: ConstantType) -> Any:
        """What a value of a model stands for, or something near it."""
        if type == INTEGER:
            return read_integer(value.as_string())
        if type == BOOL:
            return z3.is_true(value)
        if type in (BYTESTRING, STRING):
            length = z3.Z3_get_string_length(self.context.ref(), value.as_ast())
            codes = (ctypes.c_uint * length)()
            z3.Z3_get_string_contents(self.context.ref(), value.as_ast(), length, codes)
            content = bytes([code % 256 for code in codes])
            return content.decode(errors="replace") if type == STRING else content
        if type == DATA:
            form = next(each for each in DATA_PARTS if each.__name__ == value.decl().name())
            parts = zip(value.children(), DATA_PARTS[form].values(), strict=True)
            return form(*[self.constant(each, its_type) for each, its_type in parts])
        items: list[Any] = []
        while value.num_args():
            *heads, value = value.children()
            found = [self.constant(each, DATA) for each in heads]
            items.append(Pair(*found) if type == ENTRIES else found[0])
        return ConsList.of(items)


def operands(formula: Formula) -> tuple[Any, ...]:
    """Without the name of the builtin that `fails` asks about."""
    return formula.operands[formula.operator == "fails" :]
