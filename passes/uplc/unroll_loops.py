r"""Copy the body of a loop to those of its own calls that run often enough to pay for it.

    knot s. \n -> f (s s (g n))   ==>   knot s. \n -> f ((\m -> f (s s (g m))) (g n))

Every other turn then saves the three steps of `s s`, and three more for each argument that
`simplify_script` can put in place.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Var, parameters, uplc
from ..core import Option, Pass, Rewrite
from ..core.rewriting.deciding import decide
from ..core.rewriting.policies import policy_option
from .analysis.effects import facts
from .analysis.idioms import is_self_applied
from .analysis.prices import NAMING_STEPS, STEP_BITS, prices

unroll_loops = Pass(
    uplc,
    options={
        "largest": Option(150, "the most nodes of a loop that is copied", (40, 400)),
        "policy": policy_option("always"),
        **STEP_BITS,
    },
)


@unroll_loops.rule(Apply)
def unroll(call: Apply, rewrite: Rewrite) -> Term | None:
    known, cost, itself = facts(rewrite), prices(rewrite), call.function
    if not (type(itself) is Var and is_self_applied(call, itself.name)):
        return None
    body = known.loops.get(itself.name)
    if body is None or body.size > rewrite.options["largest"]:
        return None
    names, runs = parameters(body)[0], known.runs(call)
    passed_on = sum([known.count(name) < 2 for name in names])
    pays = cost.gain(-cost.bits(body), NAMING_STEPS * (1 + passed_on) * runs / 2) > 0

    def features() -> dict[str, float]:
        uses = len(known.calls(itself.name))
        found = {"size": body.size, "uses": uses, "arguments": len(names), "known": 0, "loops": 1}
        return {**found, "program_size": rewrite.program.size, "runs": runs}

    return rewrite.copy(body) if decide(rewrite, itself.name, pays, features) else None
