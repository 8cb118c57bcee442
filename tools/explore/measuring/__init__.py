"""Compiling, running and scoring orders, and keeping the results."""
