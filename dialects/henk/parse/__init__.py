"""Reading Henk's concrete syntax (*Henk*, Fig. 8), with the sugar of §5.5.

The figure leaves out the `;` between bindings and wants an annotation to be one atom, while the
paper's examples do neither. Both ways are read.
"""

from .expressions import HenkParser

__all__ = ["HenkParser"]
