r"""Take lists and pairs apart by `case`, which in UPLC costs far less than the builtins do.

    headList   ==>   /\a -> \(xs : list a) -> case a xs [\(x : a) (rest : list a) -> x]

This needs types: in UPLC `case` also accepts values that the builtin refuses.
"""

from functools import cache

from ...dialects.core import Term
from ...dialects.fir import fir
from ...dialects.fir_plus import fir_plus
from ...dialects.fomega import Builtin, Case, fomega
from ...dialects.fomega_plus import fomega_plus
from ..core import Pass, Rewrite

projections_to_case = Pass([fir, fir_plus, fomega, fomega_plus], introduces=[Case])

_CONS, _PAIR = r"\(x : a) (rest : list a)", r"\(x : a) (y : b)"
_DEFINITIONS = {
    "nullList": rf"/\a -> \(xs : list a) -> case bool xs [({_CONS} -> False), True]",
    "headList": rf"/\a -> \(xs : list a) -> case a xs [({_CONS} -> x)]",
    "tailList": rf"/\a -> \(xs : list a) -> case (list a) xs [({_CONS} -> rest)]",
    "fstPair": rf"/\a b -> \(p : pair a b) -> case a p [({_PAIR} -> x)]",
    "sndPair": rf"/\a b -> \(p : pair a b) -> case b p [({_PAIR} -> y)]",
}


@cache
def _definition(name: str) -> Term:
    return fomega.parse(_DEFINITIONS[name]).root


@projections_to_case.rule(Builtin)
def define(builtin: Builtin, rewrite: Rewrite) -> Term | None:
    return _definition(builtin.name) if builtin.name in _DEFINITIONS else None
