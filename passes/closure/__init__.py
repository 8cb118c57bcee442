"""The passes that read `closure`. Its optimisations read `hoisted` too."""
