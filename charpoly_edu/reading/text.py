"""Text to a `Reading`."""

import re
from collections.abc import Collection

from charpoly_edu.reading.cells import Reading, assemble, check_shape, read_cells


def read_text(
    text: str,
    notes: list[str],
    square: bool,
    shape: tuple[int, int] | None,
    parameters: Collection[str],
) -> Reading:
    """Read plain rows and MATLAB literals."""
    lines = re.split("[;\n]", text.strip().removeprefix("[").removesuffix("]"))
    grid = [line.split("," if "," in line else None) for line in lines if line.strip()]
    check_shape(grid, square=square)
    return assemble(read_cells(grid, parameters), notes)
