"""Closed, well-typed programs of `fir+`."""

from ..core.generate.choices import strategy
from ..fir.generate.forms import FirGenerator
from ..fomega.generate.whole import generator_of
from ..fomega_plus.generate import NativeGenerator
from . import fir_plus


class FirPlusGenerator(NativeGenerator, FirGenerator):
    has_letrec = True


generate = generator_of(fir_plus, FirPlusGenerator)
programs = strategy(generate)
