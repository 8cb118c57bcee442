"""The command line, and the tools behind it: verify, reduce, explore, native and report."""
