"""What each use of a pointer demands of its shape."""

from collections.abc import Sequence
from typing import Any

from ..constants import HOLE, INTEGER, ConstantType
from ..core import IllTyped, Node
from ..core.errors import abbreviated
from .shapes import (
    ANYTHING,
    OF_REP,
    POINTER,
    UNBOXED,
    Constant,
    Fields,
    Function,
    Shape,
    builtin_types,
    constant,
    either,
    instance,
    is_variable,
    listed,
    matches,
    options,
)
from .syntax import Builtin, Clos, Param, Primop, Rep, Scrutinee, Select, Switch

_LONGEST_ORIGIN = 100
_SCRUTINEES = {
    Scrutinee.LIST: ConstantType("list", (ConstantType("a"),)),
    Scrutinee.PAIR: ConstantType("pair", (ConstantType("a"), ConstantType("b"))),
}


def misuse(message: str, use: Node, shape: Shape | None = None) -> IllTyped:
    origin = shape and shape.origin()
    made = f"\n  made by: {abbreviated(' '.join(str(origin).split()), _LONGEST_ORIGIN)}"
    return IllTyped(message + made if origin else message, use)


def known(shape: Shape, kind: type[Shape], role: str, wanted: str, use: Node) -> list[Any]:
    """The options of a shape that say something, all of which must be of this kind."""
    found = [each for each in options(shape) if each is not POINTER and each is not ANYTHING]
    for each in found:
        if each.__class__ is not kind:
            raise misuse(f"type error: {role} must be {wanted}, and this is {each}", use, each)
    return found


def in_register(shape: Shape, rep: Rep, use: Node) -> Shape:
    if shape.rep is rep:
        return shape
    if shape.rep is not None:
        message = f"representation error: this must be {rep}, and is given {shape.rep}"
        raise misuse(message, use, shape)
    return OF_REP[rep]


def one_of(shapes: Sequence[Shape], choice: Node) -> Shape:
    if len(shapes) > 1 and len({shape.rep for shape in shapes} - {None}) > 1:
        raise misuse("representation error: this gives int on one path, and ptr on another", choice)
    return either(shapes)


def passed(params: Sequence[Param], args: Sequence[Shape], use: Node, shape: Shape) -> None:
    """`shape` is the function that takes `args`, or the record that holds them."""
    if [param.rep for param in params] != [arg.rep for arg in args]:
        kind = "representation" if len(params) == len(args) else "arity"
        verbs = "binds", "the record has"
        takes, given = verbs if isinstance(shape, Fields) else ("takes", "is given")
        message = f"{kind} error: this {takes} {listed(params)}, and {given} {listed(args)}"
        raise misuse(message, use, shape)


def functions(shape: Shape, is_packed: bool, use: Node) -> list[Function]:
    role, wanted = ("applied", "a closure") if is_packed else ("called", "a function")
    role = "what `clos` packs" if isinstance(use, Clos) else f"what is {role}"
    found: list[Function] = known(shape, Function, role, wanted, use)
    for each in found:
        if each.is_packed is not is_packed:
            raise misuse(f"type error: {role} must be {wanted}, and this is {each}", use, each)
    return found


def packed(shape: Shape, closure: Clos) -> Shape:
    found = functions(shape, False, closure)
    for each in found:
        if each.arity != closure.arity:
            raise misuse(
                f"arity error: this function's arity is not {closure.arity}", closure, each
            )
    return either([POINTER, *[Function(each.code, each.scope, True) for each in found]])


def selected(shape: Shape, select: Select) -> Shape:
    """The field of the first option alone: those of one record may belong together."""
    found: list[Fields] = known(shape, Fields, "what is selected from", "a record", select)
    for each in found:
        if select.index >= len(each.fields):
            raise misuse(f"arity error: this record has no field {select.index}", select, each)
    return found[0].fields[select.index] if found else ANYTHING


def records(shape: Shape, switch: Switch) -> list[Fields]:
    role = "what `switch record` takes apart"
    found: list[Fields] = known(shape, Fields, role, "a record", switch)
    for each in found:
        if (tag := each.record.tag) >= len(switch.branches):
            raise misuse(f"type error: this has no branch for the tag {tag}", switch, each)
        passed(switch.branches[tag].params, each.fields, switch.branches[tag], each)
    return found


def require_type(
    shape: Shape, type: ConstantType, bound: dict[str, ConstantType], role: str, use: Node
) -> None:
    for each in known(shape, Constant, role, f"a constant of type {type}", use):
        if not matches(type, each.type, bound):
            wanted = instance(type, bound)
            raise misuse(f"type error: {role} must be of type {wanted}, and this is {each}", use)


def constant_fields(shape: Shape, switch: Switch) -> list[Shape]:
    """What the first branch binds."""
    if shape is UNBOXED and switch.on is Scrutinee.INTEGER:
        return []
    type, bound = _SCRUTINEES.get(switch.on, ConstantType(switch.on)), dict[str, ConstantType]()
    require_type(shape, type, bound, f"what `switch {switch.on}` takes apart", switch)
    parts = [*type.arguments, type] if switch.on is Scrutinee.LIST else type.arguments
    return [constant(instance(part, bound)) for part in parts]


def builtin_result(call: Builtin | Primop, args: Sequence[Shape]) -> Shape:
    *parameters, result = builtin_types(call.name)
    bound, passed_on = dict[str, ConstantType](), list[Shape]()
    # From the right, so that `mkCons` meets its list before its element.
    for index in reversed(range(len(args))):
        type, arg = parameters[index], args[index]
        if arg is UNBOXED or arg is constant(type):
            continue
        if is_variable(type) and bound.get(type.name, HOLE) == HOLE:
            passed_on.append(arg)
        else:
            require_type(arg, type, bound, f"argument {index + 1} of {call.name}", call)
    if is_variable(result) and passed_on:
        return either(passed_on)
    if result == INTEGER and isinstance(call, Primop):
        return UNBOXED
    return constant(instance(result, bound))
