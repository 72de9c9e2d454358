"""A solution with one named mistake in it, carried on faithfully."""

from typing import NamedTuple

from charpoly_edu.core.errors import InputError
from charpoly_edu.exercises.marking.following import (
    HABITS,
    Choices,
    Follower,
    follow,
    shape,
    subject_named,
)
from charpoly_edu.exercises.marking.judging import entries_of
from charpoly_edu.exercises.marking.mistakes import MISTAKES, Mistake
from charpoly_edu.exercises.questions import is_on_the_way
from charpoly_edu.exercises.seeds import Dice
from charpoly_edu.solving.problem import Problem


class Planted(NamedTuple):
    run: Follower
    label: str
    mistake: Mistake


def plant(method: str, problem: Problem, seed: str) -> Planted:
    subject, dice = subject_named(method), Dice("plant", method, seed)
    truth = follow(subject, problem, Choices())
    chances: dict[str, list[tuple[str, int, Mistake]]] = {}
    for label, step in truth.moments.items():
        for mistake in MISTAKES if step.kind != "check" and is_on_the_way(label) else ():
            for way, value in enumerate(mistake.outcomes(step)):
                if shape(value) == shape(step.value) and _differ(value, step.value):
                    chances.setdefault(mistake.name, []).append((label, way, mistake))
    while chances:  # first the mistake, then its place, so that each is as likely as any other
        name = dice.pick(sorted(chances))
        label, way, mistake = chances[name].pop(dice.between(0, len(chances[name]) - 1))
        changes = [*HABITS.get(method, [()])[0], mistake.made(way, [label])]
        if (run := follow(subject, problem, Choices(), None, changes)).finished:
            return Planted(run, label, mistake)
        if not chances[name]:
            del chances[name]
    raise InputError("This matrix is too plain to hide a mistake in. Choose another.")


def _differ(value: object, other: object) -> bool:
    return any(x - y for x, y in zip(entries_of(value), entries_of(other), strict=True))
