"""LKQ with de Bruijn indices (*A Type-Preserving Compiler in Haskell*, §6, Fig. 3)."""

from ..core.binders.de_bruijn import de_bruijn_form
from ..lkq import lkq

de_bruijn = de_bruijn_form(lkq, "de-bruijn")

__all__ = ["de_bruijn"]
