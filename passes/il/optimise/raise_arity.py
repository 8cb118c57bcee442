r"""Split a curried closure into a primitive function and its wrapper (*Kinds…* §2.3).

    let f = Clos (\x -> Clos (\y -> e)) in App (App f a) b
        ==>   let f# = \x y -> e in let f = Clos (\x -> Clos (\y -> f# x y)) in f# a b

Only closures that stand directly in each other are merged, so no work moves past a λ. A partial
application of a wrapper is a wrapper again.
"""

from ....dialects.core import Term
from ....dialects.il import App, Apply, Clos, Function, Instantiate, Let, Recursive, il
from ...core import Option, Pass, Rewrite
from ..wrappers import is_wrapper, through_wrapper
from .currying import split
from .uses import call_depth, uses

raise_arity = Pass(il, options={"most": Option(16, "the most closures to merge", (1, 2, 16))})


def worker_and_wrapper(binding: Let | Function, rewrite: Rewrite) -> tuple[Function | None, Term]:
    worker, wrapper = None, binding.bound
    if isinstance(wrapper, Clos) and not is_wrapper(wrapper):
        depth = call_depth(rewrite.once(uses)[binding.name])
        worker, wrapper = split(binding, depth, rewrite.options["most"], rewrite)
    if isinstance(wrapper, Clos) and is_wrapper(wrapper):
        rewrite.notes[binding.name] = wrapper.body
    return worker, wrapper


@raise_arity.rule(Let)
def split_function(let: Let, rewrite: Rewrite) -> Term:
    worker, wrapper = worker_and_wrapper(let.set(bound=rewrite(let.bound)), rewrite)
    let = let.set(bound=wrapper, body=rewrite(let.body))
    return let if worker is None else Let(worker.name, worker.type, worker.bound, let)


@raise_arity.rule(Recursive)
def split_recursive_functions(group: Recursive, rewrite: Rewrite) -> Term:
    bindings: list[Function] = []
    for each in group.bindings:
        worker, wrapper = worker_and_wrapper(each, rewrite)
        bindings += [each] if worker is None else [worker, each.set(bound=wrapper)]
    return group.set(bindings=rewrite.all(bindings), body=rewrite(group.body))


@raise_arity.after(Apply, Instantiate, App)
def call_worker(call: Term, rewrite: Rewrite) -> Term | None:
    return through_wrapper(call, rewrite)
