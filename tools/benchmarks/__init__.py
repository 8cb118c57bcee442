"""One file for each subcommand of `lamella benchmark`, which defines `command`."""
