r"""Give a recursive function a copy for each constructor that it is called with and takes apart.

    letrec !f = \p -> match p (\a b -> ... f (Pair c d)) in e
        ==>   letrec !f = ... !g = \a b -> let !p = Pair a b in match p (\a b -> ... g c d) in e

`known_constructor` then removes the match. This is call-pattern specialisation, for one argument
of a function with no type parameters: `specialise` makes such functions, and a repeat goes on.
"""

from ....dialects.core import Term
from ....dialects.fir import Apply, Let, LetRec, Var, apply
from ....dialects.fomega_plus import Recursive
from ...core import Option, Pass, Rewrite
from ...core.rewriting.deciding import decide
from ...generic.analysis.sites import LARGEST_COPY, SITE_POLICY, site_features
from ..analysis.first_order import Members
from ..dialects import WITH_LET, Group
from .call_patterns import Patterns

specialise_constructors = Pass(
    WITH_LET,
    introduces=[Let],
    options={
        "size": Option(200, "the most nodes of a function that is copied", (60, 800)),
        "copies": Option(3, "how many copies one function may get", (1, 8)),
        "policy": SITE_POLICY,
    },
)


@specialise_constructors.after(LetRec, Recursive)
def add_copies(group: Group, rewrite: Rewrite) -> Term | None:
    added = [copy for each in group.bindings for copy in rewrite.state(Patterns).copies(each)]
    return group.set(bindings=(*group.bindings, *added)) if added else None


@specialise_constructors.rule(Apply)
def call_copy(call: Apply, rewrite: Rewrite) -> Term | None:
    if (called := rewrite.once(Members).called(call)) is None:
        return None
    (function, arguments), patterns = called, rewrite.state(Patterns)
    if function.body.size > LARGEST_COPY or not (found := patterns.of_call(function, arguments)):
        return None
    name, size, (at, built) = function.name, function.body.size, found[0]
    uses, is_small = rewrite.program.uses[name], size <= rewrite.options["size"]
    counts = {"size": size, "uses": uses, "arguments": len(arguments), "known": len(found)}
    if not decide(rewrite, name, is_small, lambda: site_features(rewrite, call, **counts)):
        return None
    spread = [*arguments[:at], *built.fields, *arguments[at + 1 :]]
    return apply(Var(patterns.name(name, at, built.tag, arguments[at])), *rewrite.all(spread))
