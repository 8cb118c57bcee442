"""What the passes over LKQ and its relatives share."""
