"""IL's optimisations."""
