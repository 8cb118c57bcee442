"""What is assumed of the arguments on one path, and constants unfolded as far as that says.

Note "Questions". Code that needs to know more than the path says raises `Undecided` with a
yes-or-no question. The search assumes each possible answer in turn, and runs that code again.
"""

from collections import defaultdict
from itertools import count
from typing import Any

from ...dialects.constants import (
    BOOL,
    BYTESTRING,
    DATA,
    INTEGER,
    NIL,
    UNIT,
    ConsList,
    ConstantType,
    Data,
    DataBytes,
    DataConstr,
    DataInteger,
    DataList,
    DataMap,
    Failure,
    Pair,
    list_of,
    pair_of,
)
from .symbols import Formula, Gap, Symbol, Unknown

ITEMS, ENTRIES = list_of(DATA), list_of(pair_of(DATA, DATA))
DATA_PARTS: dict[type[Data], dict[str, ConstantType]] = {
    DataInteger: {"integer": INTEGER},
    DataBytes: {"bytes": BYTESTRING},
    DataConstr: {"tag": INTEGER, "fields": ITEMS},
    DataList: {"items": ITEMS},
    DataMap: {"entries": ENTRIES},
}


class Undecided(Exception):
    def __init__(self, question: Formula) -> None:
        self.question = question


class Path:
    """One object serves a whole comparison: it is cleared for each path, and keeps its symbols."""

    def __init__(self) -> None:
        self.numbers = count()
        self.roles: dict[tuple[Any, ...], int] = {}
        self._formulas: dict[tuple[Any, ...], Formula] = {}
        self.clear()

    def clear(self) -> None:
        self.facts: dict[Formula, bool] = {}
        self.settled: dict[Symbol, Any] = {}
        """The form, the type or the constant that a symbol is known to have."""
        self.shapes = defaultdict[Unknown, list[Formula]](list)
        """The answered `is` questions about each unknown."""
        self.mentions = defaultdict[Unknown, list[Formula]](list)
        """The other answered questions that each unknown occurs in."""

    def assume(self, question: Formula, answer: bool) -> None:
        self.facts[question] = answer
        index = self.shapes if question.operator == "is" else self.mentions
        for unknown in question.unknowns:
            index[unknown].append(question)
        if answer and _is_choice(question):
            self.settled[question.operands[0]] = question.operands[1]

    def retract(self) -> None:
        """Take the last assumption back."""
        question, answer = self.facts.popitem()
        index = self.shapes if question.operator == "is" else self.mentions
        for unknown in question.unknowns:
            index[unknown].pop()
        if answer and _is_choice(question):
            del self.settled[question.operands[0]]

    def answer(self, question: Formula) -> bool | None:
        known = self.facts.get(question)
        if known is None and question.operands[0] in self.settled and _is_choice(question):
            return self.settled[question.operands[0]] == question.operands[1]
        return known

    def formula(self, type: ConstantType, operator: str, *operands: Any) -> Formula:
        key = (operator, *operands)
        found = self._formulas.get(key)
        if found is None:
            found = self._formulas[key] = Formula(self, type, operator, operands)
        return found

    def holds(self, operator: str, *operands: Any) -> bool:
        question = self.formula(BOOL, operator, *operands)
        answer = self.answer(question)
        if answer is None:
            raise Undecided(question)
        return answer

    def equals(self, left: Any, right: Any) -> bool:
        """Each is an integer, a bytestring, a string or a symbol."""
        if left is right:
            return True
        if not isinstance(left, Symbol):
            return self.holds("equals", right, left) if isinstance(right, Symbol) else left == right
        if isinstance(right, Symbol) and right.number < left.number:
            left, right = right, left
        return self.holds("equals", left, right)

    def less(self, left: Any, right: Any) -> bool:
        if isinstance(left, Symbol) or isinstance(right, Symbol):
            return left is not right and self.holds("less", left, right)
        return left < right

    def unfolded(self, value: Any) -> Any:
        """A bool, a list or a `data` value with its outermost form known; others as they are."""
        if value.__class__ is not Unknown:
            return value
        if value.type == BOOL:
            return self.holds("is", value, True)
        if value.type.name == "list":
            if not self.holds("is", value, True):
                return NIL
            tail: Any = value.part("tail", value.type)
            return ConsList(part(value, "head", value.type.arguments[0]), tail)
        if value.type == DATA:
            for form in DATA_PARTS:
                if self.holds("is", value, form):
                    return self.unfolded_as(value, form)
        return value

    def unfolded_as(self, value: Any, form: type[Data]) -> Any:
        """Like `unfolded`, where any other form of `data` is a failure."""
        if value.__class__ is not Unknown:
            return value
        if not self.holds("is", value, form):
            raise Failure("this data has another form")
        return form(*[value.part(name, type) for name, type in DATA_PARTS[form].items()])

    def outermost(self, symbol: Symbol, branch_count: int) -> object:
        if symbol.type == INTEGER:
            return next((tag for tag in range(branch_count) if self.equals(symbol, tag)), -1)
        if symbol.type == BOOL or symbol.type.name == "list":
            return self.unfolded(symbol)
        raise Failure("case cannot take this value apart")

    def term(self, value: Any, type: ConstantType, known: dict[int, Any] | None = None) -> Any:
        """A `data` value, or a list that one can hold, as one formula; an atom as it is."""
        if isinstance(value, Symbol | int | bytes | str):
            return value
        known = {} if known is None else known
        if value is NIL:
            return self.formula(type, "no items" if type == ITEMS else "no entries")
        if id(value) not in known:
            if isinstance(value, Data):
                operator, types = value.__class__.__name__, DATA_PARTS[value.__class__].values()
                parts = list(zip(value.parts(), types, strict=True))
            elif type == ITEMS:
                operator, parts = "item", [(value.head, DATA), (value.tail, type)]
            elif type == ENTRIES:
                entry = [(value.head.first, DATA), (value.head.second, DATA)]
                operator, parts = "entry", [*entry, (value.tail, type)]
            else:
                raise Gap(f"a builtin was given a value of type {type} that depends on arguments")
            operands = [self.term(each, its_type, known) for each, its_type in parts]
            known[id(value)] = self.formula(type, operator, *operands)
        return known[id(value)]


def _is_choice(question: Formula) -> bool:
    """Whether a yes settles every other question of this kind about the same symbol."""
    if question.operator == "equals":
        return not isinstance(question.operands[1], Symbol)
    return question.operator == "is"


def part(whole: Unknown, name: str, type: ConstantType) -> Any:
    """A part of an unknown. Unit and pairs have only one form, so they are unfolded at once."""
    if type.name == "pair":
        first, second = type.arguments
        return Pair(part(whole, f"{name}.first", first), part(whole, f"{name}.second", second))
    return None if type == UNIT else whole.part(name, type)
