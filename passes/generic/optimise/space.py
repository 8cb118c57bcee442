"""What keeps an optimisation from raising a program's live memory.

Note "Space". Work that is put off keeps its operands alive. Work that is done early, or shared,
keeps its result. Either may be far larger than what the program held, and across a call that
recurses it is held once for each level. So work and a call never change places. Values hold
nothing new, and move freely.
"""

from ...core import Option

KEEP_SPACE = Option(True, "keep live memory within a constant factor, which UPLC does not pay for")
