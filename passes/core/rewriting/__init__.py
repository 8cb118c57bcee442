"""Declaring a pass, and applying its rules."""
