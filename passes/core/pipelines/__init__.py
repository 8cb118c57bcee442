"""Ordering passes, and running them in order."""
