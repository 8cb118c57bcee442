"""Move bindings out of the value of a `let`, so that what it finally binds can be seen.

    let x: ptr = (let y: ptr = a in <0| y>) in b   ==>   let y: ptr = a in let x: ptr = <0| y> in b

Binders are unique, so `y` captures nothing in `b`.
"""

from ....dialects.ml import ml
from ...generic import flatten_lets

ml_flatten_lets = flatten_lets(ml)
