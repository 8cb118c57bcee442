"""Shrinking a program while it stays well typed and something stays true of it."""

from .search import reduce

__all__ = ["reduce"]
