"""Which problem a student is working on, and in which mode."""

import json
from dataclasses import astuple, dataclass
from functools import lru_cache

from charpoly_edu.exercises.generating import exercise
from charpoly_edu.reading import Reading, read

MODES = {"guided": "Step by step", "homework": "Check my homework", "spot": "Spot the mistake"}


@dataclass(frozen=True)
class Assignment:
    method: str
    mode: str
    size: int
    case: str
    fractions: bool
    seed: str
    matrix: str = ""
    """The student's own matrix, as text; if there is one, it replaces the generated exercise."""

    @property
    def key(self) -> str:
        """Its name in saved progress."""
        return json.dumps(astuple(self), ensure_ascii=False)

    @staticmethod
    def from_key(key: str) -> "Assignment | None":
        try:
            return Assignment(*json.loads(key))
        except (ValueError, TypeError):
            return None

    @property
    def reading(self) -> Reading:
        return _reading(self)


@lru_cache(maxsize=32)
def _reading(a: Assignment) -> Reading:
    if a.matrix:
        return read(a.matrix)
    return read(
        exercise(a.method, seed=a.seed, size=a.size, case=a.case, fractions=a.fractions).matrix
    )
