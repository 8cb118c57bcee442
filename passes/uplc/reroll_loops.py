r"""Undo the unrolling of a loop, where the copies cost more to store than they save.

    case xs [\x rest -> f x ((knot s. \ys -> case ys [\y more -> f y (s s more), z]) rest), z]
        ==>   (knot s. \ys -> case ys [\y more -> f y (s s more), z]) xs

A term that is the loop's body, with atoms for its parameters and the loop for `s s`, is a call.
"""

from ...dialects.core import Term, free_variables
from ...dialects.uplc import (
    Apply,
    Case,
    Constant,
    Constr,
    Force,
    Lambda,
    Var,
    apply,
    flat_bits,
    parameters,
    uplc,
)
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import as_knot, as_let, is_self_applied, is_var, parts_of
from .analysis.prices import NAMING_STEPS, STEP_BITS, prices

reroll_loops = Pass(uplc, options=STEP_BITS)

_SLACK = 12


@reroll_loops.after(Apply, Force, Case)
def reroll(term: Term, rewrite: Rewrite) -> Term | None:
    """The notes hold the last loop met, which is the only one that is tried."""
    if (knot := as_knot(term)) and knot.name in facts(rewrite).loops:
        rewrite.notes["loop"] = term, knot, *parameters(knot.body)
    if "loop" not in rewrite.notes:
        return None
    loop, knot, names, body = rewrite.notes["loop"]
    if not names or abs(term.size - (loop.size + body.size)) > _SLACK:
        return None
    match = _Match(loop, knot.name, names)
    if not match.same(body, term) or len(match.given) < len(names):
        return None
    steps = NAMING_STEPS * (1 + len(names)) * facts(rewrite).runs_under[knot.name]
    if prices(rewrite).gain(flat_bits(body), -min(steps, 100)) <= 0:
        return None
    return apply(loop, [match.given[name] for name in names])


class _Match:
    def __init__(self, loop: Term, itself: str, names: list[str]) -> None:
        self.loop, self.itself, self.names = loop, itself, names
        self.given: dict[str, Term] = {}
        self.renamed: dict[str, str] = {}
        self.inner: set[str] = set()

    def same(self, pattern: Term, term: Term) -> bool:
        if is_self_applied(pattern, self.itself):
            return term is self.loop
        if isinstance(pattern, Var):
            return self._variable(pattern.name, term)
        if isinstance(pattern, Apply) and not as_let(pattern):
            term = self._with_argument(term)
        if type(pattern) is not type(term) or len(parts_of(pattern)) != len(parts_of(term)):
            return False
        if isinstance(pattern, Lambda) and isinstance(term, Lambda):
            self.renamed[pattern.name] = term.name
            self.inner.add(term.name)
        elif not parts_of(pattern):
            return pattern == term
        elif isinstance(pattern, Constr) and isinstance(term, Constr) and pattern.tag != term.tag:
            return False
        for one, other in zip(parts_of(pattern), parts_of(term), strict=True):  # noqa: SIM110
            if not self.same(one, other):
                return False
        return True

    def _variable(self, name: str, term: Term) -> bool:
        if name in self.renamed:
            return is_var(term, self.renamed[name])
        if isinstance(term, Var) and term.name in self.inner:
            return False
        if name not in self.names:
            return is_var(term, name)
        return isinstance(term, Var | Constant) and self.given.setdefault(name, term) == term

    def _with_argument(self, term: Term) -> Term:
        """`let x = e in loop x y` is `loop e y`, which a copy that used `x` twice could not be."""
        binding = as_let(term)
        if binding is None:
            return term
        head, arguments = binding.body, list[Term]()
        while head is not self.loop and isinstance(head, Apply):
            head, arguments = head.function, [head.argument, *arguments]
        if head is not self.loop or not 0 < len(arguments) <= len(self.names):
            return term
        if binding.name in free_variables(head) or not all(
            [isinstance(each, Var | Constant) for each in arguments]
        ):
            return term
        if sum([is_var(each, binding.name) for each in arguments]) != 1:
            return term
        return apply(
            self.loop, [binding.bound if is_var(a, binding.name) else a for a in arguments]
        )
