"""What passes do for each other, and for a pipeline."""
