"""One slip, or one named mistake, is always found; a faultless student is never wrong."""

import pytest
import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import charpoly_edu as ce
from tests.exercises.student import work
from tests.matrices import filled

METHODS = list(ce.METHODS)
ENTRIES = st.sampled_from([1, -1, 2, -2, 3, 0, 0, 4, 5])
MATRICES = st.integers(2, 4).flatmap(lambda n: filled(n, ENTRIES))
CHOICES = ("J", "v_0")


def faultless(method, A):
    written, chances = work(method, A)
    assume(chances is not None)
    return written, chances


def verdicts(marking):
    return {label: mark.verdict for label, mark in marking.marks.items()}


def is_zero(value):
    return value == 0 or getattr(value, "is_zero_matrix", False)


def assert_only_error(marking, label, written, right):
    assert marking.first_error == label, marking
    if not any(is_zero(value) and not is_zero(right.get(x, 0)) for x, value in written.items()):
        assert [x for x, v in verdicts(marking).items() if v not in ("correct", "carried")] == [
            label
        ], marking


@pytest.mark.parametrize("method", METHODS)
@given(A=MATRICES, data=st.data())
def test_any_part_of_faultless_work_is_correct(method, A, data):
    written, _ = faultless(method, A)
    kept = data.draw(st.sets(st.sampled_from(list(written)))) | ({"v_0"} & set(written))
    marking = ce.mark(method, A, {label: written[label] for label in kept})
    assert verdicts(marking) == dict.fromkeys(kept, "correct"), marking


@pytest.mark.parametrize("method", METHODS)
@given(A=MATRICES, data=st.data(), place=st.integers(0, 15), amount=st.sampled_from([1, -1, 2, 10]))
def test_one_slip_is_found_and_carried(method, A, data, place, amount):
    right, _ = faultless(method, A)
    label = data.draw(st.sampled_from([x for x in right if not x.startswith(CHOICES)]))
    written, _ = work(method, A, slip=(label, place, amount))
    marking = ce.mark(method, A, written)
    assert_only_error(marking, label, written, right)
    if isinstance(value := right[label], sp.MatrixBase):
        i, j = divmod(place % len(value), value.cols)
        assert marking.marks[label].cells == ((i + 1, j + 1),)


@pytest.mark.parametrize("method", METHODS)
@given(A=MATRICES, data=st.data())
def test_one_mistake_is_found_and_named(method, A, data):
    right, chances = faultless(method, A)
    name, place = data.draw(st.sampled_from(chances))
    label = list(right)[place]
    written, _ = work(method, A, mistake=(name, place))
    assume(written.get(label, right[label]) != right[label])
    marking = ce.mark(method, A, written)
    assert_only_error(marking, label, written, right)
    assert marking.marks[label].mistake and name in marking.marks[label].message


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=30)
@given(A=MATRICES, digits=st.integers(3, 5))
def test_a_student_who_rounds_every_value_is_not_wrong(method, A, digits):
    A = A / 7
    faultless(method, A)

    def rounded(value):
        if isinstance(value, sp.Poly):
            return sp.Poly([*map(rounded, value.all_coeffs())], value.gen)
        if isinstance(value, sp.MatrixBase):
            return value.applyfunc(rounded)
        return sp.Rational(f"{float(value):.{digits}g}")

    def typed(value):
        if isinstance(value, sp.Poly):
            return [*map(typed, value.all_coeffs())]
        if isinstance(value, sp.MatrixBase):
            return [[*map(typed, row)] for row in value.tolist()]
        return f"{float(value):.{digits}g}"

    written, _ = work(method, A, tidy=rounded)
    marking = ce.mark(method, A, {label: typed(value) for label, value in written.items()})
    assert set(verdicts(marking).values()) <= {"correct", "rounded"}, marking
