"""Testing a checker from outside the generators, on programs that are changed in one node."""
