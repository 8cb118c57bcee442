"""One file for each subcommand of `lamella`, which defines `command`."""
