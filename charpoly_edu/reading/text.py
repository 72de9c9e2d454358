"""Text to a `Reading`: every way to split it is tried, and just one must make sense."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal

import sympy as sp

from charpoly_edu.core.errors import InputError
from charpoly_edu.reading import operations
from charpoly_edu.reading.cells import Reading, assemble, check_shape, read_cells
from charpoly_edu.reading.entries import Entry
from charpoly_edu.reading.labels import strip_labels
from charpoly_edu.reading.limits import quote
from charpoly_edu.reading.preamble import strip_preamble
from charpoly_edu.reading.scanning import words
from charpoly_edu.reading.splitting import Split, splits
from charpoly_edu.reading.unwrapping import Body, unwrap


@dataclass(frozen=True)
class Request:
    """What the caller expects: a square matrix, or a table and perhaps its shape."""

    square: bool = True
    shape: tuple[int, int] | None = None
    parameters: Collection[str] = ()

    def fits(self, reading: Reading) -> bool:
        """Tell whether the shape is the one hinted at. A vector may stand or lie."""
        return self.shape == reading.shape or (
            1 in reading.shape and self.shape == reading.shape[::-1]
        )


def read_text(text: str, notes: list[str], request: Request) -> Reading:
    """Read normalised text. A table loses a title or labels only if it then fits the hint."""
    if request.square:
        return _read(text, notes, request, skip=True)
    if request.shape:
        try:
            reading = _read(text, notes, request, skip=True)
        except InputError:
            pass  # the attempt below names the cause
        else:
            if request.fits(reading):
                return reading
    return _read(text, notes, request, skip=False)


def _read(text: str, notes: list[str], request: Request, *, skip: bool) -> Reading:
    notes = notes.copy()
    text, scale = strip_preamble(text, notes, titles=skip)
    body = unwrap(text, notes)
    readings: list[tuple[Split, Reading]] = []
    errors: list[tuple[bool, InputError]] = []
    tried = []
    for split in splits(body):
        if split.grid in tried:
            continue
        tried.append(split.grid)
        said, grid, shaped = notes.copy(), split.grid, False
        if skip and body.held_by in ("plain", "bars"):
            grid = strip_labels(grid, said)
        try:
            check_shape(grid, square=request.square)
            shaped = True
            if body.held_by != "latex":
                _check_spaces(grid, split, said)
            entries = _finish(read_cells(grid, request.parameters), body, scale, said)
            readings.append((split, assemble(entries, said)))
        except InputError as error:
            errors.append((shaped and split.likely, _explained(error, said)))
    if not readings:  # a split with the right shape knows best which entry is wrong
        raise max(errors, key=lambda pair: pair[0])[1]
    return _choose(readings, request)


def _check_spaces(grid: list[list[str]], split: Split, notes: list[str]) -> None:
    for i, row in enumerate(grid, 1):
        for j, cell in enumerate(row, 1):
            if " " not in cell:
                continue
            if any(word[0] in "+-" and not word.endswith("j") for word in words(cell)[1:]):
                raise InputError(
                    f"Row {i}, column {j}, {quote(cell)}: this has two readings, one entry or "
                    "two. Put spaces on both sides of the sign, or a separator before it."
                )
            if "spaces between" in split.how and re.search(r"[\w.)] +[-+]? *[\w.(]", cell):
                notes.append(f"A space did not always end an entry: {quote(cell)} is one entry.")
                return


def _finish(
    entries: list[list[Entry]], body: Body, scale: Decimal | None, notes: list[str]
) -> list[list[Entry]]:
    if body.conjugated and any(entry.value.has(sp.I) for row in entries for entry in row):
        raise InputError(
            "A prime after a complex matrix has two readings, the transpose and the conjugate "
            "transpose. Write ^T, or write the matrix out."
        )
    if body.transposed:
        notes.append("What was typed in rows was read as columns.")
        entries = [list(column) for column in zip(*entries, strict=True)]
    if scale is not None:
        entries = [[_scaled(entry, scale) for entry in row] for row in entries]
    return entries


def _scaled(entry: Entry, scale: Decimal) -> Entry:
    """The digits stay as they were typed, and only their point moves."""
    shifted = tuple(
        Decimal((sign, digits, int(exponent) + scale.adjusted()))
        for sign, digits, exponent in (number.as_tuple() for number in entry.decimals)
    )
    return Entry(operations.multiply(operations.exact(scale), entry.value), shifted, entry.notes)


def _explained(error: InputError, notes: list[str]) -> InputError:
    """Rows are counted without what was skipped, and the skipping may itself be the fault."""
    skipped = [note for note in dict.fromkeys(notes) if "skipped" in note]
    return type(error)(" ".join([str(error), *skipped[-3:]]))


def _choose(readings: list[tuple[Split, Reading]], request: Request) -> Reading:
    readings = [pair for pair in readings if request.fits(pair[1])] or readings
    readings = [pair for pair in readings if pair[0].likely] or readings
    (split, reading), *others = readings
    for other_split, other in others:
        if other.rows != reading.rows:
            raise InputError(
                f"The text has two readings: {_describe(split, reading)}, or "
                f"{_describe(other_split, other)}. Write it like [1.5 2; 3 4]."
            )
    return reading


def _describe(split: Split, reading: Reading) -> str:
    return f"{reading.shape[0]}×{reading.shape[1]} with {split.how}"
