"""One self-contained page that shows a program after every pass."""

from .page import report

__all__ = ["report"]
