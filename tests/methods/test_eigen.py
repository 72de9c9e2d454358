from collections import Counter

import mpmath
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import charpoly_edu as ce
from tests.matrices import LEVERRIER, disguised, jordan, jordan_blocks, matrices, parse


def assert_eigenvectors(A, space):
    x = space.factor.gen
    for w in space.basis:
        assert any(w)
        assert all(
            sp.rem(sp.expand(entry), space.factor.as_expr(), x) == 0 for entry in A * w - x * w
        )


@given(data=st.data(), n=st.integers(1, 7))
def test_multiplicities_of_a_known_jordan_form(data, n):
    blocks = data.draw(jordan_blocks(n))
    A = data.draw(disguised(jordan(blocks)))
    found = ce.eigen(A)
    geometric = Counter(value for value, _ in blocks)
    algebraic = Counter(value for value, size in blocks for _ in range(size))
    assert [(s.roots, s.algebraic, s.geometric) for s in found.eigenspaces] == [
        ((z,), algebraic[z], geometric[z]) for z in sorted(geometric)
    ]
    assert found.diagonalisable == all(size == 1 for _, size in blocks)
    for space in found.eigenspaces:
        assert_eigenvectors(A, space)
        assert sp.Matrix.hstack(*space.basis).rank() == space.geometric


@given(A=matrices(5))
def test_one_vector_serves_all_the_roots_of_a_factor(A):
    found = ce.eigen(A)
    product = sp.prod(space.factor**space.algebraic for space in found.eigenspaces)
    assert product.all_coeffs() == A.charpoly().all_coeffs()
    for space in found.eigenspaces:
        assert space.factor.is_irreducible
        assert sum(z.imag == 0 for z in space.roots) == space.factor.count_roots()
        assert_eigenvectors(A, space)
    assert found.trusted and "multiple" in str(found)


@pytest.mark.parametrize(("coupling", "geometric"), [(0, 2), (1, 1)])
def test_a_repeated_irreducible_factor(coupling, geometric):
    A = sp.Matrix(sp.diag(parse("0 2; 1 0"), parse("0 2; 1 0")))
    A[0, 2] = coupling
    (space,) = ce.eigen(A).eigenspaces
    assert (space.algebraic, space.geometric) == (2, geometric)
    assert_eigenvectors(A, space)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("0 sqrt(2); sqrt(2) 0", [1, 1]),
        ("0 I; I 0", [1, 1]),
        ("0 -1; 1 0", [2]),
        ("cos(t) sin(t); sin(t) cos(t)", [1, 1]),
        ("cos(t) -sin(t); sin(t) cos(t)", [2]),
        ("a b; b a", [1, 1]),
    ],
)
def test_K_is_factored_over_the_field_of_the_entries(text, degrees):
    found = ce.eigen(parse(text))
    assert [space.factor.degree() for space in found.eigenspaces] == degrees
    assert found.trusted


def test_roots_that_can_meet_are_an_assumption():
    a, b = sp.symbols("a b")
    found = ce.eigen([[a, 1], [0, b]])
    assert [space.roots for space in found.eigenspaces] == [(), ()]
    assert any(condition.subs(a, b) is sp.false for condition in found.assumptions)


@pytest.mark.parametrize(
    "p",
    [
        [1, 0, 0, -sp.Rational(2, 10**60)],  # tiny
        [1, 0, 0, 0, 0, -2 * 10**24, 4 * 10**12, -2],  # two real roots 10⁻⁵⁴ apart
        [1, 0, 0, 0, 0, 2 * 10**24, -4 * 10**12, 2],  # two roots 10⁻⁵⁴ off the real line
        [1, -(10**30), 1, sp.Rational(1, 10**40)],  # far apart in size
    ],
)
def test_close_and_tiny_roots_have_twelve_digits(p):
    polynomial = sp.Poly(p, sp.Symbol("x"), domain=sp.QQ)
    (space,) = ce.eigen(sp.Matrix.companion(polynomial)).eigenspaces
    assert sum(z.imag == 0 for z in space.roots) == polynomial.count_roots()
    with mpmath.workdps(200):
        for root in mpmath.polyroots([mpmath.mpmathify(c) for c in p], 5000, extraprec=2000):
            assert min(abs(z - root) for z in space.roots) <= 1e-13 * abs(root)


def test_the_decimals_shown_are_eigenvectors_with_a_largest_entry_of_one():
    import numpy as np

    values, vectors = np.linalg.eig(np.array(LEVERRIER, dtype=float))
    answer = str(ce.eigen(LEVERRIER)).split("Answer")[1].replace("−", "-")
    for value, vector in zip(values, vectors.T, strict=True):
        assert f"{value.real:.12g}" in answer
        assert all(f"{x.real:.6g}" in answer for x in vector / max(vector, key=abs))


def test_the_exact_roots_of_a_quadratic_stand_beside_their_own_decimals():
    text = str(ce.eigen("1 1; 1 0"))
    assert "1/2 − √5/2 ≈ −0.61803398875" in text
    assert "1/2 + √5/2 ≈ 1.61803398875" in text


@pytest.mark.parametrize("digits", [13, 14, 15, 30])
def test_close_roots_each_get_their_own_eigenvector(digits):
    """A is I plus a tiny multiple of nearly the path matrix, whose eigenvectors are known."""
    e, f = f"1e-{digits}", f"1e-{digits + 10}"
    found = ce.eigen(f"1 {e} 0; {e} 1 {e}; {f} {e} 1")
    shown = [float(x.real) for M in found.spaces[0].numbers for x in M.entries]
    r = 0.5**0.5
    assert [abs(x) for x in shown] == pytest.approx([r, 1, r, 1, 0, 1, r, 1, r], abs=1e-5)
    assert shown[0] < 0 < shown[6]
