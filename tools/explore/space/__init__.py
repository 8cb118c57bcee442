"""The orders that a search may propose."""
