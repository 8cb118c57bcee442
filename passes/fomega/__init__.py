"""The passes that read Fωμ."""
