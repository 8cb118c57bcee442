"""Give each binder a name again, for the passes that move code.

    program _: integer = let _ = box 1 in jump %1(%0)
        ==>   program x0: integer = let x1 = box 1 in jump x0(x1)

It is the inverse of `to_de_bruijn`, up to the choice of names.
"""

from ....dialects.core import Node
from ....dialects.core.binders.de_bruijn import to_names
from ...core import Pass, Rewrite

from_de_bruijn = Pass("de-bruijn", "lkq", types=lambda type, rewrite: type)


@from_de_bruijn.program
def invent_names(root: Node, rewrite: Rewrite) -> Node:
    return to_names(root)
