"""The optimisations of LKQ and its relatives."""
