"""LKQ has no η-redex, so a pass that may uncover one takes this rule."""

from ....dialects.lkq import Then, Var, passed_on_to
from ...core import Rewrite


def tail_call(then: Then, rewrite: Rewrite) -> Var | None:
    return passed_on_to(then)
