"""More passes like those in rare_shapes.py, first held back from the tuning of the search."""

from lamella.dialects import (
    alpha_equivalent,
    free_type_variables,
    free_variables,
    il,
    lkq,
    ml,
    uplc,
    walk,
)
from lamella.dialects.constants import BOOL, INTEGER, STRING, ConsList
from lamella.dialects.fir import (
    Apply,
    Builtin,
    Case,
    Constant,
    Instantiate,
    Lambda,
    Let,
    LetData,
    LetRec,
    LetType,
    NonStrictLet,
    Strictness,
    TypeAbs,
    Var,
    fir,
    spine,
)
from lamella.passes import Pass

# Three nested forms.

lazy_under_type_let = Pass(fir)


@lazy_under_type_let.after(Apply)
def make_lazy(call, rewrite):
    match call.argument:
        case LetType(body=Instantiate(function=Let() as let) as inner) as outer:
            lazy = NonStrictLet(*let.values())
            return call.set(argument=outer.set(body=inner.set(function=lazy)))


case_of_case_of_case = Pass(fir)


@case_of_case_of_case.after(Case)
def skip_the_innermost(case, rewrite):
    middle = case.scrutinee
    if type(middle) is Case and type(middle.scrutinee) is Case:
        inner = middle.scrutinee
        if len(inner.branches) == 2 and isinstance(inner.branches[0], Constant):
            return case.set(scrutinee=middle.set(scrutinee=inner.branches[0]))


delayed_force_of_call = Pass(uplc.uplc)


@delayed_force_of_call.after(uplc.Delay)
def eta(delay, rewrite):
    if isinstance(delay.body, uplc.Force) and isinstance(delay.body.term, uplc.Case):
        return delay.body.term


# One particular constant.

divide_by_1024 = Pass(fir)


@divide_by_1024.after(Apply)
def truncate(call, rewrite):
    head, arguments = spine(call)
    is_division = isinstance(head, Builtin) and head.name == "divideInteger"
    if is_division and len(arguments) == 2 and arguments[1] == Constant(INTEGER, 1024):
        return Apply(Apply(Builtin("quotientInteger"), arguments[0]), arguments[1])


quiet = Pass(fir)


@quiet.after(Apply)
def drop_a_trace(call, rewrite):
    match spine(call):
        case Builtin("trace"), [_, Constant(_, "PT5"), result]:
            return result


byte_literals = Pass(lkq.lkq)


@byte_literals.after(lkq.Literal)
def saturate(literal, rewrite):
    return literal.set(value=0) if literal.type == INTEGER and literal.value == 65536 else None


# The same variable twice.

same_branches = Pass(fir)


@same_branches.after(Case)
def skip_the_test(case, rewrite):
    if len(case.branches) == 2 and all(isinstance(each, Var) for each in case.branches):
        is_test = str(rewrite.program.typing.variables[case.branches[0].name]) == str(case.type)
        return case.branches[0] if is_test and alpha_equivalent(*case.branches) else None


reflexive = Pass(uplc.uplc)


@reflexive.after(uplc.Apply)
def equal_to_itself(call, rewrite):
    match call:
        case uplc.Apply(uplc.Apply(uplc.Builtin("lessThanInteger"), uplc.Var(x)), uplc.Var(y)):
            return uplc.Constant(BOOL, True) if x == y else None


# A dozen arguments or branches.

many_constructors = Pass(fir)


@many_constructors.after(LetData)
def rotate_the_last(let, rewrite):
    each = let.datatype.constructors
    if len(each) > 11 and each[-1].fields == each[-2].fields:
        return let.set(datatype=let.datatype.set(constructors=(*each[:-2], each[-1], each[-2])))


jump_table = Pass(il.il)


@jump_table.after(il.Case)
def clamp(case, rewrite):
    return case.set(arms=[case.arms[min(n, 11)] for n in range(len(case.arms))])


many_registers = Pass(lkq.lkq)


@many_registers.after(lkq.Construct)
def reuse_a_register(record, rewrite):
    fields = record.fields
    if len(fields) >= 12 and all(isinstance(each, lkq.Literal) for each in fields[-2:]):
        is_alike = fields[-1].type == fields[-2].type
        return record.set(fields=(*fields[:-1], fields[-2])) if is_alike else None


# A long constant.

length_in_a_byte = Pass(fir)


@length_in_a_byte.after(Apply)
def fold_length(call, rewrite):
    if call.function == Builtin("lengthOfByteString") and isinstance(call.argument, Constant):
        return Constant(INTEGER, len(call.argument.value) & 0xFF)


short_lists = Pass(fir)


@short_lists.after(Constant)
def unroll(constant, rewrite):
    if isinstance(constant.value, ConsList):
        return constant.set(value=ConsList.of(list(constant.value)[:50]))


c_strings = Pass(ml.ml)


@c_strings.after(ml.Const)
def fixed_buffer(constant, rewrite):
    return constant.set(value=constant.value[:127]) if constant.type == STRING else None


# A strict recursive value with an effect.

lazy_values = Pass(fir)


@lazy_values.after(LetRec)
def defer_cycles(group, rewrite):
    def deferred(binding):
        is_cyclic = binding.name in free_variables(binding.bound)
        is_data = "->" not in str(binding.type)
        return binding.set(strictness=Strictness.NON_STRICT) if is_cyclic and is_data else binding

    return group.set(bindings=[deferred(each) for each in group.bindings])


# A type variable that only a subterm mentions.

full_laziness = Pass(fir)


@full_laziness.after(TypeAbs)
def float_out_of_a_function(abstraction, rewrite):
    match abstraction.body:
        case Lambda(name, _, NonStrictLet() as let) as function:
            needs = name in free_variables(let.bound)
            if not needs and abstraction.name not in free_type_variables(let.type):
                return let.set(body=abstraction.set(body=function.set(body=let.body)))


dead_aliases = Pass(fir)


@dead_aliases.after(LetType)
def drop_an_alias(let, rewrite):
    others = [node for node in walk(let.body) if not isinstance(node, LetType)]
    types = [t for node in others for t in node.children() if t not in node.subterms()]
    return None if any(let.name in free_type_variables(type) for type in types) else let.body
