"""The passes that read `cps-compact`."""
