"""Rows to cells, in every way that the separators allow."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from charpoly_edu.core.errors import InputError
from charpoly_edu.reading.scanning import cut, words
from charpoly_edu.reading.unwrapping import Body

Cutter = Callable[[str], list[str]]


class Split(NamedTuple):
    """One way to cut the text. An unlikely one counts only where no likely one fits."""

    grid: list[list[str]]
    how: str
    likely: bool = True


def splits(body: Body) -> Iterator[Split]:
    """Give the ways to cut, the most natural first."""
    rows = [line for line in body.lines if line.strip() or body.held_by in ("lists", "tuples")]
    if body.held_by in ("latex", "bars"):
        separator = "&" if body.held_by == "latex" else "|"
        yield Split([[cell.strip() for cell in row.split(separator)] for row in rows], separator)
        return
    if body.held_by in ("square", "round") or (body.held_by == "plain" and len(rows) == 1):
        rows = [row for line in rows for row in _rows(line)]
    elif any(len(cut(row.rstrip("; \t"), ";")) > 1 for row in rows):
        yield Split(_grid(rows, _at(";"), body), "semicolons between entries")
        return
    else:
        rows = [row.rstrip("; ") for row in rows]
    for cutter, how, likely in _cutters(rows, body):
        yield Split(_grid(rows, cutter, body), how, likely)


def _rows(line: str) -> list[str]:
    rows = cut(line.strip("; "), ";")
    if not all(row.strip() for row in rows[1:-1]):
        raise InputError("There is nothing between two semicolons.")
    return [row for row in rows if row.strip()]


def _cutters(rows: list[str], body: Body) -> Iterator[tuple[Cutter, str, bool]]:
    plain = body.held_by == "plain"
    has_commas = any(len(cut(row, ",")) > 1 for row in rows)
    if plain and any("\t" in row.strip() for row in rows):
        yield _at("\t"), "tabs between entries", True
        # A spreadsheet puts as many tabs in every row. Only hand-made columns go on.
        is_regular = len({row.count("\t") for row in rows}) == 1
        if is_regular and not any(",\t" in row for row in rows):
            return
    if has_commas:
        yield from _comma_cutters(rows, body)
        return
    yield words, "spaces between entries", True
    yield _at_wide_gaps, "two or more spaces between entries", False
    if any(row.rstrip().endswith("j") for row in rows):
        yield _padded_complex, "spaces inside complex numbers", False


def _comma_cutters(rows: list[str], body: Body) -> Iterator[tuple[Cutter, str, bool]]:
    yield _at(","), "commas between entries", True
    like_code = body.held_by in ("square", "lists")
    if like_code:
        yield _at_commas_and_spaces, "commas and spaces between entries", True
    elif any(", " in row for row in rows):
        yield _at(", "), "decimal commas, and a comma and space between entries", True
    spaced = [words(row) for row in rows]
    if any(re.search(r"(?<!\d),|,(?!\d)|,\d+,", word) for row in spaced for word in row):
        return
    how = "decimal commas"
    if body.held_by == "plain" or any(len(row) > 1 for row in spaced):
        yield words, how, True
    elif body.held_by in ("square", "round") and len(rows) > 1:  # (1,5; 2,5)
        yield words, how, not like_code


def _at(separator: str) -> Cutter:
    return lambda row: cut(row, separator)


def _at_commas_and_spaces(row: str) -> list[str]:
    return [word for piece in cut(row, ",") for word in words(piece) or [""]]


def _at_wide_gaps(row: str) -> list[str]:
    return cut(row.strip(), r"\s{2,}|\t")


def _padded_complex(row: str) -> list[str]:
    """NumPy aligns the real parts: “1. +2.j”."""
    return words(re.sub(r"(?<=[\d.]) +(?=[-+][\d.]+(?:e[-+]\d+)?j)", "", row))


def _grid(rows: list[str], cutter: Cutter, body: Body) -> list[list[str]]:
    grid = [[_unquoted(cell.strip()) for cell in cutter(row)] for row in rows]
    if body.held_by != "plain":
        return [row[:-1] if len(row) > 1 and not row[-1] else row for row in grid]
    # A range that is selected too generously has empty columns.
    used = {j for row in grid for j, cell in enumerate(row) if cell}
    if used and len(grid) == 1:
        used = set(range(min(used), max(used) + 1))
    return [[cell for j, cell in enumerate(row) if j in used] for row in grid]


def _unquoted(cell: str) -> str:
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] in "\"'" else cell
