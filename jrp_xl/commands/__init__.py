"""One module for each group of subcommands, and what they print."""
