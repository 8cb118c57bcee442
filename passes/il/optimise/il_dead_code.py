"""Drop the bindings that nothing uses, where making them has no effect.

    let f = Clos a in let x = App g y in x   ==>   let x = App g y in x

A thunk or a primitive function has none, whatever is in it.
"""

from ....dialects.il import il
from ...generic import dead_code

il_dead_code = dead_code(il)
