"""The notebook widgets. Their JavaScript and CSS are in `assets`."""
