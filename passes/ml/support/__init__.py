"""What the passes over ML share."""
