"""Pictures of a spectrum, and experiments on what the methods cost and what rounding does."""

from charpoly_edu.lab.accuracy import correct_digits
from charpoly_edu.lab.cost import operation_counts
from charpoly_edu.lab.sensitivity import plot_sensitivity
from charpoly_edu.lab.spectrum import plot_krylov, plot_polynomial, plot_spectrum
from charpoly_edu.solving.families import family

__all__ = [
    "correct_digits",
    "family",
    "operation_counts",
    "plot_krylov",
    "plot_polynomial",
    "plot_sensitivity",
    "plot_spectrum",
]
