"""The parts of the ML machine, which ../evaluate.py puts together."""
