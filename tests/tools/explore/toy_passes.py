"""Passes over FIR, some sound and some not, whose best order is easy to work out by hand."""

import os
import signal
from pathlib import Path

from lamella.dialects import free_variables
from lamella.dialects.fir import Apply, Builtin, Constant, Lambda, Let, Var, fir, spine
from lamella.passes import Option, Pass

inline = Pass(fir, options={"largest": Option(9, "the largest constant to inline", (9, 1000))})
fold, drop, fold_wrongly, mistype, bloat, hang, die_once = (Pass(fir) for _ in range(7))


@inline.rule(Let)
def inline_constant(let, rewrite):
    if isinstance(let.bound, Constant) and let.bound.value <= rewrite.options["largest"]:
        rewrite.replace(let.name, let.bound)
        return rewrite(let.body)
    return None


def folded(call, error=0):
    head, arguments = spine(call)
    values = [each.value for each in arguments if isinstance(each, Constant)]
    if head == Builtin("addInteger") and len(values) == 2:
        return arguments[0].set(value=sum(values) + error)
    return None


@fold.after(Apply)
def fold_sum(call, rewrite):
    return folded(call)


@fold_wrongly.after(Apply)
def fold_off_by_one(call, rewrite):
    return folded(call, error=1)


@drop.after(Let)
def drop_unused(let, rewrite):
    is_unused = let.name not in free_variables(let.body)
    return let.body if isinstance(let.bound, Constant) and is_unused else None


@mistype.after(Constant)
def apply_constant(constant, rewrite):
    return Apply(constant, constant)


@bloat.after(Constant)
def wrap_in_identities(constant, rewrite):
    term = constant
    for _ in range(400):
        term = Apply(Lambda("x", rewrite.type_of(constant), Var("x")), term)
    return term


@hang.program
def never_return(root, rewrite):
    while True:
        pass


@die_once.program
def kill_this_worker(root, rewrite):
    marker = Path(os.environ["DEATH_MARKER"])
    if not marker.exists():
        marker.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return root


pad, unsquare, retype = (Pass(fir) for _ in range(3))


@pad.after(Constant)
def wrap_in_a_few_identities(constant, rewrite):
    term = constant
    for _ in range(5):
        term = Apply(Lambda("x", rewrite.type_of(constant), Var("x")), term)
    return term


@unsquare.after(Apply)
def right_only_for_one(call, rewrite):
    head, arguments = spine(call)
    return arguments[0] if head == Builtin("multiplyInteger") and len(arguments) == 2 else None


@retype.program
def quick_and_ill_typed(root, rewrite):
    return fir.parse(r"\(n : bool) -> 37").root
