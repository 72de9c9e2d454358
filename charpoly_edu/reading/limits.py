"""How large an input may be, and how a refusal quotes it."""

from charpoly_edu.core.errors import InputError, TooLargeError

MAX_ORDER = 40
MAX_TEXT = 1_000_000  # characters
MAX_LINES = 2_000
MAX_TOTAL_PARTS = 30_000  # numbers, names and signs in all distinct entries
MAX_PARTS = 2_000  # the same, in one entry
MAX_NESTING = 20  # brackets
MAX_FUNCTION_NESTING = 4  # roots and functions
MAX_DIGITS = 5_000
MAX_DEGREE = 200
MAX_TERMS = 2_000  # once multiplied out
MAX_ROOT = 12
MAX_INNER_DIGITS = 40  # under a root or in a function, where SymPy looks for factors
MAX_INNER_DEGREE = 12  # there SymPy also expands real and imaginary parts
MAX_INNER_TERMS = 50
MAX_ARGUMENT = 1_000


class InputTooLargeError(InputError, TooLargeError):
    """The input is over one of the reader's limits."""


def check_order(rows: int, columns: int) -> None:
    """Refuse a table with too many rows or columns."""
    for count, what in (rows, "rows"), (columns, "columns"):
        if count > MAX_ORDER:
            raise InputTooLargeError(
                f"The matrix has {count:,} {what}; the largest order is {MAX_ORDER}."
            )


def quote(text: str, width: int = 40) -> str:
    """Quote a piece of the input, short and printable."""
    text = " ".join(text.split())
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:width])
    return f"“{shown}{'…' if len(text) > width else ''}”"
