"""What every method is made of: numbers, matrices, steps and the recorder."""
