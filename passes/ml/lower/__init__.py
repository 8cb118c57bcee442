"""Passes that take ML nearer to a machine."""
