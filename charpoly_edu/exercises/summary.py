"""What has been mastered, and which mistakes recur."""

from collections import Counter
from dataclasses import dataclass

from charpoly_edu.exercises.assignment import Assignment
from charpoly_edu.exercises.marking.following import SUBJECTS
from charpoly_edu.exercises.saved import Store
from charpoly_edu.render.markdown import sentence

UNAIDED_TO_MASTER = 2
RULE = (
    f"A method is mastered after {UNAIDED_TO_MASTER} exercises worked step by step without a hint."
)


@dataclass(frozen=True, repr=False)
class Progress:
    solved: dict[str, int]
    """By method, the problems finished in any mode."""
    unaided: dict[str, int]
    hints: dict[str, int]
    recurring: dict[str, int]
    """The mistakes made more than once, commonest first."""
    trouble: str

    @property
    def mastered(self) -> list[str]:
        return [name for name in SUBJECTS if self.unaided.get(name, 0) >= UNAIDED_TO_MASTER]

    def cells(self) -> list[list[str]]:
        return [["Method", "Solved", "Unaided", "Hints", "Mastered"]] + [
            [
                subject.title,
                *(str(c.get(name, 0)) for c in (self.solved, self.unaided, self.hints)),
                "yes" if name in self.mastered else "not yet",
            ]
            for name, subject in SUBJECTS.items()
        ]

    def remarks(self) -> list[str]:
        listed = "; ".join(f"{name} ({count} times)" for name, count in self.recurring.items())
        recurring = f"Mistakes that recur: {listed}." if listed else "No mistake has recurred."
        return [recurring, *filter(None, [self.trouble])]

    def __repr__(self) -> str:
        rows = (f"{name:30}" + "".join(x.rjust(10) for x in row) for name, *row in self.cells())
        return "\n".join([*rows, RULE, *self.remarks()])

    def _repr_markdown_(self) -> str:
        heading, *rows = (f"| {' | '.join(row)} |" for row in self.cells())
        table = "\n".join([heading, "| :-- | --: | --: | --: | --: |", *rows])
        return "\n\n".join([table, RULE, *map(sentence, self.remarks())])


def summary_of(store: Store) -> Progress:
    solved: Counter[str] = Counter()
    unaided: Counter[str] = Counter()
    hints: Counter[str] = Counter()
    mistakes: Counter[str] = Counter()
    for key, attempt in store.contents["attempts"].items():
        method, used, assignment = (
            attempt["method"],
            sum(attempt["hints"].values()),
            Assignment.from_key(key),
        )
        is_exercise = (
            assignment is not None and assignment.mode == "guided" and not assignment.matrix
        )
        solved[method] += attempt["solved"]
        unaided[method] += attempt["solved"] and is_exercise and not used
        hints[method] += used
        mistakes.update(filter(None, attempt["mistakes"]))
    recurring = {name: count for name, count in mistakes.most_common() if count > 1}
    return Progress(dict(solved), dict(unaided), dict(hints), recurring, store.trouble)


def progress() -> Progress:
    """Sum up the progress that is saved beside the notebook."""
    return summary_of(Store())
