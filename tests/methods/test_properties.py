"""Every method against SymPy, and the identities that its steps must satisfy."""

import os
import subprocess
import sys
from itertools import combinations

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import charpoly_edu as ce
from tests.matrices import ROOT, matrices, parse


def kinds(d):
    return [step.kind for step in d.steps]


@pytest.mark.parametrize("method", ce.METHODS)
@given(A=matrices())
def test_the_polynomial_is_right_and_checked(method, A):
    before = A.copy()
    d = ce.METHODS[method](A)
    assert list(d.coefficients) == A.charpoly().all_coeffs()
    assert d.polynomial.all_coeffs() == list(d.coefficients)
    assert A == before == d.matrix
    assert d.steps[-1].kind == "check" and d.trusted and not d.assumptions
    labels = [step.label for step in d.steps if step.label]
    assert len(set(labels)) == len(labels)


@given(A=matrices())
def test_danilevsky_keeps_similarity(A):
    d, C = ce.danilevsky(A), A
    for k in range(A.rows - 1, 0, -1):
        if f"A_{k}" not in d.labels:
            assert "split" in kinds(d) and C[k:, :k].is_zero_matrix
            break
        if f"J_{k}" in d.labels:
            assert C[k, k - 1] == 0
            C = d[f"J_{k}"] * C * d[f"J_{k}"]
        U, V = d[f"U_{k}"], d[f"V_{k}"]
        assert sp.eye(A.rows) == U * V
        assert d[f"CV_{k}"] == C * V
        assert d[f"A_{k}"] == U * C * V
        C = d[f"A_{k}"]
        assert C.charpoly() == A.charpoly()


@given(A=matrices())
def test_the_largest_pivot_gives_the_same_polynomial(A):
    assert list(ce.danilevsky(A, pivot="largest").coefficients) == A.charpoly().all_coeffs()


@given(A=matrices())
def test_souriau_ends_with_zero(A):
    d, n = ce.souriau(A), A.rows
    assert d[f"B_{n}"].is_zero_matrix
    assert [d[f"q_{k}"] for k in range(1, n + 1)] == A.charpoly().all_coeffs()[1:]


@given(A=matrices(5))
def test_minors_powers_and_values(A):
    n = A.rows
    direct, powers, values = (
        ce.direct_expansion(A),
        ce.leverrier(A),
        ce.undetermined_coefficients(A),
    )
    for k in range(1, n + 1):
        minors = [A.extract(list(c), list(c)).det() for c in combinations(range(n), k)]
        assert direct[f"sigma_{k}"] == sum(minors)
        assert powers[f"s_{k}"] == (A**k).trace()
        assert values[f"D_{k - 1}"] == ((k - 1) * sp.eye(n) - A).det()


@given(A=matrices(6))
def test_krylov_solves_its_system_and_knows_a_derogatory_matrix(A):
    d, n = ce.krylov(A), A.rows
    r = d["V"].cols
    assert d["V"].rank() == r
    assert d["V"] * d["c"] == -(A**r) * d["v_0"]
    powers = sp.Matrix([list(A**k) for k in range(n)])
    assert ("derogatory" in kinds(d)) == (powers.rank() < n) == (r < n)


@given(A=matrices(6), data=st.data())
def test_krylov_finishes_from_any_start(A, data):
    entries = st.lists(st.integers(-1, 1), min_size=A.rows, max_size=A.rows).filter(any)
    start = data.draw(entries)
    d = ce.krylov(A, start=start)
    assert list(d["v_0"]) == start
    assert list(d.coefficients) == A.charpoly().all_coeffs()


def test_a_diagonal_matrix_needs_a_maximal_vector():
    d = ce.krylov(sp.diag(1, 2, 3))
    assert kinds(d).count("retry") == 2 and "derogatory" not in kinds(d)
    assert list(d["v_0"]) == [1, 1, 1]


def test_swaps_and_splits_mix():
    A = parse("1 2 3 1 0 2; 0 1 2 0 1 1; 3 0 2 1 1 0; 0 0 0 1 2 3; 0 0 0 0 1 2; 0 0 0 4 0 1")
    d = ce.danilevsky(A)
    assert [kind for kind in kinds(d) if kind in ("swap", "split")] == ["swap", "split", "swap"]
    assert list(d.coefficients) == A.charpoly().all_coeffs()


def test_lists_and_arrays_are_left_alone():
    rows, array = [[1, 2], [3, 4]], np.array([[1, 2], [3, 4]])
    for method in ce.METHODS.values():
        assert method(rows).coefficients == method(array).coefficients == (1, -5, -2)
    assert rows == array.tolist() == [[1, 2], [3, 4]]


def test_the_properties_hold_without_flint():
    env = {**os.environ, "SYMPY_GROUND_TYPES": "python"}
    files = [__file__, "tests/methods/test_worked_examples.py"]
    command = [sys.executable, "-m", "pytest", "-q", *files, "-k", "not without_flint"]
    result = subprocess.run(command, env=env, cwd=ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
