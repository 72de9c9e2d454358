"""Chance that is the same on every machine and in every release: it comes from SHA-256 alone."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import count
from typing import TypeVar
from unicodedata import normalize

T = TypeVar("T")


def digest(*parts: object) -> bytes:
    text = normalize("NFC", "\n".join(map(str, parts)))
    return sha256(text.encode("utf-8", "surrogatepass")).digest()


class Dice:
    def __init__(self, *parts: object) -> None:
        self._bytes: Iterator[int] = (byte for block in count() for byte in digest(*parts, block))

    def between(self, low: int, high: int) -> int:
        return low + (256 * next(self._bytes) + next(self._bytes)) % (high - low + 1)

    def pick(self, options: Sequence[T]) -> T:
        return options[self.between(0, len(options) - 1)]
