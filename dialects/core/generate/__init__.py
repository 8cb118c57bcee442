"""What the generators of programs share."""
