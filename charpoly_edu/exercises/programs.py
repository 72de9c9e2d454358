"""Write it yourself: a student's function is run on a ladder of matrices, smallest first."""

import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from time import thread_time
from types import FrameType
from typing import Any

import sympy as sp

from charpoly_edu.core.errors import InputError
from charpoly_edu.exercises.ladder import LADDER
from charpoly_edu.exercises.saved import Contents, Store, new_attempt
from charpoly_edu.methods import METHODS
from charpoly_edu.reading import read_matrix, read_table
from charpoly_edu.render.markdown import sentence
from charpoly_edu.solving.consequences import adjugate, minimal_polynomial
from charpoly_edu.solving.derive import souriau

SECONDS = 10
TOLERANCE = 1e-8


TARGETS: dict[str, Callable[[sp.ImmutableMatrix], Any]] = {
    **dict.fromkeys(METHODS, lambda A: list(souriau(A).coefficients)),
    "minimal_polynomial": lambda A: list(minimal_polynomial(A).coefficients),
    "adjugate": lambda A: adjugate(A).adjugate.tolist(),
}


@dataclass(frozen=True, repr=False)
class Report:
    passed: bool
    matrix: sp.ImmutableMatrix | None
    """The smallest one on which the function fails."""
    message: str

    def __repr__(self) -> str:
        return self.message

    def _repr_markdown_(self) -> str:
        first, *others = map(sentence, self.message.split("\n"))
        return "\n\n".join([f"**{first}**", *others])


class _OutOfTime(BaseException):
    """Not an Exception, so that the student's own `except` lets it through."""


def check_program(
    method: str, function: Callable[[Any], Any], *, regular_only: bool = False
) -> Report:
    """Try a function on matrices of growing difficulty, and report the smallest on which it fails.

    `method` is a key of `METHODS`, "minimal_polynomial" or "adjugate". The function gets a
    `sympy.Matrix`, and returns the coefficients from the leading 1 down (or the adjugate). With
    `regular_only`, no matrix has a zero pivot or a short Krylov sequence.
    """
    if not isinstance(method, str) or method not in TARGETS:
        raise InputError(f"There is no ladder for {method!r}. Choose from {', '.join(TARGETS)}.")
    if not callable(function):
        raise InputError("Give the function itself, without calling it: check_program(method, f).")
    ladder = [rung for rung in LADDER if not regular_only or rung.is_regular]
    for passed, rung in enumerate(ladder):
        A = read_matrix(rung.matrix)
        if fault := _fault(function, A, TARGETS[method](A), rung.hint_for(method)):
            heading = f"Not yet: {passed} of {len(ladder)} passed. It fails on {A.tolist()}."
            return Report(False, A, f"{heading}\n{fault}")
    if method in METHODS:
        Store().change(lambda contents: _note_success(contents, method))
    return Report(True, None, f"All {len(ladder)} matrices give the right answer.")


def _note_success(contents: Contents, method: str) -> None:
    contents["attempts"].setdefault(f"program {method}", new_attempt(method))["solved"] = True


def _fault(
    function: Callable[[Any], Any], A: sp.ImmutableMatrix, expected: list[Any], hint: str
) -> str:
    try:
        with _time_limit():
            result = function(sp.Matrix(A))
    except _OutOfTime:
        return f"It was still running after {SECONDS} seconds. Does every loop end?"
    except (Exception, SystemExit) as error:
        return f"It raised {type(error).__name__}{_line(error, function)}: {error}\nHint: {hint}"
    if result is None or result is Ellipsis:
        return f"It returned nothing. It should return {expected}."
    try:
        table = read_table(result.all_coeffs() if isinstance(result, sp.Poly) else result).matrix
        found = table.tolist() if min(table.shape) > 1 else list(table)
        found_numbers = [complex(x) for x in table]
    except (InputError, TypeError, OverflowError):
        return (
            "It returned something other than finite numbers. It should return "
            f"{expected}.\nHint: {hint}"
        )
    wanted = [complex(x) for x in sp.flatten(expected)]
    if _close(found_numbers, wanted):
        return ""
    diagnoses = [
        (
            [-x for x in wanted],
            "Every sign is the opposite one. Is a factor (−1)ⁿ missing, or one too many?",
        ),
        (wanted[1:], "Start the list with the leading coefficient, 1."),
        (wanted[::-1], "The order is reversed: the highest power comes first."),
        ([1, *(-x for x in wanted[1:])], "After the leading 1, every sign is the opposite one."),
    ]
    hint = next((advice for numbers, advice in diagnoses if _close(found_numbers, numbers)), hint)
    return f"It returned {found}, and should return {expected}.\nHint: {hint}"


def _close(found: list[complex], wanted: list[complex]) -> bool:
    pairs = zip(found, wanted, strict=False)
    return len(found) == len(wanted) and all(
        abs(x - y) <= TOLERANCE * (1 + abs(y)) for x, y in pairs
    )


def _line(error: BaseException, function: Callable[[Any], Any]) -> str:
    file = getattr(getattr(function, "__code__", None), "co_filename", None)
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == file]
    return f" in line {frames[-1].lineno}" if frames else ""


@contextmanager
def _time_limit() -> Iterator[None]:
    """Stop an endless loop. Tracing works in any thread and on any system, unlike an alarm."""
    end, before = thread_time() + SECONDS, sys.gettrace()

    def watch(frame: FrameType, event: str, argument: Any) -> Any:
        if thread_time() > end:
            raise _OutOfTime
        return None if "site-packages" in frame.f_code.co_filename else watch

    sys.settrace(watch)
    try:
        yield
    finally:
        sys.settrace(before)
