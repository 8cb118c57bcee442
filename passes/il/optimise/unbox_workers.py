r"""Pass and return the integers of a primitive function unboxed (*Kinds…* §3.2).

    let f = \(x : integer) -> e in f a
        ==>   let f = \(x# : Int#) -> let x = I# x# in case e of I# r -> r
              in case a of I# n -> I# (f n)

The wrapper takes the place of every call, and `unbox_arithmetic` then cancels the boxes.
"""

from ....dialects.core import Term
from ....dialects.il import Apply, Function, Instantiate, Let, Recursive, il
from ...core import Option, Pass, Rewrite
from ..wrappers import through_wrapper
from .unboxing import Plan, plans, worker, wrapper

unbox_workers = Pass(il, options={"results": Option(True, "unbox results as well as arguments")})


def planned(bindings: list[Let | Function], rewrite: Rewrite) -> dict[str, Plan]:
    found = plans(bindings, rewrite)
    for name, plan in found.items():
        rewrite.notes[name] = wrapper(name, plan, rewrite)
    return found


@unbox_workers.rule(Let)
def unbox_function(let: Let, rewrite: Rewrite) -> Term | None:
    plan = planned([let], rewrite).get(let.name)
    if plan is None:
        return None
    type, bound = worker(plan, rewrite)
    return let.set(type=type, bound=bound, body=rewrite(let.body))


@unbox_workers.rule(Recursive)
def unbox_recursive_functions(group: Recursive, rewrite: Rewrite) -> Term:
    found = planned(list(group.bindings), rewrite)
    bindings = [
        Function(each.name, *worker(found[each.name], rewrite))
        if each.name in found
        else rewrite(each)
        for each in group.bindings
    ]
    return group.set(bindings=bindings, body=rewrite(group.body))


@unbox_workers.after(Apply, Instantiate)
def call_worker(call: Term, rewrite: Rewrite) -> Term | None:
    return through_wrapper(call, rewrite)
