"""The passes that read LKQ."""
