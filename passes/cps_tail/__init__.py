"""The passes that read `cps-tail`."""
