"""What the ledger would refuse in a script, before it runs it."""

from collections.abc import Iterator
from typing import Any

from ..constants import BUILTINS, ConstantType, DataConstr
from ..constants.curves import Pairing, Point
from ..constants.sharing import distinct_parts
from ..constants.values import Compound
from ..core import Node, Program, Term, walk
from ..core.meaning.evaluator import Forbidden
from .syntax import LARGEST_TAG, Apply, Builtin, Case, Constant, Constr, Force, Script
from .target import RELEASED_BUILTINS, Target, target_of

_NEEDS_11 = "case on a constant needs protocol 11"


def forbidden(program: Program, target: Target) -> list[Forbidden]:
    """One error for each kind of thing."""
    found: dict[str, Forbidden] = {}
    for error in [*_in_version(program.written, target), *_in_terms(program.written, target)]:
        found.setdefault(str(error), error)
    if program.settings.get("trailing") and target.language == "v3":
        found[""] = Forbidden("there is more after the end of the CBOR, as only V1 and V2 allow")
    return list(found.values())


def newly_forbidden(given: Program, output: Program) -> list[Forbidden]:
    """A typed program's own builtins and constants are not the fault of the pass that erases it."""
    target = target_of(output)
    if given.dialect != output.dialect:
        return [*_in_version(output.written, target), *_cases_on_constants(output.written, target)]
    found = forbidden(output, target)
    if found:
        old = set(map(str, forbidden(given, target)))
        found = [error for error in found if str(error) not in old]
    # A script that may already have such a `case` is ill typed, and a pass may only expose that.
    cases = walk(given.written, Case)
    if target.protocol < 11 and all(isinstance(case.scrutinee, Constr) for case in cases):
        found += _cases_on_constants(output.written, target)
    if target.protocol < 11 and not _has(given, Case) and not _has(output, Constr):
        cases = [case for case in walk(output.written, Case) if case.branches]
        found += [Forbidden(_NEEDS_11, case) for case in cases[:1]]
    return found


def _has(program: Program, form: type[Node]) -> bool:
    return bool(program.written.form_bits & form.shape.bit)


def _in_version(script: Any, target: Target) -> Iterator[Forbidden]:
    assert isinstance(script, Script)
    first = next(walk(script, Constr, Case), None) if not target.has_sums else None
    if script.versioned().minor > target.newest_minor:
        cause = f"{target} has only version 1.0.0 of UPLC, with no constr or case"
        yield Forbidden(cause, first)
    elif first is not None:
        yield Forbidden("the network's costs have no price for constr and case", first, runs=True)


def _in_terms(script: Node, target: Target) -> Iterator[Forbidden]:
    is_bounded, builtins = target.protocol >= 11, target.builtins
    for node in walk(script, Builtin, Constant, Constr):
        if isinstance(node, Builtin):
            if node.name not in builtins:
                yield _missing(node, target)
        elif isinstance(node, Constr):
            if len(node.fields) > target.most_fields:
                cause = f"from protocol 11 a constr has at most {target.most_fields:,} fields"
                yield Forbidden(cause, node, is_future=not is_bounded)
        elif isinstance(node, Constant):
            if node.type.arguments and type_tags(node.type) > target.most_type_tags:
                cause = f"from protocol 11 a type has at most {target.most_type_tags} tags"
                yield Forbidden(cause, node, is_future=not is_bounded)
            if cause := unwritable(node.value):
                yield Forbidden(cause, node, runs=True)


def _missing(builtin: Builtin, target: Target) -> Forbidden:
    name = builtin.name
    if name in target.known_builtins:
        return Forbidden(f"the network's costs have no price for {name}", builtin, runs=True)
    if name in RELEASED_BUILTINS:
        return Forbidden(f"{target} does not have the builtin {name}", builtin)
    cause = f"no protocol has the builtin {name} yet"
    return Forbidden(cause, builtin, runs=target.protocol >= 11)


def type_tags(type: ConstantType) -> int:
    """The length of a type in the flat format, where each application has a tag too."""
    return 1 + sum([1 + type_tags(argument) for argument in type.arguments])


def unwritable(value: object) -> str | None:
    """Why the flat format cannot hold this constant, if it cannot."""
    for part in distinct_parts(value) if isinstance(value, Compound) else ():
        if isinstance(part, DataConstr) and not 0 <= part.tag <= LARGEST_TAG:
            return "in a script, the tag of a Constr is an unsigned 64-bit integer"
        if isinstance(part, Point | Pairing):
            return f"a script cannot hold a constant of type {part.type_name}: uncompress its bytes"
    return None


def _cases_on_constants(script: Node, target: Target) -> list[Forbidden]:
    cases = walk(script, Case) if target.protocol < 11 else ()
    wrong = next((case for case in cases if _is_constant(case.scrutinee)), None)
    return [Forbidden(_NEEDS_11, wrong)] if wrong else []


def _is_constant(term: Term) -> bool:
    """Whether the term gives a constant, if it gives anything."""
    head, count = term, 0
    while isinstance(head, Apply | Force):
        head, count = head.function if isinstance(head, Apply) else head.term, count + 1
    if not isinstance(head, Builtin):
        return isinstance(term, Constant)
    info = BUILTINS[head.name]
    passes_on = info.result in ("a", "b") and info.result == info.parameters[-1]
    return count == info.type_arity + info.arity and not passes_on
