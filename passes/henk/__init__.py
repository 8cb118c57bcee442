"""The passes that read Henk."""
