"""Mark a student's own steps.

The method is run again with a recorder that goes on from the student's values (`following`).
Each answer (`answers`) is compared with the true value and with what follows from their work
(`judging`). A wrong one is tried against the catalogue of `mistakes` (`diagnosis`).
"""
