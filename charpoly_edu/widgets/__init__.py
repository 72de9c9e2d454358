"""The notebook widgets. Their JavaScript and CSS are in `front_end`."""
