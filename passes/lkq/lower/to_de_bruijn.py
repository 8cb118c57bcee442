"""Replace names by de Bruijn indices (*A Type-Preserving Compiler in Haskell*, §6, Fig. 4).

    program k: integer = let x = box 1 in jump k(x)
        ==>   program _: integer = let _ = box 1 in jump %1(%0)

The conversion comes from the declarations of the binders, so no form needs a rule.
"""

from ....dialects.core import Node
from ....dialects.core.binders.de_bruijn import to_indices
from ...core import Pass, Rewrite

to_de_bruijn = Pass("lkq", "de-bruijn", types=lambda type, rewrite: type)


@to_de_bruijn.program
def forget_names(root: Node, rewrite: Rewrite) -> Node:
    return to_indices(root)
