"""Brackets, constructors and LaTeX environments off, leaving the rows."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple

from charpoly_edu.core.errors import InputError
from charpoly_edu.reading.limits import (
    MAX_LINES,
    MAX_NESTING,
    MAX_ORDER,
    InputTooLargeError,
    quote,
)
from charpoly_edu.reading.scanning import closing, cut, words

ENVIRONMENT = re.compile(
    r"\\begin\{((?:[pbBvV]?(?:small)?matrix\*?)|array|tabular)\}"
    r"(?:\[[lcr]\]|\{[lcr| ]+\}|\{\*\{\d+\}\{[lcr]\}\})?"
)
LATEX_DRESS = re.compile(
    r"\\(?:begin|end)\{(?:equation|align|displaymath)\*?\}|\\(?:left|right|displaystyle)\b"
    r"|\\[\[\](){}|,;! ]|[\s$()\[\]|.,;]"
)
LATEX_NAME = re.compile(r"[\w\\{}]{1,40}&?=")
TRANSPOSE = re.compile(r"\s*(?:\.?'|\.T\b|\^ ?(?:[Tt]|\\top|\{(?:T|\\top|\\math\w\w\{T\})\}))")
CONSTRUCTOR = re.compile(
    r"(?:\w+\.)?(?:(?:as)?array|mat|tensor|vector|(?:immutable|mutable)?(?:dense)?matrix) ?(?=\()",
    re.IGNORECASE,
)
TYPE_ARGUMENT = re.compile(r"dtype ?= ?[\w.'\"]+|float|complex|object|ZZ|QQ|RR|CC|SR|RDF|")
PRETTY = "⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠│┌┐└┘"


class Body(NamedTuple):
    """The rows, or lines, and what held them: that decides what separators mean.

    The lines of "plain", "square" and "round" may hold several rows; the others are rows.
    """

    lines: list[str]
    held_by: Literal["plain", "square", "round", "lists", "tuples", "latex", "bars"]
    transposed: bool = False
    conjugated: bool = False


def unwrap(text: str, notes: list[str]) -> Body:
    """Take off whatever encloses the rows."""
    if "\\begin" in text:
        return _latex(text)
    if re.search(r"\bc\([^(),]*,|^\s*<[^a-zA-Z]|\b[rc]bind\(", text):
        raise InputError(
            "R's c(…) and Maple's <…> can list a matrix by rows or by columns. "
            "Paste the printed matrix, or write its rows: [1 2; 3 4]."
        )
    inner = _constructor_argument(text.strip().strip("$").rstrip(";.,: \t\n"))
    return _brackets(inner, 0) or _lines(text, notes)


def _latex(text: str) -> Body:
    begin = ENVIRONMENT.search(text)
    if not begin:
        raise InputError("Only LaTeX's matrix, array and tabular environments can be read.")
    inside, end, after = text[begin.end() :].partition(f"\\end{{{begin[1]}}}")
    if not end:
        raise InputError(f"\\end{{{begin[1]}}} is missing.")
    before, after = LATEX_DRESS.sub("", text[: begin.start()]), LATEX_DRESS.sub("", after)
    transposed = bool(TRANSPOSE.fullmatch(after))
    for rest in ("" if LATEX_NAME.fullmatch(before) else before, "" if transposed else after):
        if rest:
            raise InputError(f"{quote(rest)} stands outside the matrix; give the matrix alone.")
    inside = re.sub(r"\\hline|\$", "", inside).replace("{,}", ",")
    rows = re.split(r"\\\\(?:\[[-\d.]+ ?[a-z]{2}\])?|\\cr\b", inside)
    return Body([row for row in rows if row.strip()], "latex", transposed, after == "'")


def _constructor_argument(text: str) -> str:
    """Turn array(rows, dtype=…) into rows, and Maxima's matrix(row, row) into [row, row]."""
    call = CONSTRUCTOR.match(text)
    if not call or (end := closing(text, call.end())) is None:
        return text
    arguments = cut(re.sub(r"'([^']*)'", r'"\1"', text[call.end() + 1 : end]), ",")
    data = [part.strip() for part in arguments if not TYPE_ARGUMENT.fullmatch(part.strip())]
    if len(data) == 1 and data[0].startswith('"'):  # np.matrix("1 2; 3 4")
        data = ["[" + data[0].strip('"[]') + "]"]
    for part in data:
        if not part.startswith(("[", "(", "{")):
            raise InputError(f"The argument {quote(part)} is not understood; give only the rows.")
    return (data[0] if len(data) == 1 else f"[{','.join(data)}]") + text[end + 1 :]


