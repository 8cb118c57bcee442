"""Move bindings out of an evaluated `let`, and drop a `let` that only renames.

    let x = (let y = a in y) in let z = f x in z   ==>   let y = a in f y

Nothing leaves a thunk or a primitive function, where it would run a different number of times.
"""

from ....dialects.il import il
from ...generic import flatten_lets

il_flatten_lets = flatten_lets(il, forwards_copies=True)
