"""Closed, well-typed programs of FIR: those of Fωμ, with bindings and datatypes."""

from ...core.generate.choices import strategy
from ...fomega.generate.whole import generator_of
from .. import fir
from .forms import FirGenerator

generate = generator_of(fir, FirGenerator)
programs = strategy(generate)
