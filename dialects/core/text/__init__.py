"""Printing and parsing, derived from the templates of the forms."""
