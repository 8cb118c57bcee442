"""Searches, and the strategies that steer them."""
