"""Passes that lead out of LKQ."""
