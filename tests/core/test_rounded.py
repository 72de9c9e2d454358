"""Doubles and Digits, in the same six functions."""

import numpy as np
import pytest
import sympy as sp
from hypothesis import given

import charpoly_edu as ce
from tests.matrices import LEVERRIER, matrices

HILBERT = sp.Matrix(8, 8, lambda i, j: 1 / (i + j + 1))


def floats(M):
    return np.array(M, dtype=float).tolist()


def test_three_digits_as_worked_on_paper():
    # 1.23·1.23 = 1.5129 → 1.51;  4.56·7.89 = 35.9784 → 36.0;  sum 37.51 → 37.5
    # 1.23·4.56 = 5.6088 → 5.61;  4.56·2.34 = 10.6704 → 10.7;  sum 16.31 → 16.3
    # 7.89·1.23 = 9.7047 → 9.70;  2.34·7.89 = 18.4626 → 18.5;  sum 28.2
    # 36.0;  2.34·2.34 = 5.4756 → 5.48;  sum 41.48 → 41.5;  so s₂ = 79.0
    # p₁s₁ = −3.57·3.57 = −12.7449 → −12.7;  79.0 − 12.7 = 66.3;  −66.3/2 = −33.15 → −33.2
    d = ce.leverrier("1.234 4.56; 7.89 2.34", arithmetic=ce.Digits(3))
    assert floats(d["A^2"]) == [[37.5, 16.3], [28.2, 41.5]]
    assert [float(p) for p in d.coefficients] == [1, -3.57, -33.2]
    exact = 1.234 * 2.34 - 4.56 * 7.89
    assert d.errors["p_2"] == pytest.approx(abs((-33.2 - exact) / exact))


def test_danilevsky_to_two_digits_as_worked_on_paper():
    # V has 1/3 → 0.33 and −4/3 → −1.3;  C·V starts 0.33, 2 − 1.3 = 0.7
    # U·C·V starts 3·0.33 + 4 = 4.99 → 5.0, 3·0.7 = 2.1
    d = ce.danilevsky("1 2; 3 4", arithmetic=ce.Digits(2))
    assert floats(d["V_1"]) == [[0.33, -1.3], [0, 1]]
    assert floats(d["F"]) == [[5, 2.1], [1, 0]]


@pytest.mark.parametrize("method", ce.METHODS)
@pytest.mark.parametrize("arithmetic", ["float", ce.Digits(25)])
@given(A=matrices(4))
def test_a_rounded_result_is_close_or_says_that_it_is_not(method, arithmetic, A):
    d = ce.METHODS[method](A, arithmetic=arithmetic)
    expected = [float(p) for p in A.charpoly().all_coeffs()]
    is_close = np.allclose([float(p) for p in d.coefficients], expected, rtol=1e-5, atol=1e-5)
    assert is_close == d.trusted


@pytest.mark.parametrize("method", ce.METHODS)
def test_complex_doubles(method):
    A = np.array([[1 + 2j, 3, 0.5], [1j, 2, -1], [4, 0.25j, 1 - 1j]])
    d = ce.METHODS[method](A, arithmetic="float")
    assert np.allclose([complex(p) for p in d.coefficients], np.poly(A)) and d.trusted
    assert "Answer" in str(d)


def test_zero_is_relative_to_the_scale_and_the_step_says_so():
    for scale in (1, 10**30, sp.Rational(1, 10**30)):
        A = scale * sp.Matrix([[1, 2, 3], [4, 5, 6], [7, sp.Rational(1, 10**20), 9]])
        swap = ce.danilevsky(A, arithmetic="float").steps[1]
        assert swap.kind == "swap" and "treated as zero" in swap.text
        regular = ce.danilevsky(scale * LEVERRIER.T, arithmetic="float")
        assert regular.trusted and not {"swap", "split"} & {step.kind for step in regular.steps}


def test_the_largest_pivot_saves_a_run_that_a_small_one_spoils():
    A = "1 2 3; 4 5 6; 7 0.01 9"
    assert not ce.danilevsky(A, arithmetic=ce.Digits(4)).trusted
    saved = ce.danilevsky(A, arithmetic=ce.Digits(4), pivot="largest")
    assert saved.trusted and saved.errors["K"] < 1e-2


def test_krylov_reports_the_condition_of_V():
    d = ce.krylov(LEVERRIER, arithmetic="float")
    V = np.array([(LEVERRIER**k)[:, 0] for k in range(4)], dtype=float)[:, :, 0]
    assert float(d["cond(V)"]) == pytest.approx(np.linalg.cond(V))


@pytest.mark.parametrize("method", ["leverrier", "souriau", "krylov"])
def test_a_failed_check_is_said_everywhere(method):
    d = ce.METHODS[method](HILBERT, arithmetic="float")
    assert not d.trusted
    assert all("not to be trusted" in text for text in (str(d), repr(d), d._repr_markdown_()))


def test_a_singular_matrix_raises_no_false_alarm():
    assert all(m("1 2 3; 4 5 6; 7 8 9", arithmetic="float").trusted for m in ce.METHODS.values())


@pytest.mark.parametrize("method", ce.METHODS)
def test_overflow_is_reported(method):
    with pytest.raises(ce.TooLargeError, match="Overflow"):
        ce.METHODS[method]("1e200 2e200; 3e200 4e200", arithmetic="float")
    with pytest.raises(ce.TooLargeError, match="Row 1, column 2"):
        ce.METHODS[method]("1 1e400; 3 4", arithmetic="float")


@pytest.mark.parametrize(
    ("matrix", "arithmetic", "cause"),
    [("a 1; 1 1", "float", "parameter"), ("i 1; 1 1", ce.Digits(3), "real"), ("1", "fast", "fast")],
)
def test_refusals(matrix, arithmetic, cause):
    with pytest.raises(ce.InputError, match=cause):
        ce.souriau(matrix, arithmetic=arithmetic)
