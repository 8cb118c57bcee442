r"""Bind several independent variables at once through `case` and `constr`.

    let x = a in let y = b in let z = c in e   ==>   case (constr 0 a b c) [\x y z -> e]

A pure binding moves up to the first group that it can join. The others keep their order.
"""

from collections import defaultdict

from ...dialects.core import Term, free_variables
from ...dialects.uplc import Apply, Case, Constr, abstract, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import Let, as_let, lets
from .analysis.prices import STEP_BITS, prices

pack_lets = Pass(uplc, options=STEP_BITS)


@pack_lets.rule(Apply)
def pack(term: Apply, rewrite: Rewrite) -> Term | None:
    first = as_let(term)
    if first is None or first.name in rewrite.notes:
        return None
    chain = [first]
    while binding := as_let(chain[-1].body):
        chain.append(binding)
    runs, cost = facts(rewrite).runs_under[first.name], prices(rewrite)
    groups = independent_groups(chain, rewrite)
    if not any(cost.packing_pays(len(group), runs) for group in groups):
        rewrite.notes.update(dict.fromkeys([each.name for each in chain]))  # do not ask again
        return None
    body = rewrite(chain[-1].body)
    for group in reversed(groups):
        names, values = [each.name for each in group], rewrite.all([each.bound for each in group])
        if cost.packing_pays(len(group), runs):
            body = Case(Constr(0, values), (abstract(names, body),))
        else:
            body = lets(zip(names, values, strict=True), body)
    return body


def independent_groups(chain: list[Let], rewrite: Rewrite) -> list[list[Let]]:
    groups: defaultdict[int, list[Let]] = defaultdict(list)
    levels: dict[str, int] = {}
    last_effect = 0
    for binding in chain:
        level = max([levels.get(name, -1) + 1 for name in free_variables(binding.bound)], default=0)
        if not facts(rewrite).is_pure(binding.bound):
            level = last_effect = max(level, last_effect)
        levels[binding.name] = level
        groups[level].append(binding)
    return [groups[level] for level in sorted(groups)]
