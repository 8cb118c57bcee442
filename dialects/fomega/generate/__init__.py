"""Closed, well-typed programs of Fωμ. The generators of FIR and of `fomega+` extend this one.

Note "Using what is in scope". Looking for a variable whose type ends in the goal takes
unification, and mostly fails. Here any variable serves any goal: it is applied, instantiated,
unwrapped or taken apart until a constant is left, which builtins turn into the goal. So nothing
is filtered, and a variable that would go unused can always be worked into the result.

Each file adds a layer to one class: types, terms, builtins, idioms, recursion, extremes, forms,
whole programs.
"""

from ...core.generate.choices import strategy
from .. import fomega
from .whole import FomegaGenerator, generator_of

generate = generator_of(fomega, FomegaGenerator)
programs = strategy(generate)
