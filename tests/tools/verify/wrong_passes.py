"""Passes that each break one property."""

from itertools import count

from lamella.dialects.constants import INTEGER
from lamella.dialects.fir import (
    Apply,
    Builtin,
    BuiltinType,
    Constant,
    Lambda,
    NonStrictLet,
    Var,
    fir,
)
from lamella.passes import Pass

twin = Pass(fir)


@twin.rule(Builtin)
def subtract_for_add(builtin, rewrite):
    return Builtin("subtractInteger") if builtin.name == "addInteger" else None


ill_typed = Pass(fir)


@ill_typed.rule(Constant)
def apply_a_constant(constant, rewrite):
    return Apply(constant, constant)


other_type = Pass(fir)
other_type.program(lambda root, rewrite: Builtin("sha2_256"))

keeps_lets = Pass(fir, removes=[NonStrictLet])

crashes = Pass(fir)


@crashes.rule(Lambda)
def divide(function, rewrite):
    return 1 // 0


counts = Pass(fir)
_counter = count()


@counts.program
def name_by_a_global_counter(root, rewrite):
    name = f"unique{next(_counter)}"
    return Apply(Lambda(name, BuiltinType("integer"), root), Constant(INTEGER, 0))


reads_names = Pass(fir)


@reads_names.after(Var)
def wrap_generated_names(variable, rewrite):
    if variable.name[-1].isdigit() and "-" not in variable.name:
        return Apply(Lambda("y", rewrite.type_of(variable), Var("y")), variable)
    return None


idle = Pass(fir)


@idle.rule(Constant)
def rare(constant, rewrite):
    return Constant(INTEGER, 0) if constant.value == 123_456_789 else None
