"""The inverse, the adjugate, Cayley–Hamilton, minimal polynomials, and many matrices."""

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import charpoly_edu as ce
from tests.matrices import (
    INTEGERS,
    WORKED,
    disguised,
    example,
    filled,
    jordan,
    jordan_blocks,
    matrices,
    parse,
)


@pytest.mark.parametrize("route", ["souriau", "powers"])
@given(A=matrices(5))
def test_the_inverse_or_the_reason_why_not(route, A):
    if A.det() == 0:
        with pytest.raises(ce.SingularMatrixError, match="pₙ = 0"):
            ce.inverse(A, route=route)
    else:
        found = ce.inverse(A, route=route)
        assert found.inverse == A.inv() and found.determinant == A.det() and found.trusted


@given(A=matrices(5))
def test_the_adjugate_has_the_right_sign_at_every_order(A):
    found = ce.adjugate(A)
    assert found.adjugate == (A.adjugate() if A.rows > 1 else sp.eye(1))
    assert found.determinant == A.det() and found.trusted


def test_an_inverse_with_a_parameter_states_its_condition():
    assert ce.inverse("a 1; 1 1").assumptions == (sp.Ne(sp.Symbol("a") - 1, 0),)


@given(A=matrices(5))
def test_cayley_hamilton_term_by_term(A):
    found, p, n = ce.cayley_hamilton(A), A.charpoly().all_coeffs(), A.rows
    for k in range(1, n + 1):
        assert found[f"sum_{k}"] == sum((p[j] * A ** (n - j) for j in range(k + 1)), sp.zeros(n))
    assert found["K(A)"].is_zero_matrix


@given(data=st.data(), n=st.integers(1, 8))
def test_the_minimal_polynomial_of_a_known_jordan_form(data, n):
    blocks = data.draw(jordan_blocks(n))
    found = ce.minimal_polynomial(data.draw(disguised(jordan(blocks))))
    x, largest = found.polynomial.gen, dict(sorted(blocks))
    assert found.polynomial == sp.Poly(sp.prod((x - z) ** k for z, k in largest.items()), x)
    assert found.trusted


def test_the_minimal_polynomial_of_zero_of_a_vector_and_of_the_derogatory_example():
    assert ce.minimal_polynomial(sp.zeros(3)).coefficients == (1, 0)
    assert ce.minimal_polynomial(sp.diag(1, 2, 3), vector="1 0 1").coefficients == (1, -4, 3)
    assert ce.minimal_polynomial(example("krylov-derogatory")).coefficients == (1, -3, -7, 0)
    with pytest.raises(ce.InputError, match="zero"):
        ce.minimal_polynomial(sp.eye(2), vector=[0, 0])


def test_many_matrices_share_one_R():
    names = ["undetermined-a", "undetermined-b"]
    found = ce.many_polynomials(map(example, names))
    assert [K.all_coeffs() for K in found.polynomials] == [
        list(parse(WORKED[name]["charpoly"])) for name in names
    ]
    assert [step.kind for step in found.steps].count("inverse") == 1
    with pytest.raises(ce.InputError, match="Matrix 2 has order 3"):
        ce.many_polynomials([sp.eye(2), sp.eye(3)])


@given(data=st.data(), n=st.integers(1, 4))
def test_many_matrices_of_any_order(data, n):
    family = data.draw(st.lists(filled(n, INTEGERS), min_size=1, max_size=3))
    found = ce.many_polynomials(family).polynomials
    assert [K.all_coeffs() for K in found] == [A.charpoly().all_coeffs() for A in family]
