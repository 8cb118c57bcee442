"""The passes that read `hoisted`."""
