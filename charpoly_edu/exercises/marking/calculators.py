"""A student who types rounded values has rounded in the steps that were not handed in, too."""

from collections.abc import Callable, Iterable
from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Context, Decimal
from itertools import product, starmap
from typing import Any

import sympy as sp

from charpoly_edu.core.arithmetic import Arithmetic, Entry, to_sympy
from charpoly_edu.core.matrix import Matrix
from charpoly_edu.core.polynomial import Polynomial
from charpoly_edu.core.rounded import Rounded
from charpoly_edu.exercises.marking.answers import LEAST_DIGITS, MOST_DIGITS, Typed
from charpoly_edu.exercises.marking.following import Change

WIDE = Context(200, ROUND_HALF_UP)


def precision_of(cells: Iterable[Typed]) -> tuple[int, int] | None:
    """The most significant digits, and the most decimal places, of any decimal that was typed."""
    typed = [(abs(cell.value), cell.last_place) for cell in cells if cell.last_place]
    digits = max((Decimal(int(value / place)).adjusted() + 1 for value, place in typed), default=0)
    if not LEAST_DIGITS <= digits <= MOST_DIGITS:
        return None
    return digits, max(Decimal(place.q).adjusted() for _, place in typed)


def rounding_each_value(digits: int, places: int, arithmetic: Arithmetic) -> list[Change]:
    """To so many significant digits, or to so many decimal places; with ties going either way."""

    def rounding(ties: str, to_places: bool) -> Change:
        def entry(x: Entry) -> Entry:
            value = WIDE.divide(int(x.numerator), int(x.denominator))
            kept = max(1, value.adjusted() + 1 + places) if to_places else digits
            if to_places and value.adjusted() < -places:
                return _exactly(value.quantize(Decimal(1).scaleb(-places), ties), arithmetic)
            return _exactly(Context(kept, ties).plus(value), arithmetic)

        return lambda step: each_entry(step.value, entry, arithmetic)

    return [*starmap(rounding, product((ROUND_HALF_UP, ROUND_HALF_DOWN), (False, True)))]


def moved(value: Any, arithmetic: Arithmetic) -> Any:
    """The same value in another arithmetic."""

    def entry(x: Entry) -> Entry:
        return (
            _exactly(x.value, arithmetic)
            if isinstance(x, Rounded)
            else arithmetic.convert(to_sympy(x))
        )

    return each_entry(value, entry, arithmetic)


def each_entry(value: Any, change: Callable[[Entry], Entry], arithmetic: Arithmetic) -> Any:
    if isinstance(value, Matrix):
        return Matrix([map(change, row) for row in value.rows], arithmetic)
    if isinstance(value, Polynomial):
        return Polynomial(map(change, value.coefficients), arithmetic)
    return value if value is None or isinstance(value, float) else change(value)


def _exactly(x: Decimal, arithmetic: Arithmetic) -> Entry:
    return arithmetic.convert(sp.Rational(*x.as_integer_ratio()))
