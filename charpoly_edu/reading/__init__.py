"""Text, files and arrays to a matrix with exact entries.

Text passes through `decoding`, `preamble`, `unwrapping`, `splitting`, `labels` and `cells`, as
`text` directs. A cell goes to `tokens` and `entries` if it is text, and to `values` if it is an
object. Both build it through `operations`, which enforces the `limits`.
"""

from charpoly_edu.reading.cells import Reading
from charpoly_edu.reading.entries import Entry
from charpoly_edu.reading.limits import MAX_ORDER
from charpoly_edu.reading.reader import Source, read, read_entry, read_matrix, read_table

__all__ = [
    "MAX_ORDER",
    "Entry",
    "Reading",
    "Source",
    "read",
    "read_entry",
    "read_matrix",
    "read_table",
]
