r"""Make one function of a recursive consumer and the recursive producer of its argument.

    sum 0 (range a b)   ==>   letrec !g = \s a b -> case (a < b) [sum s Nil, g (s + a) (a + 1) b] in
                              g 0 a b

The list between them is never built. Both must be without type parameters, as `specialise` leaves
them, and `fir_inline_once` brings the calls together. See "Order" in fusing.py.
"""

from typing import Any

from ....dialects.core import Term
from ....dialects.fir import Apply, Binding, Let, LetRec, Var, apply
from ....dialects.fomega_plus import Recursive
from ...core import Option, Pass, Rewrite
from ...core.rewriting.deciding import decide
from ...generic.analysis.sites import SITE_POLICY, site_features
from ..analysis.first_order import Members
from ..analysis.purity import Purity
from ..blocks import Block, rewritten_head
from ..dialects import WITH_LET
from .fusing import Fusion

fuse = Pass(
    WITH_LET,
    introduces=[Let],
    options={
        "size": Option(400, "the most nodes of the function that is made", (100, 1000)),
        "policy": SITE_POLICY,
    },
)


@fuse.rule(Apply)
def fuse_calls(call: Apply, rewrite: Rewrite) -> Term | None:
    members, around = rewrite.once(Members), list[Term]()
    if (outer := members.called(call)) is None:
        return None
    consumer, (*others, argument) = outer
    while isinstance(argument, (Let, LetRec, Recursive)):
        around.append(argument)
        argument = argument.body
    inner = members.called(argument)
    if inner is None or not all([rewrite.once(Purity).holds(each) for each in others]):
        return None
    if (fused := Fusion(consumer, inner[0], rewrite).binding()) is None:
        return None
    name, size, given = consumer.name, fused.bound.size, [*others, *inner[1]]
    counts = {"size": size, "uses": rewrite.program.uses[name], "arguments": len(given), "known": 1}
    is_small = size <= rewrite.options["size"]
    if not decide(rewrite, name, is_small, lambda: site_features(rewrite, call, **counts)):
        return None
    group: Any = LetRec if isinstance(fused, Binding) else Recursive
    body = group((fused,), apply(Var(fused.name), *rewrite.all(given)))
    return Block([(let, rewritten_head(let, rewrite)) for let in around]).around(body)
