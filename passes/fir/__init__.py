"""Passes that read FIR."""
