"""Tell another book's convention from an error."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from charpoly_edu.exercises.marking.answers import Answer
from charpoly_edu.exercises.marking.diagnosis import diagnose
from charpoly_edu.exercises.marking.judging import Script

NO_ERROR = "This follows another book's convention, {}. It is no error."
SIGNS = NO_ERROR.format("λⁿ − p₁λⁿ⁻¹ − …, in which these numbers have the opposite sign")
NAMES = NO_ERROR.format("in which the matrices U and V have each other's names")
FALLING = NO_ERROR.format("in which the vectors, and so the unknowns, stand in falling order")
BLOCKS = NO_ERROR.format("in which the blocks are numbered from the other end")


class Translation(NamedTuple):
    script: Script
    """The answers in our notation."""
    their_labels: Mapping[str, str]
    """For one of our labels, the one under which the student gave it."""
    remarks: Mapping[str, str]
    has_a_rival: bool = False
    """Whether a common mistake looks the same, so that the convention needs evidence."""


def with_convention(script: Script) -> Translation:
    """Translate the answers into our notation, if that is the better account of them."""
    if script.faults:
        for translation in _translations(script):
            if translation.script.faults < script.faults and _is_borne_out(translation, script):
                return translation
    return Translation(script, {}, {})


def _translations(script: Script) -> Iterator[Translation]:
    answers = script.answers

    def renamed(ours: Mapping[str, str], remark: str) -> Translation:
        translated = replace(script, answers={ours.get(x, x): a for x, a in answers.items()})
        return Translation(
            translated, {new: x for x, new in ours.items()}, dict.fromkeys(ours.values(), remark)
        )

    def rewritten(new: Mapping[str, Answer], remark: str) -> Translation:
        return Translation(
            replace(script, answers={**answers, **new}), {}, dict.fromkeys(new, remark)
        )

    signed = {
        x: -a for x, a in answers.items() if re.fullmatch(r"[pq]_\d+", x) and a.cells[0].value
    }
    if signed:
        yield rewritten(signed, SIGNS)._replace(has_a_rival=True)
    if other := {x: "UV"[x[0] == "U"] + x[1:] for x in answers if re.match(r"[UV]_\d", x)}:
        yield renamed(other, NAMES)._replace(has_a_rival=True)
    if "V" in answers:
        falling = {"V": Answer(tuple(row[::-1] for row in answers["V"].rows))}
        if "c" in answers:
            falling["c"] = Answer(tuple((cell,) for cell in reversed(answers["c"].cells)))
        yield rewritten(falling, FALLING)
    blocks = [x for x in script.truth.expected if re.fullmatch(r"K_\d+", x)]
    if mirrored := {x: y for x, y in zip(blocks, blocks[::-1], strict=True) if x in answers}:
        yield renamed(mirrored, BLOCKS)


def _is_borne_out(translation: Translation, script: Script) -> bool:
    """A lone sign is a mistake. It is a convention if later values show it at work."""
    remarks, judged = translation.remarks, script.judgements
    holds = all(translation.script.judgements[x].verdict != "wrong" for x in remarks)
    if not translation.has_a_rival:
        return holds
    at_work = any(j.recovers or (x == "K" and j.verdict == "correct") for x, j in judged.items())
    unexplained = not all(diagnose(script, x) for x, j in judged.items() if j.verdict == "wrong")
    return (at_work or (unexplained and len(remarks) > 1)) and (holds or len(remarks) > 2)
