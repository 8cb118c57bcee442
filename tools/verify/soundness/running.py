"""Running a mutant: to see whether it gets stuck, and whether its values have their types.

Note "Watching types". Nothing here knows a dialect's types. But all the values of one closed type
must be alike: all integers, say, or none of them constants. A literal shows which it is to be.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from ....dialects.constants import NIL, ConsList, Data, Pair, is_constant
from ....dialects.core import (
    Argument,
    Dialect,
    IllTyped,
    LamellaError,
    Node,
    Outcome,
    Program,
    Status,
    TypeLevel,
    deep,
    free_type_variables,
    free_variables,
    walk,
)
from ....dialects.core.errors import abbreviated
from ....dialects.core.meaning.evaluator import Stuck
from ...mutate.values import is_constant_form

_NAMES: dict[type, str] = {
    int: "an integer",
    bool: "a bool",
    bytes: "a bytestring",
    str: "a string",
}


class WrongValue(Exception):
    """A term gave a value that is not of its type."""


def is_misuse(outcome: Outcome) -> bool:
    """Whether a machine that tests its values stopped where another would be stuck."""
    return outcome.status is Status.ERROR and outcome.cause.startswith("misuse")


def _kind(value: Any) -> tuple[str, ...]:
    """What a value is. An empty list says less than another, and so has a shorter kind."""
    if isinstance(value, ConsList):
        return ("a list",) if value is NIL else ("a list", *_kind(value.head))
    if isinstance(value, Pair):
        return ("a pair", *_kind(value.first))
    if not is_constant(value):
        return ("no constant",)
    return ("data" if isinstance(value, Data) else _NAMES.get(type(value), type(value).__name__),)


class _Watch(dict[type, Callable[..., Any]]):
    """An evaluator's cases, each of which looks at the value that it gives."""

    def __init__(self, program: Program) -> None:
        super().__init__()
        self._cases, self._typing = program.dialect.evaluator.cases, program.typing
        self._kinds: dict[int, tuple[str, ...]] = {}
        literals = [form for form in program.dialect.forms if is_constant_form(form)]
        for literal in walk(program.root, *literals) if literals else ():
            self._saw(literal, literal.value)

    def __missing__(self, form: type) -> Callable[..., Any]:
        case = self._cases[form]

        def watched(evaluator: Any, node: Node, *context: Any) -> Any:
            value = case(evaluator, node, *context)
            if value.__class__ is not tuple:
                self._saw(node, value)
            return value

        self[form] = watched
        return watched

    def _saw(self, node: Node, value: Any) -> None:
        with suppress(KeyError):  # the checker gave this node no type
            self.require(self._typing.type_of(node), value, node)

    def require(self, type: Any, value: Any, term: object) -> None:
        free = free_type_variables if isinstance(type, TypeLevel) else free_variables
        if not isinstance(type, Node) or free(type):
            return
        kind = _kind(value)
        known = self._kinds.setdefault(id(type), kind)
        if any([one != other for one, other in zip(kind, known, strict=False)]):
            found, wanted = " of ".join(kind), " of ".join(known)
            raise WrongValue(
                f"{abbreviated(str(term))} gave {found}, but its type is {type}, "
                f"another value of which is {wanted}"
            )
        self._kinds[id(type)] = max(kind, known, key=len)


@deep()
def watched_run(program: Program, arguments: Sequence[Argument], fuel: int) -> Outcome:
    """The outcome of a well-typed program. Raises `Stuck` or `WrongValue`."""
    evaluator: Any = program.dialect.evaluator(fuel)
    watch, result = _Watch(program), evaluator.result

    def checked_result(root: Node, given: Sequence[Argument]) -> Any:
        value = result(root, given)
        if not given:
            watch.require(program.type, value, "the program")
        return value

    evaluator.cases, evaluator.result = watch, checked_result
    try:
        return evaluator.run(program, arguments)
    except (LamellaError, WrongValue, MemoryError):
        raise
    except Exception as error:
        raise Stuck(f"{type(error).__name__}: {error}") from error


@deep()
def gets_stuck(program: Program, arguments: Sequence[Argument], fuel: int) -> bool | None:
    """Run a program that the checker refuses. None if it cannot be run at all."""
    try:
        return is_misuse(program.dialect.evaluator(fuel).run(program, arguments))
    except IllTyped:  # it is ill scoped, or the evaluator reads types
        pass
    except Exception as error:
        return isinstance(error, Stuck) or not isinstance(error, LamellaError)
    if getattr(program.dialect.checker, "is_credulous", False):
        return None
    return gets_stuck(Program(_credulous(program.dialect), program.written), arguments, fuel)


def _credulous(dialect: Dialect) -> Dialect:
    """The dialect, with a checker to which all types are equal."""

    def agree(*_: object) -> bool:
        return True

    variant = object.__new__(Dialect)
    vars(variant).update(vars(dialect))
    changes = {"agree": agree, "is_credulous": True}
    variant.checker = type("Credulous", (dialect.checker,), changes)
    return variant
