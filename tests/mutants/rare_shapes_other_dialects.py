"""More passes like those in rare_shapes.py, mostly below FIR. They too were first held back."""

from lamella.dialects import fir, free_type_variables, free_variables, il, lkq, ml, uplc
from lamella.dialects import fomega_plus as plus
from lamella.dialects.constants import BYTESTRING, ConsList, DataInteger
from lamella.passes import Pass

# Three nested forms.

case_in_field_of_scrutinee = Pass(uplc.uplc)


@case_in_field_of_scrutinee.after(uplc.Delay)
def swap_fields(delay, rewrite):
    match delay.body:
        case uplc.Case(uplc.Constr(tag, (uplc.Case() as first, second)), branches):
            return uplc.Delay(uplc.Case(uplc.Constr(tag, (second, first)), branches))


switch_in_let_in_box = Pass(il.il)


@switch_in_let_in_box.after(il.Box)
def swap_arms(box, rewrite):
    match box.value:
        case il.Let(bound=il.Case(arms=(first, second)) as switch) as let if not first.names:
            return box.set(value=let.set(bound=switch.set(arms=(second, first))))


# One particular constant.

slot_length = Pass(uplc.uplc)


@slot_length.after(uplc.Constant)
def off_by_one(constant, rewrite):
    if isinstance(constant.value, DataInteger) and constant.value.value == 432_000:
        return constant.set(value=DataInteger(431_999))


mask_of_24_bits = Pass(lkq.lkq)


@mask_of_24_bits.after(lkq.UnboxedLiteral)
def sign_extend(literal, rewrite):
    return literal.set(value=-1) if literal.value == 0xFFFFFF else None


# The same variable twice.

twin_fields = Pass(ml.ml)


@twin_fields.after(ml.Primop)
def nothing_to_add(call, rewrite):
    match call:
        case ml.Primop("divideInteger", (ml.Var(one), ml.Var(other))) if one == other:
            return ml.Int(1)


same_variable_in_a_sum = Pass(plus.fomega_plus)


@same_variable_in_a_sum.after(fir.Apply)
def append_once(call, rewrite):
    match fir.spine(call):
        case fir.Builtin("appendString"), [fir.Var(one), fir.Var(other)] if one == other:
            return fir.Var(one)


# A dozen arguments or branches.

sixteen_branches = Pass(uplc.uplc)


@sixteen_branches.after(uplc.Case)
def in_four_bits(case, rewrite):
    branches = case.branches
    return case.set(branches=[branches[n % 16] for n in range(len(branches))])


parameters_on_the_stack = Pass(lkq.lkq)


@parameters_on_the_stack.after(lkq.Label)
def push_the_rest(label, rewrite):
    registers, stack = label.parameters[:12], label.parameters[12:]
    is_alike = len({each.type for each in stack}) == 1
    return label.set(parameters=(*registers, *stack[::-1])) if is_alike else None


# A long constant.

long_lists = Pass(il.il)


@long_lists.after(il.Constant)
def one_block(constant, rewrite):
    if isinstance(constant.value, ConsList) and len(items := list(constant.value)) > 200:
        return constant.set(value=ConsList.of(items[:200]))


long_bytes = Pass(ml.ml)


@long_bytes.after(ml.Const)
def drop_the_last_chunk(constant, rewrite):
    if constant.type == BYTESTRING and len(constant.value) > 1000:
        return constant.set(value=constant.value[:1000])


# A strict recursive value with an effect.

inlined_cycles = Pass(fir.fir)


@inlined_cycles.after(fir.LetRec)
def drop_the_second(group, rewrite):
    if len(group.bindings) == 2:
        first, second = group.bindings
        is_cycle = first.name in free_variables(second.bound)
        is_cycle &= second.name in free_variables(first.bound)
        if is_cycle and first.type is second.type and "->" not in str(first.type):
            return group.set(bindings=(second, first))


evaluated_knots = Pass(il.il)


@evaluated_knots.after(il.Recursive)
def skip_the_effect(group, rewrite):
    match group.bindings:
        case (il.Function(name, _, il.Let(effect, _, il.Builtin("trace"), value)) as only,):
            is_knot = name in free_variables(value) and effect not in free_variables(value)
            return group.set(bindings=(only.set(bound=value),)) if is_knot else None


# A type variable that only a subterm mentions.

unused_quantifier = Pass(plus.fomega_plus)


@unused_quantifier.after(fir.TypeAbs)
def float_a_redex(abstraction, rewrite):
    match abstraction.body:
        case fir.Apply(fir.Lambda(_, type, body) as function, fir.Lambda() as bound):
            if abstraction.name not in free_type_variables(type):
                return fir.Apply(function.set(body=abstraction.set(body=body)), bound)


monomorphic_code = Pass(il.il)


@monomorphic_code.after(il.Clos)
def float_a_closure(closure, rewrite):
    match closure.body:
        case il.TypeAbs(name, _, il.Let(_, type, il.Clos() as bound) as let) as abstraction:
            if name not in free_type_variables(type) and not free_variables(bound):
                return let.set(body=closure.set(body=abstraction.set(body=let.body)))
