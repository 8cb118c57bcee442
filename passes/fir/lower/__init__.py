"""Passes that take a feature out of FIR."""
