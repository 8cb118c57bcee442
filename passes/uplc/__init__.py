"""The passes that read UPLC. Each is valid on any well-scoped program, typable or not."""
