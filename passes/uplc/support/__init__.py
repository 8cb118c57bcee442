"""What the passes over UPLC share."""
