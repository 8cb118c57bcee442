"""ML's optimisations."""
