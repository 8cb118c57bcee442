"""Passes that lead out of IL, and those that prepare for them."""
