"""Surds, complex numbers and parameters, in all six methods."""

import pytest
import sympy as sp

import charpoly_edu as ce
from tests.matrices import parse

a, t = sp.symbols("a t")
MATRICES = [
    "a 1 2; 3 a**2 1; 1 a 0",
    "cos(t) -sin(t) 0; sin(t) cos(t) 0; 0 0 1",
    "cos(t) sin(t) 1; sqrt(2) a 0; sin(t) 1 2",
    "exp(t) 1 0; exp(-t) exp(2*t) 1; 1 exp(t/2) 0",
    "sqrt(2) sqrt(3) sqrt(5); sqrt(6) sqrt(7) sqrt(10); sqrt(11) sqrt(13) I",
    "1+I 2 I; 0 1-I 3; 2*I 1/2 0",
    "sqrt(a) 1 a; 1 sqrt(a**2+1) 0; sqrt(a) 2 1/a",
    "2**(1/3) 1 0; log(2) 2**(2/3) pi; 1 sqrt(2) 1",
    "a 1 0 0 2; 1 a 1 0 0; 0 1 a 1 0; 0 0 1 a 1; 3 0 0 1 1/a",
    "cosh(t) sinh(t); sinh(t) cosh(t)",
    "a b c; d e f; g h k",
]
ZEROS = [
    "sin(t)**2+cos(t)**2-1",
    "(sqrt(2)+sqrt(3))**2-5-2*sqrt(6)",
    "sqrt(3+2*sqrt(2))-1-sqrt(2)",
    "sin(2*t)-2*sin(t)*cos(t)",
    "tan(t)*cos(t)-sin(t)",
    "log(4)-2*log(2)",
    "(a+1)**2-a**2-2*a-1",
    "(1+I)**2-2*I",
    "exp(I*t)-cos(t)-I*sin(t)",
]


def assert_right(d, A):
    """Compare at a point, with the polynomial of the matrix of numbers."""
    point = {s: sp.Rational(7 + 3 * i, 11) for i, s in enumerate(sorted(A.free_symbols, key=str))}
    numbers = A.subs(point).evalf(60)
    for found, expected in zip(d.coefficients, numbers.charpoly().all_coeffs(), strict=True):
        assert abs(sp.N(found.subs(point) - expected, 50)) < 1e-35


@pytest.mark.parametrize("method", ce.METHODS)
@pytest.mark.parametrize("text", MATRICES)
def test_the_polynomial_is_right(method, text):
    A = parse(text)
    d = ce.METHODS[method](A)
    assert_right(d, A)
    assert d.trusted and "Answer" in str(d)
    assert method in ("danilevsky", "krylov") or not d.assumptions


@pytest.mark.parametrize("zero", ZEROS)
def test_a_pivot_that_is_zero_in_disguise_is_found(zero):
    A = parse(f"1 2 3; 4 5 6; 7 {zero} 8")
    d = ce.danilevsky(A)
    assert d.steps[1].kind == "swap"
    assert_right(d, A)
    assert "retry" in {step.kind for step in ce.krylov(parse(f"1 2; {zero} 3")).steps}


def test_a_pivot_that_is_zero_only_for_some_values_is_not_taken_for_zero():
    d = ce.danilevsky(parse("1 2; sqrt(a**2)-a 3"))
    assert "split" not in {step.kind for step in d.steps}


@pytest.mark.parametrize("method", [ce.danilevsky, ce.krylov])
def test_a_pivot_that_may_vanish_is_stated(method):
    d = method("1 2; a-1 3")
    assert d.assumptions == (sp.Ne(a - 1, 0),)
    assert "assuming that  a − 1 ≠ 0" in str(d).split("Answer")[0]
    assert not method("1 2; exp(t) 3").assumptions


@pytest.mark.parametrize("name", ["λ", "lambda", "lamda", "x"])
def test_an_entry_is_never_the_variable(name):
    s = sp.Symbol(name)
    d = ce.souriau([[s, 1], [0, sp.Symbol("x")]])
    assert d.polynomial.gen not in d.matrix.free_symbols
    assert d.polynomial.eval(s) == 0
    assert ("K(λ)" in str(d)) == (name == "x")


def test_a_denominator_that_is_zero_in_disguise_is_refused():
    with pytest.raises(ce.InputError, match=r"[Rr]ow 2, column 1"):
        ce.souriau([[1, 2], [1 / (sp.sin(t) ** 2 + sp.cos(t) ** 2 - 1), 3]])


@pytest.mark.parametrize("method", [ce.danilevsky, ce.krylov])
def test_swelling_is_refused_and_another_method_named(method):
    A = sp.Matrix(4, 4, sp.symbols("a:16"))
    with pytest.raises(ce.TooLargeError, match="souriau"):
        method(A)
    assert sp.expand(ce.souriau(A).coefficients[-1] - A.det(method="laplace")) == 0
