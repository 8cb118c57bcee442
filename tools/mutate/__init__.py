"""Programs that differ a little from a given one, in any dialect."""

from .nodes import Mutation, Mutator

__all__ = ["Mutation", "Mutator"]
