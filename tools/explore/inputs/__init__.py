"""What an experiment is given: programs with their arguments, and users' functions."""
