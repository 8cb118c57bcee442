"""The passes that read `cps-one-pass`."""
