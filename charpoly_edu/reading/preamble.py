"""What stands around a matrix in a program's output or a file: comments, a name, a title."""

import re
from decimal import Decimal

from charpoly_edu.core.errors import InputError
from charpoly_edu.reading.labels import has_word, is_numeral
from charpoly_edu.reading.limits import MAX_LINES, InputTooLargeError, quote
from charpoly_edu.reading.scanning import cut

# These list places and values, or go column by column, so that their lines are not rows.
OTHER_FORMATS = re.compile(
    r"%%MatrixMarket|^# type: .{0,20}(?:sparse|diagonal|permutation)|^Compressed Column Sparse",
    re.MULTILINE | re.IGNORECASE,
)
COMMENT = re.compile(
    r"""
      (?: ^ | (?<=[\s;,\[\]]) )
      (?! \#[A-Z/0]{2,12}[!?] | \#N/?[AV] | \#{3,99}[\t;,] | %(?:pi|e|i)\b )  # these are values
      [%\#]
    """,
    re.VERBOSE,
)
PROMPT = re.compile(
    r" *(?:>>>?|octave:\d+>|julia>|sage:|\(%[io]\d+\)|(?:In|Out) ?\[\d+\] ?(?::=|:|=))"
)
NAME = re.compile(
    r"[\s$]{0,99}(?:\\[\[(]\s*)?((?:[^\W\d]|\\)[\w\\{}^ ]{0,40})"
    r"(?::?=|<-|:(?= *(?:[\w.]+ ?)?[\[(]))"
)
SCALE = re.compile(r" *(\d\.?\d{0,20}e[-+]\d{1,3}) *\* *")
BLOCK = re.compile(r" *Columns? \d+(?: (?:through|and) \d+)?:? *")
MAX_TITLES = 20
FIELD = re.compile(r"[^\s,;]+")


def strip_preamble(text: str, notes: list[str], *, titles: bool) -> tuple[str, Decimal | None]:
    """Return the text of the matrix alone, and the factor by which a printout was scaled."""
    if found := OTHER_FORMATS.search(text):
        raise InputError(
            f"{quote(found[0])} starts a format that does not go row by row. "
            "Write the full matrix, one row a line."
        )
    text = re.sub(r"(?m)^```\w*$", "", text)  # Markdown's fences
    lines = [line for line in text.split("\n") if re.search(r'[^\s,;"]', line)]
    if len(lines) > MAX_LINES:
        raise InputTooLargeError(f"The text has over {MAX_LINES:,} lines.")
    lines = _without_comments(lines, notes)
    scale = None
    for _ in range(MAX_TITLES):
        if not lines:
            break
        lines[0] = _without_name(lines[0], notes)
        if scale is None and (factor := SCALE.fullmatch(lines[0])):
            scale = Decimal(factor[1])
            notes.append(f"Every entry was multiplied by the scale factor {factor[1]}.")
        elif lines[0].strip():
            if not (titles and _starts_with_title(lines)):
                break
            notes.append(f"The line {quote(lines[0].strip(',; '))} was skipped as a title.")
        del lines[0]
    return "\n".join(_join_blocks(lines, notes)), scale


def _without_comments(lines: list[str], notes: list[str]) -> list[str]:
    kept, in_block = [], False
    for line in lines:
        in_block = line.strip() == "%{" or (in_block and line.strip() != "%}")
        code = "" if in_block else _code(line)
        if code != line:
            notes.append("Comments after % or # were skipped.")
        if code.strip():
            kept.append(code)
    return kept


def _code(line: str) -> str:
    if not (match := COMMENT.search(line)):
        return line
    code, comment = line[: match.start()], line[match.end() :]
    is_percentage = code.rstrip()[-1:].isdigit() and not re.match(
        r" *[^\W\d]| *\d+[^\W\d]", comment
    )
    return line if is_percentage else code


def _without_name(line: str, notes: list[str]) -> str:
    if prompt := PROMPT.match(line):
        line = line[prompt.end() :]
    if not (name := NAME.match(line)) or line.startswith("sep="):
        return line
    if " " in name[1].strip():
        notes.append(f"{quote(name[1])} was skipped as the name of the matrix.")
    return line[name.end() :]


def _starts_with_title(lines: list[str]) -> bool:
    line, first, last = lines[0], FIELD.findall(lines[0]), FIELD.findall(lines[-1]) or [""]
    if len(lines) == 1 or not first or BLOCK.fullmatch(line):
        return False
    if line.rstrip().endswith(":"):
        return True
    if re.match(r"\s*(?:[\[({$\\⎡]|[\w.]+ ?\([\[(\w,' ]*[\[{])", line) or is_numeral(first[0]):
        return False  # the matrix has begun
    if len(first) == 1 and line.strip(',;"\t ').isalpha() and len(lines) > len(last) > 1:
        return True
    # A row with a label, or with a typing error, has a word too. A title fills one cell.
    if separator := next((mark for mark in "\t;," if mark in lines[-1].rstrip("; ")), None):
        cells = cut(line, separator)
        if len(cells) == len(cut(lines[-1], separator)):
            return has_word(line) and sum(bool(cell.strip('" ')) for cell in cells) == 1
    is_row = len(first) == len(last) and (len(lines) == len(last) or not is_numeral(last[0]))
    return has_word(line) and not (is_row and separator not in ("\t", ";"))


def _join_blocks(lines: list[str], notes: list[str]) -> list[str]:
    """MATLAB and Octave print a wide matrix in blocks headed “Columns 1 through 8”."""
    if not lines or not BLOCK.fullmatch(lines[0]):
        return lines
    blocks: list[list[str]] = []
    last_column = 0
    for line in lines:
        if not BLOCK.fullmatch(line):
            blocks[-1].append(line)
            continue
        columns = [int(number[:9]) for number in re.findall(r"\d+", line)]
        if columns[0] != last_column + 1:
            raise InputError(f"The block that begins with column {last_column + 1} is missing.")
        last_column = columns[-1]
        blocks.append([])
    if len(set(map(len, blocks))) > 1:
        raise InputError("The blocks of columns have different numbers of rows.")
    notes.append("The blocks of columns were put side by side.")
    return ["  ".join(parts) for parts in zip(*blocks, strict=True)]
