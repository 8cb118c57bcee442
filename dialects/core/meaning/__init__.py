"""The bases of checkers and evaluators."""
