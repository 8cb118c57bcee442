r"""Reduce every redex, inline what pays, and move a use of a choice into its arms.

    let yes = delay (\t f -> t) in let no = delay (\t f -> f)
    in force (ifThenElse (equalsData a b) yes no) (delay x) (delay y)
        ==>   ifThenElse (equalsData a b) (delay x) (delay y)

It does the work of several small passes in one traversal, since each of those feeds the others
and they would take tens of rounds. Its parts are in simplifier/.
"""

from collections import deque

from ...dialects.uplc import Script, uplc
from ..core import Option, Pass, Rewrite
from .analysis.prices import STEP_BITS
from .flow.webs import INSTANCES, flow
from .simplifier.reduction import Reduction

simplify_script = Pass(
    uplc,
    options={
        "rounds": Option(12, "the most traversals", (1, 3, 30)),
        "largest": Option(60, "the most nodes of a function that is copied", (0, 20, 150, 400)),
        "eagerness": Option(30, "bits that a copy is expected to save later", (0, 80, 200, 600)),
        "reach": Option(80, "how many nodes to search for the one use of an effect", (10, 300)),
        "types": Option(False, "first find the types of parameters, by flow analysis"),
        **INSTANCES,
        **STEP_BITS,
    },
)


_settled: deque[tuple[Script, object]] = deque(maxlen=1)
"""The last script that a round left alone, and how. A pipeline often brings it straight back."""


@simplify_script.program
def simplify(script: Script, rewrite: Rewrite) -> Script:
    options = rewrite.options
    found = flow(rewrite) if options["types"] else None
    hints = found.hints() if found else {}
    manner = {**options, "rounds": 0, "types": False}, rewrite.program.settings
    if not hints and any(last is script and how == manner for last, how in list(_settled)):
        return script
    for _ in range(options["rounds"]):
        body = Reduction(script.body, rewrite, hints).reduced(script.body)
        if body is script.body:
            _settled.extend([] if hints else [(script, manner)])
            break
        script = script.set(body=body)
    return script
