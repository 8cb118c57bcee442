"""The passes that read `cps-plotkin`."""
