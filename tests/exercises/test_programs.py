import pytest

import charpoly_edu as ce
from charpoly_edu.exercises import programs
from tests.exercises.student import work


def right(A):
    return A.charpoly().all_coeffs()


def test_a_right_program_passes_and_is_noted(progress_file):
    assert ce.check_program("krylov", lambda A: A.charpoly()).passed
    assert ce.check_program("krylov", lambda A: [float(p) for p in right(A)]).passed
    assert ce.progress().solved == {"krylov": 1}


def test_the_smallest_failing_matrix_is_reported():
    def without_splits(A):
        return work("danilevsky", A)[0]["K"]

    report = ce.check_program("danilevsky", without_splits)
    assert report.matrix.tolist() == [[2, 0], [0, 2]]
    assert "KeyError in line" in report.message and "splits" in report.message
    assert ce.check_program("danilevsky", without_splits, regular_only=True).passed


@pytest.mark.parametrize(
    ("function", "feedback"),
    [
        (lambda A: [(-1) ** A.rows * p for p in right(A)], "Every sign"),
        (lambda A: right(A)[1:], "leading coefficient"),
        (lambda A: right(A)[::-1], "reversed"),
        (lambda A: None, "returned nothing"),
        (lambda A: [1, float("nan")], "finite numbers"),
        (lambda A: exit(), "SystemExit"),
        (lambda: 1, "TypeError"),
    ],
)
def test_what_goes_wrong_is_feedback(function, feedback):
    report = ce.check_program("souriau", function)
    assert not report.passed and feedback in report.message


def test_an_endless_loop_is_stopped(monkeypatch):
    def endless(A):
        while True:
            A = -A

    monkeypatch.setattr(programs, "SECONDS", 0.1)
    assert "still running" in ce.check_program("souriau", endless).message
