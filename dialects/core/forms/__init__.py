"""Nodes, and declaring the forms that they have."""