def _brackets(text: str, depth: int) -> Body | None:
    """Read text that consists of bracketed groups: one is the matrix, several are its rows."""
    if depth > MAX_NESTING:
        raise InputTooLargeError(f"Brackets may nest at most {MAX_NESTING} deep.")
    groups = _groups(text)
    if not groups:
        return None
    if all(group.inside.isspace() for group in groups[1::2]) and len(groups) % 2:
        groups = groups[::2]  # SymPy spaces its rows out with “[   ]”
    insides = [group.inside for group in groups]
    is_round = groups[0].opening == "("
    marks = {group.mark for group in groups}
    if len(groups) == 1:
        body = _brackets(insides[0].strip(), depth + 1)
        if body is None and is_round and not _is_list(insides[0]):
            return None  # an entry in brackets
        # In MATLAB, “...” continues a line. On a line of its own it stands for missing rows.
        lines = re.sub(r"(?<=[^\s.])( ?)\.\.\. *\n", r"\1 ", insides[0]).split("\n")
        body = body or Body(lines, "round" if is_round else "square")
    elif is_round and not any(map(_is_list, insides)):
        return None  # entries in brackets
    elif len(marks) > 1:
        raise InputError("Some of the vectors are transposed and some are not.")
    else:
        columns = {not is_round and len(cut(inside.rstrip("; "), ";")) > 1 for inside in insides}
        if len(columns) > 1 or (True in columns and any(map(_is_block, insides))):
            raise InputError("A matrix of blocks cannot be read; write out its rows.")
        rows = [inside.replace("\n", " ").rstrip().removesuffix(",") for inside in insides]
        body = Body(rows, "tuples" if is_round else "lists", True in columns)
    if mark := marks.pop():
        return body._replace(
            transposed=not body.transposed, conjugated=body.conjugated ^ (mark == "'")
        )
    return body


class _Group(NamedTuple):
    opening: str
    inside: str
    mark: str  # of transposition


def _groups(text: str) -> list[_Group]:
    groups: list[_Group] = []
    position, gap = 0, re.compile(r"[\s,;]*")
    while position < len(text):
        if groups and (elided := re.compile(r"\.\.\.[\s,]*").match(text, position)):
            groups.append(groups[0]._replace(inside="..."))  # refused later, with its row
            position = elided.end()
            continue
        if text[position] not in "([{" or (end := closing(text, position)) is None:
            return []
        mark = TRANSPOSE.match(text, end + 1)
        groups.append(
            _Group(text[position], text[position + 1 : end], mark[0].strip() if mark else "")
        )
        position = mark.end() if mark else end + 1
        position += len(separator[0]) if (separator := gap.match(text, position)) else 0
        if len(groups) > MAX_LINES:
            raise InputTooLargeError(f"The matrix is too large; the largest order is {MAX_ORDER}.")
    return groups


def _is_list(inside: str) -> bool:
    return len(cut(inside, "[,;]")) > 1 or len(words(inside)) > 1


def _is_block(inside: str) -> bool:
    return any(map(_is_list, cut(inside, ";")))


def _lines(text: str, notes: list[str]) -> Body:
    lines = text.split("\n")
    if text.lstrip().startswith(tuple(PRETTY)):
        lines = [line.strip(PRETTY + " \t") for line in lines]
        stacked = any(above and below for above, below in pairwise(lines))
        if "─" in text or (stacked and "" in lines[1:-1]):
            raise InputError(
                "Entries printed over several lines cannot be read; paste the output of print(A)."
            )
        return Body(lines, "plain")
    if re.match(r" *\[,1\]", text):
        notes.append("R's row and column labels were skipped.")
        return Body([re.sub(r"^ *\[\d+,\]|\[,\d+\]", " ", line) for line in lines], "plain")
    if all(re.fullmatch(r"\|.*\|", line.strip()) for line in lines):
        rows = [line.strip()[1:-1] for line in lines if not re.fullmatch(r"[-:| ]+", line)]
        return Body(rows, "bars" if any("|" in row for row in rows) else "plain")
    if text.lstrip().startswith(("[", "{")) and closing(text.lstrip(), 0) is None:
        raise InputError("The brackets do not match: one is missing, or of the wrong kind.")
    if text.lstrip().startswith("[") or re.search(r"\[(?:\[|[^][;]*;[^][]*\])", text):
        raise InputError("Something stands outside the brackets; give the matrix alone.")
    return Body(lines, "plain")
