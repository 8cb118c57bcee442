r"""Move a binding to its only use, and copy a small function to its calls, reducing on the way.

    let !twice = \f x -> f (f x) in twice (\n -> addInteger n n) y
        ==>   let !n = addInteger y y in addInteger n n

Only what is pure moves, and only a function moves under a λ, so no work is repeated. Bindings that
have lost their uses to copies are left to `dead_code`.
"""

from ...dialects.core import Term
from ...dialects.fir import Apply, Error, Instantiate, Let, NonStrictLet, Var, spine
from ..core import Option, Pass, Rewrite
from .support.arity import arity
from .support.dialects import WITH_OR_WITHOUT_LET, Abstraction, Application
from .support.known import Known
from .support.occurrences import Occurrences
from .support.reduction import Reducer
from .support.size import Allowance

inline = Pass(
    WITH_OR_WITHOUT_LET,
    introduces=[Let],
    options={
        "size": Option(16, "how many nodes larger than a call its copy may be", (0, 40)),
        "bonus": Option(40, "how many more, where an argument is a known function", (0, 100)),
        "budget": Option(120, "how many nodes all the copies of one function may add", (0, 500)),
    },
)


class Inliner(Reducer):
    def __init__(self, rewrite: Rewrite) -> None:
        super().__init__(rewrite)
        self.occurrences, self.known = rewrite.once(Occurrences), rewrite.once(Known)
        self.moving: dict[str, Term] = {}
        """Terms of the input on the way to their only use."""
        self.functions: dict[str, Term] = {}
        """Rewritten terms that a call may copy."""

    def bind(self, name: str, bound: Term) -> Term | None:
        uses = self.occurrences.uses[name]
        if isinstance(bound, Var):
            bound = self.moving.pop(bound.name, bound)
        self.known.note(name, bound)
        if uses <= 1 and (uses == 0 or self.may_move(name, bound)) and self.purity.holds(bound):
            self.moving[name] = bound
            return None
        kept = super().bind(name, bound)
        if kept and (isinstance(kept, Abstraction) or self.is_partial_call(kept)):
            self.functions[name] = kept
        return kept

    def may_move(self, name: str, bound: Term) -> bool:
        is_called_function = isinstance(bound, Abstraction) and name in self.occurrences.called
        return is_called_function or name not in self.occurrences.delayed

    def is_partial_call(self, term: Term) -> bool:
        head, arguments = spine(term)
        parts = [part for part in (head, *arguments) if isinstance(part, Term)]
        is_flat = bool(arguments) and all(self.purity.is_atom(part) for part in parts)
        return is_flat and self.known.is_partial_call(head, len(arguments))

    def unfolding(self, head: Term, pending: list[Application]) -> Term | None:
        if not isinstance(head, Var):
            return None
        if head.name in self.moving:
            return self.moving.pop(head.name)
        head = self.rewrite(head)
        if not isinstance(head, Var) or head.name not in self.functions:
            return None
        if not self.is_worth_copying(head.name, pending):
            return None
        copy = self.rewrite.copy(self.functions[head.name])
        self.purity.learn(copy)
        self.occurrences.learn(copy, len(pending))
        return copy

    def is_worth_copying(self, name: str, pending: list[Application]) -> bool:
        function, options = self.functions[name], self.rewrite.options
        taken = pending[-arity(function) :] if isinstance(function, Abstraction) else []
        has_known = any([self.known.holds_function(call.argument) for call in taken])
        if len(taken) < arity(function) and not has_known:
            return False
        # Each argument saves its application and its abstraction, and a term also a variable.
        growth = function.size - 1 - sum(2 + isinstance(call, Apply) for call in taken)
        allowed = options["size"] + options["bonus"] * has_known
        if growth > allowed or growth * (self.occurrences.uses[name] - 1) > options["budget"]:
            return False
        return self.rewrite.once(Allowance).spend(growth)


@inline.program
def start(root: Term, rewrite: Rewrite) -> Term:
    rewrite.notes["inliner"] = Inliner(rewrite)
    return rewrite(root)


@inline.rule(Apply, Instantiate, Let)
def reduce(term: Term, rewrite: Rewrite) -> Term:
    return rewrite.notes["inliner"].reduce(term, [])


@inline.rule(Var)
def only_use(variable: Var, rewrite: Rewrite) -> Term | None:
    moved = rewrite.notes["inliner"].moving.pop(variable.name, None)
    return moved and rewrite(moved)


@inline.rule(NonStrictLet)
def non_strict_binding(let: NonStrictLet, rewrite: Rewrite) -> Term | None:
    """Each use evaluates it anew, so it may stand at any of them."""
    if isinstance(let.bound, Error):
        rewrite.replace(let.name, rewrite(let.bound))
    elif rewrite.once(Occurrences).uses[let.name] == 1:
        rewrite.notes["inliner"].moving[let.name] = let.bound
    else:
        return None
    return rewrite(let.body)
