"""The counts against closed forms, each derived from the textbook's description of the method."""

from math import comb

import pytest

import charpoly_edu as ce
from tests.matrices import LEVERRIER

ORDERS = range(2, 10)


@pytest.fixture(scope="module")
def counts():
    return ce.lab.operation_counts(ORDERS)


def plus(*triples):
    return tuple(map(sum, zip(*triples, strict=True)))


def scaled(k, triple):
    return tuple(k * x for x in triple)


def determinant(m):
    if m == 1:
        return (0, 0, 0)
    if m <= 4:  # m cofactors, m products, m − 1 sums
        return plus(scaled(m, determinant(m - 1)), (m - 1, m, 0))
    updates = (m - 1) * m * (2 * m - 1) // 6
    return (updates, updates + m - 1, comb(m, 2))


def traces_of_powers(n):
    """n − 1 matrix products, n traces and n divisions."""
    return ((n - 1) * n * n * (n - 1) + n * (n - 1), (n - 1) * n**3, n)


def leverrier(n):
    return plus(traces_of_powers(n), (comb(n, 2), comb(n, 2), 0))


def souriau(n):
    return plus(traces_of_powers(n), (n * (n - 1), 0, 0))


def danilevsky(n):
    return (n * (n - 1) ** 2, n * n * (n - 1), n * (n - 1))


def krylov(n):
    # A·e₁ is a column of A, and the first column of V needs no elimination.
    products = ((n - 1) * n * (n - 1), (n - 1) * n * n, 0)
    updates = sum(rows * (rows + 1) for rows in range(1, n - 1))
    back = (comb(n, 2), comb(n, 2), n - 1)
    return plus(products, (updates, updates, comb(n - 1, 2)), back)


def direct_expansion(n):
    minors = [scaled(comb(n, k), determinant(k)) for k in range(1, n + 1)]
    return plus(*minors, (2**n - 1 - n, 0, 0))


def undetermined_coefficients(n):
    # Gauss–Jordan on [S | I]: each pivot row has m entries to divide, as I fills up from the left.
    # Subtracting from a zero of I is free, and so is multiplying by one.
    m = n - 1
    inversion = (m * (m - 1) ** 2, m * m * (m - 1), m * m)
    shifts, right_side, product = (n * m, 0, 0), (2 * m, 0, 0), (m * (m - 1), m * m, 0)
    if n == 2:  # S is [1], so there is nothing to invert or to multiply by
        inversion = product = (0, 0, 0)
    return plus(scaled(n, determinant(n)), shifts, inversion, right_side, product)


FORMS = [direct_expansion, leverrier, souriau, undetermined_coefficients, danilevsky, krylov]


@pytest.mark.parametrize("form", FORMS)
def test_the_count_has_its_closed_form(counts, form):
    assert {n: tuple(cost) for n, cost in counts[form.__name__].items()} == {
        n: form(n) for n in ORDERS
    }


@pytest.mark.parametrize(("form", "power"), list(zip(FORMS[1:], [4, 4, 4, 3, 3], strict=True)))
def test_the_closed_forms_grow_as_theory_says(form, power):
    assert sum(form(400)) / sum(form(200)) == pytest.approx(2**power, rel=0.03)


def test_danilevsky_wins_from_order_four(counts):
    assert counts.cheapest_from("danilevsky") == 4
    assert counts.cheapest_from("souriau") is None
    assert all(min(FORMS, key=lambda form: sum(form(n))) is danilevsky for n in range(4, 41))


def test_each_step_has_its_cost_and_checks_have_none():
    d = ce.souriau(LEVERRIER, arithmetic="counted")
    assert tuple(d.step("A_2").operations) == (48, 64, 0)
    assert all(step.operations.total == 0 for step in d.steps if step.kind == "check")
    assert "Cost: 48 additions, 64 multiplications" in " ".join(str(d).split())
    assert tuple(d.operations) == souriau(4)  # printing has added nothing
