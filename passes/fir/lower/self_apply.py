r"""Encode a small group of recursive functions by giving each itself and the others.

    letrec !f : T = \x -> f x in e
        ==>   let !s : Self T = iwrap _ T (\(s : Self T) -> \x -> unwrap s s x)
                  !f : T = unwrap s s
              in e

`Self` is the `ifix` with `Self t = Self T1 -> ... -> Self Tn -> t`. A call costs n more arguments,
where `fix_by` builds a tuple anew; the code grows with n too, so large groups are left alone.
"""

from ....dialects.core import Term
from ....dialects.fir import (
    IFix,
    Let,
    LetRec,
    Unwrap,
    Var,
    Wrap,
    abstract,
    apply,
    variables,
)
from ...core import Option, Pass, Rewrite
from ..blocks import Block
from ..dialects import WITH_LET
from ..encoding.fixpoint import self_pattern
from ..features import is_function

self_apply = Pass(
    WITH_LET,
    introduces=[Let, Wrap, Unwrap],
    options={"functions": Option(12, "the size of the largest group to encode", (1, 2, 40))},
)


@self_apply.before(Var)
def note_use(variable: Var, rewrite: Rewrite) -> None:
    rewrite.notes[variable.name] = True


@self_apply.rule(LetRec)
def encode(group: LetRec, rewrite: Rewrite) -> Term | None:
    bindings = group.bindings
    if len(bindings) > rewrite.options["functions"] or not all(map(is_function, bindings)):
        return None
    pattern = self_pattern([binding.type for binding in bindings])
    names = [rewrite.fresh(binding.name) for binding in bindings]
    selves = [(name, IFix(pattern, b.type)) for name, b in zip(names, bindings, strict=True)]
    functions = [apply(Unwrap(Var(name)), *variables(names)) for name in names]

    block = Block()
    for binding, function in zip(bindings, functions, strict=True):
        rewrite.replace(binding.name, function)
    for binding, (name, type) in zip(bindings, selves, strict=True):
        block.bind(
            name, type, Wrap(pattern, binding.type, abstract(selves, rewrite(binding.bound)))
        )
    for binding in bindings:
        rewrite.restore(binding.name)
    body = rewrite(group.body)
    for binding, function in zip(bindings, functions, strict=True):
        if binding.name in rewrite.notes:
            block.bind(binding.name, binding.type, function)
    return block.around(body)
