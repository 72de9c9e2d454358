"""Six classical methods for the characteristic polynomial, recorded step by step."""
