"""FIR's optimisations."""
