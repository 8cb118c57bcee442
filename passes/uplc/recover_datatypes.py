r"""Turn Scott-encoded data into `constr` and `case`, where the target has those.

    let xs = delay (\nil cons -> cons a b) in f (force xs yes (\x y -> no))
        ==>   let xs = constr 1 a b in f (case xs [yes, \x y -> no])

A whole web changes at once (see "Webs" in flow/webs.py). One of two constructors without fields
becomes `bool` from protocol 11, which is what comparisons give anyway.
"""

from ...dialects.constants import BOOL
from ...dialects.core import Term
from ...dialects.uplc import (
    Apply,
    Case,
    Constant,
    Constr,
    Delay,
    Lambda,
    Script,
    Target,
    Var,
    target_of,
    uplc,
)
from ..core import Pass, Rewrite
from .analysis.idioms import lets, parts_of
from .flow.scott import Scott
from .flow.webs import INSTANCES, Flow, Web, flow

recover_datatypes = Pass(uplc, options=INSTANCES)


class _Changes:
    def __init__(self) -> None:
        self.values: dict[int, tuple[int, list[Term]]] = {}
        """By id, as all here: the tag and fields of each value that changes."""
        self.matches: dict[int, Scott] = {}
        self.bools: set[int] = set()


@recover_datatypes.program
def choose(script: Script, rewrite: Rewrite) -> Script:
    target, changes = target_of(rewrite.program), rewrite.state(_Changes)
    found = flow(rewrite) if target.has_sums else None
    if found is None:
        return script
    for web in found.closed_webs():
        changes.values |= _constructors(web, found, target, changes.bools)
    for last, values in found.findings.matches.items():
        for value in values:
            if id(value.node) in changes.values and value.scott:
                changes.matches[last] = value.scott
    return rewrite(script) if changes.values else script


def _constructors(
    web: Web, found: Flow, target: Target, bools: set[int]
) -> dict[int, tuple[int, list[Term]]]:
    scotts = {key: each for key in web.values if (each := found.findings.scotts.get(key))}
    shapes = {(each.is_delayed, each.arms) for each in scotts.values()}
    if len(scotts) == len(web.values) and len(shapes) == 1:
        parts = {key: (each.tag, each.fields) for key, each in scotts.items()}
        most = max([len(fields) for _, fields in parts.values()])
        arms = shapes.pop()[1]
        if most > target.most_fields or (arms, most) == (1, 0):
            return {}
        is_bool = (arms, most) == (2, 0)
    else:
        nodes = web.values.items()
        parts = {key: (each.tag, list(each.fields)) for key, each in nodes if type(each) is Constr}
        is_bool = len(parts) == len(nodes) and all([t < 2 and not f for t, f in parts.values()])
        is_bool &= all([type(p) is Case and len(p.branches) == 2 for p in web.places.values()])
        if not (is_bool and target.cases_constants):
            return {}
    if is_bool and target.cases_constants:
        bools.update(web.values, web.places)
    return parts


@recover_datatypes.rule(Lambda, Delay, Constr)
def construct(value: Term, rewrite: Rewrite) -> Term | None:
    changes = rewrite.state(_Changes)
    if id(value) not in changes.values:
        return None
    tag, fields = changes.values[id(value)]
    if id(value) in changes.bools:
        return Constant(BOOL, tag == 0)  # Plutus declares True first
    return Constr(tag, rewrite.all(fields))


@recover_datatypes.rule(Apply)
def match(term: Apply, rewrite: Rewrite) -> Term | None:
    """The arms are named, since all of them are evaluated."""
    changes = rewrite.state(_Changes)
    scott = changes.matches.get(id(term))
    if scott is None:
        return None
    frames: list[Term] = [term]
    while len(frames) < scott.frames:
        frames.append(parts_of(frames[-1])[0])
    parts = [parts_of(frames[-1])[0], *[parts_of(each)[1] for each in frames[: scott.arms][::-1]]]
    names = [rewrite.fresh("arm") for _ in parts]
    scrutinee, *arms = map(Var, names)
    case = Case(scrutinee, tuple(arms[::-1] if id(frames[-1]) in changes.bools else arms))
    return lets(zip(names, rewrite.all(parts), strict=True), case)


@recover_datatypes.rule(Case)
def test(case: Case, rewrite: Rewrite) -> Term | None:
    if id(case) not in rewrite.state(_Changes).bools:
        return None
    return case.set(scrutinee=rewrite(case.scrutinee), branches=rewrite.all(case.branches[::-1]))
