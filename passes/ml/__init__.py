"""The passes that read ML."""
