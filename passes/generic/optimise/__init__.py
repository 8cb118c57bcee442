"""Optimisations for any dialect with roles."""
