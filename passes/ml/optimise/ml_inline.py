r"""Copy a small function to its calls, and a small label to its jumps, one level deep.

    join j(r: ptr) = switch record r [...] in let v: ptr = <1| a> in jump j(v)
    ==>   join j(r: ptr) = ... in let v: ptr = <1| a> in switch record v [...]

`ml_known_values` then takes apart what the copy is given, and `ml_dead_code` drops what has lost
its uses. A copy into the label's own body unrolls a loop.
"""

from collections.abc import Sequence

from ....dialects.core import substitute, walk
from ....dialects.ml import Atom, Binding, Call, Expr, Jump, Label, Lambda, Let, Record, Var, ml
from ...core import Option, Pass, Rewrite
from ...core.rewriting.deciding import decide
from ...generic.analysis.sites import LARGEST_COPY, SITE_POLICY, site_features

ml_inline = Pass(
    ml,
    options={
        "size": Option(16, "the most nodes of a body that is copied", (0, 50)),
        "bonus": Option(60, "how many more, where an argument is a record in sight", (0, 200)),
        "policy": SITE_POLICY,
    },
)


class Definitions:
    def __init__(self, rewrite: Rewrite) -> None:
        root = rewrite.program.root
        bound = {each.name: each.bound for each in walk(root, Let, Binding)}
        self.records = {name for name, each in bound.items() if isinstance(each, Record)}
        self.code: dict[str, Lambda | Label] = {each.name: each for each in walk(root, Label)}
        self.code |= {name: each for name, each in bound.items() if isinstance(each, Lambda)}


@ml_inline.rule(Call, Jump)
def copy_body(site: Call | Jump, rewrite: Rewrite) -> Expr | None:
    target = site.function if isinstance(site, Call) else site.label
    name = target.name if isinstance(target, Var) else ""
    code = rewrite.state(Definitions).code.get(name)
    if code is None or code.size > LARGEST_COPY or not is_wanted(site, name, code, rewrite):
        return None
    copy = rewrite.copy(Lambda(code.params, code.body))
    return substitute(copy.body, dict(zip([p.name for p in copy.params], site.args, strict=True)))


def is_wanted(site: Call | Jump, name: str, code: Lambda | Label, rewrite: Rewrite) -> bool:
    size, uses, options = code.body.size, rewrite.program.uses[name], rewrite.options
    known = count_known(site.args, rewrite)
    default = uses == 1 or size <= options["size"] + options["bonus"] * bool(known)
    counts = {"size": size, "uses": uses, "arguments": len(site.args), "known": known}
    return decide(rewrite, name, default, lambda: site_features(rewrite, site, **counts))


def count_known(args: Sequence[Atom], rewrite: Rewrite) -> int:
    records = rewrite.state(Definitions).records
    return sum([isinstance(each, Var) and each.name in records for each in args])
