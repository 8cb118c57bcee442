"""What the passes over IL share."""
