"""Drop the bindings and join points that nothing uses, unless evaluating them can be observed.

    let x: ptr = <0| y> in z   ==>   z

A builtin that can fail stays, and so does whatever may force a thunk.
"""

from ....dialects.ml import ml
from ...generic import dead_code

ml_dead_code = dead_code(ml)
