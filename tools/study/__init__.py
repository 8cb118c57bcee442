"""Comparing strategies on a suite, over several seeds: see docs/studies.md."""

from .conduct import study

__all__ = ["study"]
