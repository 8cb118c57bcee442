r"""Move a binding to its only use, and copy a small function to its calls, reducing on the way.

    let !twice = \f x -> f (f x) in twice (\n -> addInteger n n) y
        ==>   let !n = addInteger y y in addInteger n n

Only values move, or without `keep_space` all that is pure: see "Space" in the generic passes. Only
a function moves under a λ, so no work is repeated. Bindings that have lost their uses to copies are
left to `fir_dead_code`.
"""

from ....dialects.core import Term
from ....dialects.fir import Apply, Error, Instantiate, Let, NonStrictLet, Var
from ...core import Option, Pass, Rewrite
from ...generic.analysis.effects import effects
from ...generic.analysis.sites import SITE_POLICY
from ...generic.optimise.space import KEEP_SPACE
from ..analysis.known import Known
from ..analysis.occurrences import Occurrences
from ..analysis.purity import purity_of
from ..dialects import WITH_OR_WITHOUT_LET, Abstraction, Application
from .copying import Copier
from .reduction import Reducer

inline = Pass(
    WITH_OR_WITHOUT_LET,
    introduces=[Let],
    options={
        "size": Option(16, "how many nodes larger than a call its copy may be", (0, 40)),
        "bonus": Option(40, "how many more, where an argument is a known function", (0, 100)),
        "budget": Option(120, "how many nodes all the copies of one function may add", (0, 500)),
        "keep_space": KEEP_SPACE,
        "policy": SITE_POLICY,
    },
)


class Inliner(Reducer):
    def __init__(self, rewrite: Rewrite) -> None:
        super().__init__(rewrite)
        self.occurrences, self.known = rewrite.once(Occurrences), rewrite.once(Known)
        self.moving: dict[str, Term] = {}
        """Terms of the input on the way to their only use."""
        self.copier = Copier(rewrite)

    def bind(self, name: str, bound: Term) -> Term | None:
        uses = self.occurrences.uses[name]
        if isinstance(bound, Var):
            bound = self.moving.pop(bound.name, bound)
        self.known.note(name, bound)
        if uses <= 1 and (uses == 0 or self.may_move(name, bound)) and self.purity.holds(bound):
            self.moving[name] = bound
            return None
        kept = super().bind(name, bound)
        if kept:
            self.copier.note(name, kept)
        return kept

    def may_move(self, name: str, bound: Term) -> bool:
        if self.rewrite.options["keep_space"] and not effects(self.rewrite.program).is_value(bound):
            return False
        is_called_function = isinstance(bound, Abstraction) and name in self.occurrences.called
        return is_called_function or name not in self.occurrences.delayed

    def unfolding(self, head: Term, pending: list[Application]) -> Term | None:
        if not isinstance(head, Var):
            return None
        if head.name in self.moving:
            return self.moving.pop(head.name)
        head = self.rewrite(head)
        return self.copier.copy_for(head.name, pending) if isinstance(head, Var) else None


@inline.local
def knowledge(name: str, rewrite: Rewrite) -> object:
    inliner = rewrite.state(Inliner)
    if name in inliner.moving:
        return object()  # like nothing before
    return inliner.copier.about(name), inliner.known.about(name), purity_of(name, rewrite)


@inline.rule(Apply, Instantiate, Let)
def reduce(term: Term, rewrite: Rewrite) -> Term:
    return rewrite.state(Inliner).reduce(term, [])


@inline.rule(Var)
def only_use(variable: Var, rewrite: Rewrite) -> Term | None:
    moved = rewrite.state(Inliner).moving.pop(variable.name, None)
    return moved and rewrite(moved)


@inline.rule(NonStrictLet)
def non_strict_binding(let: NonStrictLet, rewrite: Rewrite) -> Term | None:
    """Each use evaluates it anew, so it may stand at any of them."""
    if isinstance(let.bound, Error):
        rewrite.replace(let.name, rewrite(let.bound))
    elif rewrite.once(Occurrences).uses[let.name] == 1:
        rewrite.state(Inliner).moving[let.name] = let.bound
    else:
        return None
    return rewrite(let.body)
