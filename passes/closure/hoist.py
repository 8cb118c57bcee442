"""Move all code to the top level, which it can do because it is closed.

    program k: T = code f(..) = (code g(..) = a in b) in c
        ==>   code g(..) = a and f(..) = b in program k: T = c

*A Type-Preserving Compiler*, Fig. 10.
"""

from ...dialects.closure import Code, Codes, closure
from ...dialects.hoisted import TopLevel, hoisted
from ...dialects.lkq import Main, Serious
from ..core import Pass, Rewrite

hoist = Pass(closure, hoisted)


@hoist.program
def top_level(main: Main, rewrite: Rewrite) -> TopLevel:
    collected = rewrite.notes[Codes] = list[Code]()
    main = rewrite(main)
    return TopLevel(tuple(collected), main)


@hoist.after(Codes)
def collect(group: Codes, rewrite: Rewrite) -> Serious:
    rewrite.notes[Codes] += group.definitions
    return group.body
