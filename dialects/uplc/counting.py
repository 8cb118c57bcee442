"""Counting how often each part of a term runs, quickly enough to be asked after each pass.

Only a branch, or the body of a λ or a `delay`, can run otherwise than the term around it. The
machine finds a branch by its index, so the branches count that; and a body is made the one branch
of a `case`.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

from ..constants import Failure
from ..core import Argument, LimitError, OutOfFuel, Term
from .code import APPLY, CASE, CONSTANT, CONSTR, SPILL, Code, to_code
from .evaluate import UplcEvaluator, as_constants
from .machine import execute
from .meanings import meaning
from .primitives import Primitive
from .syntax import Apply, Case, Constr, Delay, Force, Lambda
from .target import Target

Part: TypeAlias = tuple[int, int]
"""The id of a `case` and the number of a branch; or the id of a λ or a `delay`, and 0."""

_NO_FIELDS = CONSTANT, (CONSTR, 0, ())


class _Branches:
    __slots__ = ("codes", "entries")

    def __init__(self, codes: list[Code]) -> None:
        self.codes, self.entries = codes, [0] * len(codes)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, index: int) -> Code:
        self.entries[index] += 1
        return self.codes[index]


class _Marking:
    def __init__(self) -> None:
        self.marks: list[tuple[Term, _Branches]] = []

    def marked(self, term: Term, code: Code) -> Code:
        if term.size == 1:
            return code
        if code[0] == SPILL:
            return SPILL, self.marked(term, code[1])
        if type(term) is Apply:
            function, inner = term.function, code[1]
            if type(function) is Lambda:  # a `let` runs its body at once
                inner = inner[0], self.marked(function.body, inner[1])
            else:
                inner = self.marked(function, inner)
            return APPLY, inner, self.marked(term.argument, code[2])
        if type(term) is Force:
            return code[0], self.marked(term.term, code[1])
        if type(term) is Constr:
            return CONSTR, term.tag, self._all(term.fields, code[2])
        if type(term) is Case:
            branches = self._counted(term, self._all(term.branches, code[2]))
            return CASE, self.marked(term.scrutinee, code[1]), branches
        assert isinstance(term, Lambda | Delay)
        return code[0], (CASE, _NO_FIELDS, self._counted(term, [self.marked(term.body, code[1])]))

    def _all(self, terms: Sequence[Term], codes: Sequence[Code]) -> list[Code]:
        return [self.marked(term, code) for term, code in zip(terms, codes, strict=True)]

    def _counted(self, term: Term, codes: list[Code]) -> _Branches:
        self.marks.append((term, branches := _Branches(codes)))
        return branches


def count_entries(
    term: Term, inputs: Iterable[Sequence[Argument]], aim: Target, fuel: int
) -> Counter[Part]:
    """For a closed term with unique binders. A run that fails counts as far as it got."""
    marking = _Marking()
    marked = marking.marked(term, to_code(term, 0, {}))
    for arguments in inputs:
        code = marked
        for constant in as_constants(arguments):
            code = APPLY, code, to_code(constant, 0, {})
        meter = _Meter(fuel, language=aim.language, protocol=aim.protocol)
        with suppress(Failure, OutOfFuel, LimitError):
            execute(code, meter)
    entries = Counter[Part]()
    for node, branches in marking.marks:
        for number, count in enumerate(branches.entries):
            if count:
                entries[id(node), number] += count
    return entries


class _Meter(UplcEvaluator):
    """It puts no price on a builtin, which would take longer than most of them do."""

    def call(self, primitive: Primitive, arguments: Sequence[Any]) -> Any:
        info = meaning(primitive.info.name, self.target.variant)
        return primitive.pack(self.builtin(info, primitive.unpack(arguments)), arguments)
