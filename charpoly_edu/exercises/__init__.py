"""Practice: exercises from a seed, marking, hints and saved progress."""
