"""The parts of `simplify_script`."""
