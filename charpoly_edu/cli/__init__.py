"""The `charpoly-edu` command."""
