r"""A calling convention for Scott-encoded values: one call to match, and one of the branch taken.

    all r. r -> (A -> B -> r) -> r   ==>   {all r. r ~> {A ~> B ~> r} ~> r}

Where most matches are delayed, a branch without fields is a closure `{r}`, and the delays go.
See "Scott shapes" in scott_shapes.py for why no work moves.
"""

from typing import Any

from ...dialects import fomega, il
from ...dialects.core import Term, Type
from ...dialects.il import UNLIFTED, App, Clos, Lambda, TypeAbs, Var
from ..core import Rewrite
from ..il.wrappers import result_type
from .operands import Operand, is_value, named
from .scott_branches import Branch, as_branch, curried_type, written_out
from .scott_shapes import ScottShapes, Shape, domains


def shape_of(type: Type, rewrite: Rewrite) -> Shape:
    is_wanted = rewrite.options.get("uncurry") and isinstance(type, fomega.Forall)
    return rewrite.once(ScottShapes).of(fomega.normalise(type)) if is_wanted else ()


def _are_closures(shape: Shape, rewrite: Rewrite) -> list[bool]:
    is_delayed = rewrite.once(ScottShapes).is_mostly_delayed(shape)
    return [is_delayed or count > 0 for count in shape]


def _branch_types(type: fomega.Forall, shape: Shape, rewrite: Rewrite) -> list[Type]:
    result, branches = il.TypeVar(type.name), domains(type.body)[0]
    codes = [il.prim_arrows(rewrite.all(domains(each)[0]), result) for each in branches]
    pairs = zip(codes, _are_closures(shape, rewrite), strict=True)
    return [il.ClosureType(UNLIFTED, code) if is_closure else code for code, is_closure in pairs]


def scott_type(written: fomega.Forall, rewrite: Rewrite) -> Type | None:
    if not (shape := shape_of(written, rewrite)):
        return None
    type = fomega.normalise(written)
    code = il.prim_arrows(_branch_types(type, shape, rewrite), il.TypeVar(type.name))
    return il.ClosureType(UNLIFTED, il.Forall(type.name, rewrite(type.kind), code))


def scott_value(value: TypeAbs, rewrite: Rewrite) -> Term | None:
    if not (shape := shape_of(type := rewrite.type_of(value), rewrite)):
        return None
    binders, body = il.binders(value.body)
    types = _branch_types(type, shape, rewrite)
    branches = [each.set(type=type) for each, type in zip(binders, types, strict=True)]
    taken, fields = il.spine(body)
    position = [Var(each.name) == taken for each in binders].index(True)
    is_closure = _are_closures(shape, rewrite)[position]
    call = il.apply(App(taken), *rewrite.all(fields)) if is_closure else taken
    return Clos(UNLIFTED, il.nest([value.set(kind=rewrite(value.kind)), *branches], call))


def scott_match(
    value: Term, shape: Shape, pending: list[Operand], lets: list[il.Let], rewrite: Rewrite
) -> Term:
    """Takes a type and the branches from `pending`, and becomes a closure if that lacks some."""
    result, type = pending.pop()
    assert isinstance(result, Type)
    given: list[tuple[Any, Any]] = [pending.pop() for _ in shape if pending]
    is_partial = len(given) < len(shape)
    if not il.is_atom(value) and (is_partial or not all([is_value(each) for each, _ in given])):
        value = named(value, type, lets, rewrite)
    terms: list[Term] = []
    for (term, function), count in zip(given, shape, strict=False):
        is_ready = il.is_atom(term) or (not is_partial and written_out(term, count))
        terms.append(term if is_ready else named(term, function.domain, lets, rewrite))
    fields, missing = _fields(rewrite(type), shape, result), list[Clos | Lambda]()
    for types in fields[len(given) :]:
        terms.append(Var(name := rewrite.fresh("branch")))
        missing += [Clos(UNLIFTED, value), Lambda(name, curried_type(types, result), value)]
    branches = [as_branch(term, types, rewrite) for term, types in zip(terms, fields, strict=True)]
    closures = _are_closures(shape, rewrite)
    if all(closures) and pending and _is_delay(branches, pending[-1], rewrite):
        argument, _ = pending.pop()
        closure: Any = il.normalise(result)
        result = result_type(closure.body, [argument])
        branches = [branch.applied(argument) for branch in branches]
    pairs = zip(branches, closures, strict=True)
    arguments = [branch.closure() if is_closure else branch.body for branch, is_closure in pairs]
    return il.nest(missing, il.apply(App(value), result, *arguments))


def _fields(type: il.ClosureType, shape: Shape, result: Type) -> list[list[Type]]:
    """The types of each branch's fields, from the translated type of the value."""
    branches = _parameters(result_type(type.body, [result]), len(shape))
    pairs = zip(branches, shape, strict=True)
    return [_parameters(branch.body, count) if count else [] for branch, count in pairs]


def _parameters(type: Any, count: int) -> list[Any]:
    found: list[Type] = []
    for _ in range(count):
        found.append(type.domain)
        type = type.codomain
    return found


def _is_delay(branches: list[Branch], operand: Operand, rewrite: Rewrite) -> bool:
    """Whether the next argument can be given to each branch, which waits for it."""
    argument, function = operand
    is_free = isinstance(argument, Type) or il.is_atom(argument)
    is_waiting = all([isinstance(branch.body, Clos) for branch in branches])
    return is_free and is_waiting and not shape_of(function, rewrite)
