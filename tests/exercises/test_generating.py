from contextlib import suppress
from hashlib import sha256
from itertools import product

import pytest
import sympy as sp

import charpoly_edu as ce

PIVOTING = {
    "danilevsky": ["swap", "split"],
    "krylov": ["retry", "derogatory"],
    "eigen": ["swap", "split"],
}
METHODS = ["direct_expansion", "leverrier", "souriau", "undetermined_coefficients", *PIVOTING]
KINDS = [(method, case) for method in METHODS for case in ["regular", *PIVOTING.get(method, [])]]


def test_a_seed_stands_for_the_same_matrix_in_every_release():
    """Printed worksheets and saved progress rely on this. Never update these values."""
    assert ce.exercise("danilevsky", seed=7).matrix.tolist() == [[3, 1, 3], [-1, 0, 1], [0, 1, -3]]
    assert ce.exercise("danilevsky", seed="7") == ce.exercise("danilevsky", seed=7)
    text = ce.exercise("krylov", seed="Žofie, week 4", size=4, case="retry")
    assert text.matrix.tolist() == [[0, 2, -1, -1], [1, 2, 1, 0], [-1, -3, 1, 1], [2, 7, -2, -3]]
    digest = sha256()
    for (method, case), fractions, size, seed in product(
        KINDS, [False, True], [2, 3, 4, 5], range(3)
    ):
        with suppress(ce.InputError):
            found = ce.exercise(method, seed=seed, size=size, case=case, fractions=fractions)
            digest.update(str(found.matrix.tolist()).encode())
    assert digest.hexdigest() == "4de678f9f82e44c46d12acdbc34e3904156428a79466c554e36e0626153fcef3"


def numbers(value):
    if isinstance(value, sp.Poly):
        return value.all_coeffs()
    return list(value) if isinstance(value, sp.MatrixBase) else [value]


@pytest.mark.parametrize("size", [3, 4])
@pytest.mark.parametrize(("method", "case"), KINDS)
def test_an_exercise_can_be_done_by_hand_and_has_its_case(method, case, size):
    for seed in range(15):
        found = ce.exercise(method, seed=seed, size=size, case=case)
        A, d = found.matrix, found.derivation
        assert A.shape == (size, size) and all(x.is_Integer and abs(x) <= 9 for x in A)
        assert not (A.is_upper or A.is_lower)
        assert all(
            x.is_Integer and abs(x) < 1000
            for label in set(d.labels) - {"R"}
            for x in numbers(d[label])
        )
        met = {step.kind for step in d.steps} & {"swap", "split", "retry", "derogatory"}
        assert case in met if case != "regular" else not met


@pytest.mark.parametrize(("method", "case"), KINDS)
def test_seeds_give_different_matrices(method, case):
    assert (
        len({ce.exercise(method, seed=seed, size=4, case=case).matrix for seed in range(300)})
        >= 295
    )


def test_fractions_bring_a_pivot_of_two_or_three():
    for seed in range(20):
        d = ce.exercise("danilevsky", seed=seed, size=4, fractions=True).derivation
        assert max(abs(d[f"U_{k}"][k - 1, k - 1]) for k in (1, 2, 3)) in (2, 3)


@pytest.mark.parametrize(
    ("method", "options", "reason"),
    [
        ("souriau", {"case": "swap"}, "no case 'swap'"),
        ("souriau", {"fractions": True}, "no pivot"),
        ("danilevsky", {"case": "swap", "size": 2}, "left of the pivot"),
        ("krylov", {"case": "derogatory", "size": 2}, "multiples of I"),
        ("krylov", {"size": 6}, "2 to 5"),
        ("gauss", {}, "no method 'gauss'"),
    ],
)
def test_an_impossible_request_is_refused_with_the_reason(method, options, reason):
    with pytest.raises(ce.InputError, match=reason):
        ce.exercise(method, seed=1, **options)
