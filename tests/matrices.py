"""Matrices for the tests: the worked examples, and generated ones rich in exceptional cases."""

import json
from pathlib import Path

import sympy as sp
from hypothesis import strategies as st

ROOT = Path(__file__).parents[1]
WORKED = json.loads((ROOT / "tests" / "worked_examples.json").read_text(encoding="utf-8"))


def parse(text):
    """Read "1 2; 3 4" without the reader under test."""
    rows = [[sp.sympify(x, rational=True) for x in row.split()] for row in text.split(";")]
    return sp.ImmutableMatrix(rows)


def example(name):
    return parse(WORKED[name]["matrix"])


LEVERRIER = example("leverrier-4")

INTEGERS = st.integers(-9, 9)
FRACTIONS = st.builds(sp.Rational, INTEGERS, st.integers(1, 4))
SPARSE = st.sampled_from([0, 0, 0, 0, 0, 0, 1, -1, 2, 3])


def filled(n, entries):
    return st.lists(entries, min_size=n * n, max_size=n * n).map(lambda x: sp.Matrix(n, n, x))


@st.composite
def disguised(draw, A):
    """A similar matrix, by a few row additions and a permutation."""
    A, n = sp.Matrix(A), A.rows
    for _ in range(draw(st.integers(0, 2 * n - 2))):
        i, j = draw(st.permutations(range(n)))[:2]
        m = draw(st.sampled_from([-1, 1, 2]))
        A[i, :] += m * A[j, :]
        A[:, j] -= m * A[:, i]
    order = draw(st.permutations(range(n)))
    return A.extract(order, order)


@st.composite
def jordan_blocks(draw, n):
    """Pairs of an eigenvalue and a size. Few eigenvalues, so that they repeat."""
    blocks = []
    while n:
        blocks.append((draw(st.integers(-1, 2)), draw(st.integers(1, min(n, 3)))))
        n -= blocks[-1][1]
    return blocks


def jordan(blocks):
    return sp.diag(*(sp.Matrix.jordan_block(size, value) for value, size in blocks))


@st.composite
def matrices(draw, largest=8):
    n = draw(st.integers(1, largest))
    kind = draw(st.sampled_from(["dense", "fractions", "sparse", "block", "nilpotent", "jordan"]))
    if kind == "jordan":
        return draw(disguised(jordan(draw(jordan_blocks(n)))))
    entries = {"fractions": FRACTIONS, "sparse": SPARSE}.get(kind, INTEGERS)
    A = draw(filled(n, entries))
    if kind == "nilpotent":
        return draw(disguised(A.upper_triangular(1)))
    if kind == "block":
        for cut in draw(st.lists(st.integers(1, n), min_size=1, max_size=3)):
            A[cut:, :cut] = sp.zeros(n - cut, cut)
    return A
