"""Practice, driven by the messages that the browser sends."""

import pytest
import sympy as sp

import charpoly_edu as ce
from tests.exercises.test_generating import KINDS


def ask(practice, action, **request):
    practice.respond({"action": action, "answers": {}, **request})
    return practice._view


def answer(practice, cells):
    label = practice._view["question"]["label"]
    return ask(practice, "answer", label=label, answers={label: cells})


def choose(practice, option):
    return ask(practice, "answer", label=practice._view["question"]["label"], option=option)


def typed(value):
    if isinstance(value, sp.MatrixBase):
        return [[str(x) for x in row] for row in value.tolist()]
    return [[str(value.as_expr())]]


def finish(practice, d):
    """Answer from a derivation, and take every hint on the way."""
    while question := practice._view["question"]:
        while practice._view["question"]["nextHint"]:
            ask(practice, "hint", label=question["label"])
        if "options" in question:
            last_hint = practice._view["question"]["hints"][-1]
            view = choose(practice, next(o for o, text in question["options"] if text in last_hint))
        elif question["label"] == "eigenvalues":
            view = answer(practice, [[", ".join(map(str, d.matrix.eigenvals()))]])
        else:
            assert len(practice._view["question"]["hints"]) == 4
            view = answer(practice, typed(d[question["label"]]))
        assert view["feedback"]["verdict"] == "correct", (question, view["feedback"])


@pytest.mark.parametrize("size", [3, 4])
@pytest.mark.parametrize(("method", "case"), KINDS)
def test_every_kind_of_exercise_can_be_finished_and_has_a_mistake_to_spot(method, case, size):
    exercise = ce.exercise(method, seed="test", size=size, case=case)
    practice = ce.Practice(exercise.code)
    finish(practice, exercise.derivation)
    assert ask(practice, "set", changes={"mode": "homework"})["fields"]
    labels = [label for label, *_ in ask(practice, "set", changes={"mode": "spot"})["values"]]
    planted = {
        x: value.as_sympy() if hasattr(value, "as_sympy") else sp.S(str(value))
        for x, value in practice._session.values().items()
    }
    first = next(x for x in labels if planted[x] != exercise.derivation[x])
    right = [
        x for x in labels if ask(practice, "guess", label=x)["feedback"]["verdict"] == "correct"
    ]
    assert right == [first]


def test_a_typo_costs_no_attempt_and_a_repeated_mistake_shows(progress_file):
    practice = ce.Practice("souriau", "1 2; 3 4")
    verdicts = [answer(practice, [[text]])["feedback"]["verdict"] for text in ("5-", "5", "5")]
    assert verdicts == ["unreadable", "wrong", "wrong"]
    assert practice._session.attempt["mistakes"] == ["the sign of qₖ"] * 2
    assert "the sign of qₖ (2 times)" in repr(ce.progress())


def test_given_entries_are_filled_in():
    practice = ce.Practice("souriau", "1 2; 3 4")
    assert answer(practice, [["-5"]])["question"]["cells"] == [["", "2"], ["3", ""]]


def test_the_student_makes_the_choices():
    A = sp.Matrix([[1, 2, 4, 3], [2, 4, 5, 1], [3, 2, 1, 4], [5, 1, 0, 3]])
    practice = ce.Practice("danilevsky", A)
    assert [choose(practice, x)["feedback"]["verdict"] for x in ("transform", "split", "1")] == [
        "wrong",
        "wrong",
        "correct",
    ]
    assert (
        answer(practice, typed(A.extract([2, 1, 0, 3], [2, 1, 0, 3])))["feedback"]["verdict"]
        == "correct"
    )


def test_a_short_start_can_be_given_up():
    practice = ce.Practice("krylov", "1 2; 0 3")
    for cells in ([["1"], ["0"]], [["1"], ["0"]], [["-1"]], [["x - 1"]]):
        answer(practice, cells)
    choose(practice, "again")
    finish(practice, ce.krylov("1 2; 0 3", start=[0, 1]))


def test_another_one_is_new_and_is_resumed_but_never_shows_in_the_static_form(progress_file):
    practice = ce.Practice("leverrier", seed=5)
    static, first = practice.static_form(), practice._view["matrix"]
    later = [ask(practice, "another")["matrix"] for _ in range(3)]
    assert len({first, *later}) == 4
    reopened = ce.Practice("leverrier", seed=5)
    assert reopened._view["matrix"] == later[-1] and reopened.static_form() == static


def test_two_unaided_exercises_master_a_method(progress_file):
    for seed in (1, 2):
        d, practice = (
            ce.exercise("souriau", seed=seed).derivation,
            ce.Practice("souriau", seed=seed),
        )
        assert not ce.progress().mastered
        while question := practice._view["question"]:
            answer(practice, typed(d[question["label"]]))
    assert ce.progress().mastered == ["souriau"]


def test_homework_marks_what_is_filled_in():
    practice = ce.Practice("souriau", "1 2; 3 4", mode="homework")
    answers = {"A_1": [["", ""], ["", ""]], "q_1": [["5"]], "B_1": [["6", "2"], ["3", "9"]]}
    marks = ask(practice, "check", answers=answers)["marks"]
    assert {label: mark["verdict"] for label, mark in marks.items()} == {
        "q_1": "wrong",
        "B_1": "carried",
    }


def test_a_bad_matrix_of_ones_own_leaves_the_exercise_as_it_was():
    practice = ce.Practice()
    before = practice._view
    practice._receive(practice, {"action": "set", "changes": {"matrix": "1 2; 3"}}, [])
    assert "ow 2" in practice.error and practice._view == before


def test_homework_keeps_an_answer_whose_field_another_start_has_reshaped():
    practice = ce.Practice("krylov", "1 2; 0 3", mode="homework")
    ask(practice, "check", answers={"c": [["3"], ["-4"]]})
    assert "c" not in ask(practice, "check", answers={"v_0": [["1"], ["0"]]})["marks"]
    view = ask(practice, "check", answers={"v_0": [["0"], ["1"]], "c": [[""]]})
    assert view["marks"]["c"]["verdict"] == "correct"
