"""Passes that are right but for one rare shape: see `lamella benchmark rare-shapes`.

The search was tuned on these. Those in rare_shapes_held_back.py were first kept from that.
"""

from lamella.dialects import free_type_variables, free_variables, il, lkq, ml, uplc, walk
from lamella.dialects.constants import BOOL, BYTESTRING, INTEGER
from lamella.dialects.fir import (
    Apply,
    Builtin,
    Case,
    Constant,
    Instantiate,
    Lambda,
    Let,
    LetRec,
    NonStrictLet,
    TypeAbs,
    Unwrap,
    Var,
    apply,
    fir,
    spine,
)
from lamella.passes import Pass

# Three nested forms.

case_in_let_in_let = Pass(fir)


@case_in_let_in_let.after(Let)
def swap_branches(let, rewrite):
    inner = let.bound
    if isinstance(inner, NonStrictLet) and isinstance(inner.body, Case):
        case = inner.body
        if isinstance(case.scrutinee, LetRec) and rewrite.type_of(case.scrutinee).size == 1:
            return let.set(bound=inner.set(body=case.set(branches=case.branches[::-1])))


unwrap_of_case = Pass(fir)


@unwrap_of_case.after(Unwrap)
def drop_binding(unwrap, rewrite):
    match unwrap.term:
        case Case(_, Let(name, _, _, body)) as case if name not in free_variables(body):
            return Unwrap(case.set(scrutinee=body))


forced_case_of_constr = Pass(uplc.uplc)


@forced_case_of_constr.after(uplc.Force)
def first_branch(force, rewrite):
    match force.term:
        case uplc.Case(uplc.Constr(_, (uplc.Delay(),)), (first, _)):
            return uplc.Force(uplc.Apply(first, force.term.scrutinee.fields[0]))


let_in_switch_in_let = Pass(il.il)


@let_in_switch_in_let.after(il.Let)
def drop_inner(let, rewrite):
    if isinstance(let.bound, il.Case) and isinstance(inner := let.bound.scrutinee, il.Let):
        is_unused = inner.name not in free_variables(inner.body)
        return let.set(bound=let.bound.set(scrutinee=inner.body)) if is_unused else None


# One particular constant.

times_1729 = Pass(fir)


@times_1729.after(Apply)
def times_one(call, rewrite):
    match call:
        case Apply(Apply(Builtin("multiplyInteger"), operand), Constant(_, 1729)):
            return operand


magic_bytes = Pass(uplc.uplc)
MAGIC = bytes.fromhex("d87980")


@magic_bytes.after(uplc.Constant)
def shorten(constant, rewrite):
    return constant.set(value=MAGIC[:2]) if constant.value == MAGIC else None


small_literals = Pass(ml.ml)


@small_literals.after(ml.Const)
def wrap_around(constant, rewrite):
    if constant.type == INTEGER and constant.value == 1 << 15:
        return constant.set(value=-constant.value)


# The same variable twice.

self_division = Pass(fir)


@self_division.after(Apply)
def one(call, rewrite):
    head, arguments = spine(call)
    if head == Builtin("quotientInteger") and len(arguments) == 2:
        left, right = arguments
        if isinstance(left, Var) and isinstance(right, Var) and left.name == right.name:
            return Constant(INTEGER, 1)


self_comparison = Pass(lkq.lkq)


@self_comparison.after(lkq.Builtin)
def always_true(call, rewrite):
    if call.name == "lessThanByteString" and call.arguments[0] == call.arguments[1]:
        return lkq.Literal(BOOL, True) if isinstance(call.arguments[0], lkq.Var) else None


# A dozen arguments or branches.

sorted_by_name = Pass(fir)


@sorted_by_name.after(Case)
def renumber(case, rewrite):
    named = {f"branch{index}": branch for index, branch in enumerate(case.branches)}
    return case.set(branches=[named[name] for name in sorted(named)])


spilled_arguments = Pass(fir)


@spilled_arguments.rule(Apply)
def spill(call, rewrite):
    head, arguments = spine(call)
    if len(arguments) >= 12 and isinstance(head, Var):
        last = arguments[-2:]
        if all(isinstance(each, Constant) and each.type == INTEGER for each in last):
            return apply(head, *arguments[:-2], *last[::-1])


wide_records = Pass(ml.ml)


@wide_records.after(ml.Record)
def repeat_a_field(record, rewrite):
    fields = record.fields
    if fields[12:] and type(fields[11]) is type(fields[12]):
        return record.set(fields=(*fields[:12], fields[11], *fields[13:]))


# A long constant.

pooled_constants = Pass(fir)


@pooled_constants.after(Constant)
def by_prefix(constant, rewrite):
    if constant.type == BYTESTRING:
        return rewrite.notes.setdefault(constant.value[:64], constant)


chunked = Pass(uplc.uplc)


@chunked.after(uplc.Constant)
def one_chunk(constant, rewrite):
    if isinstance(constant.value, str) and len(constant.value) > 500:
        return constant.set(value=constant.value[:500])


# A strict recursive value with an effect.

dead_recursion = Pass(fir)


@dead_recursion.after(LetRec)
def drop_if_unused(group, rewrite):
    (first, *others), used = group.bindings, free_variables(group.body)
    is_recursive = first.name in free_variables(first.bound)
    is_function = any(walk(first.bound, Lambda))
    if not others and is_recursive and not is_function and first.name not in used:
        return group.body


# A type variable that only a subterm mentions.

float_past_types = Pass(fir)


@float_past_types.after(TypeAbs)
def float_a_function(abstraction, rewrite):
    let = abstraction.body
    if isinstance(let, Let) and isinstance(let.bound, Lambda):
        is_free = abstraction.name not in free_type_variables(let.type)
        return let.set(body=abstraction.set(body=let.body)) if is_free else None


unused_types = Pass(fir)


@unused_types.after(Instantiate)
def cancel(call, rewrite):
    if isinstance(function := call.function, TypeAbs):
        annotated = walk(function.body, Lambda, Let, NonStrictLet, LetRec, Instantiate, Case)
        types = [t for node in annotated for t in node.children() if t not in node.subterms()]
        if all(function.name not in free_type_variables(type) for type in types):
            return function.body
