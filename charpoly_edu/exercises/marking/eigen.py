"""Mark eigenvalues, in any order, and eigenvectors, in any scaling and any basis."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import sympy as sp

from charpoly_edu.core.arithmetic import Expr, to_sympy
from charpoly_edu.core.errors import InputError
from charpoly_edu.core.exact import exact_arithmetic
from charpoly_edu.core.matrix import Matrix
from charpoly_edu.core.polynomial import Polynomial
from charpoly_edu.core.recorder import Recorder
from charpoly_edu.core.roots import precise_to_sympy
from charpoly_edu.exercises.marking.answers import Answer, AnswerReader, Typed
from charpoly_edu.exercises.marking.judging import Script
from charpoly_edu.exercises.marking.marks import Mark, where
from charpoly_edu.exercises.marking.messages import CARRIED, RIGHT, ROUNDED
from charpoly_edu.exercises.marking.vectors import Columns, at_a_root, in_lambda
from charpoly_edu.methods.eigenspaces import Space
from charpoly_edu.methods.eigenvalues import RootsOf, eigenvalues
from charpoly_edu.solving.eigen import eigen

LABEL = re.compile(r"eigenvalues|(factor|y|w)_([0-9]{1,2})|w\((.+)\)")


class Root(NamedTuple):
    factor: int
    """The index of the factor whose root it is."""
    exact: Expr | None
    number: Expr | None
    multiplicity: int


def roots_in(found: Sequence[RootsOf]) -> list[Root]:
    return [
        Root(
            i,
            entry.exact[j] if entry.exact else None,
            precise_to_sympy(entry.numbers[j]) if entry.numbers else None,
            entry.algebraic,
        )
        for i, entry in enumerate(found)
        for j in range(entry.factor.degree)
    ]


class EigenMarker:
    """Goes on from a script that holds the steps up to K and T."""

    def __init__(self, script: Script) -> None:
        self.script, self.reading = script, script.problem.reading
        self.reader = AnswerReader(script.problem)
        self.spaces = eigen(self.reading).spaces
        self.roots = roots_in([space.roots for space in self.spaces])
        self.n = script.problem.A.order
        self.own = script.followers[0].values if script.first_error else {}

    def marks(self, sources: Mapping[str, Any]) -> Iterator[tuple[str, Mark]]:
        for label in sorted(
            sources, key=lambda x: (x != "eigenvalues", x.partition("_")[2], x[0] == "w")
        ):
            try:
                yield label, self._mark(label, sources[label])
            except InputError as error:
                yield label, Mark("unreadable", str(error))

    def _mark(self, label: str, source: Any) -> Mark:
        match = LABEL.fullmatch(label)
        if not match or label == "eigenvalues":
            return self._eigenvalues(self.reader.table(source, (1, self.n)).cells)
        if match[3]:
            (typed,) = self.reader.table(match[3], (1, 1)).cells[:1]
            if not (found := _identify(typed, self.roots)):
                return self._at_a_stranger(typed, source)
            return self._basis(source, self.spaces[found[0].factor], [found[0]])
        index = int(match[2]) - 1
        if not 0 <= index < len(self.spaces):
            return Mark("wrong", f"K has only {len(self.spaces)} different factors.")
        space, roots = self.spaces[index], [r for r in self.roots if r.factor == index]
        if match[1] == "factor":
            return self._factor(source, space.roots.factor)
        return self._basis(source, space, roots, of_F=match[1] == "y")

    def _eigenvalues(self, cells: Sequence[Typed]) -> Mark:
        mark = _compare_roots(cells, self.roots)
        if mark.verdict != "wrong":
            return mark
        if _compare_roots([-cell for cell in cells], self.roots).verdict != "wrong":
            advice = "Every sign is the opposite one: the factor λ − a has the root +a."
            return Mark("wrong", advice, mark.cells, "the signs of the roots")
        K = self.own.get("K")
        if (
            K
            and K.degree
            and _compare_roots(
                cells, roots_in(eigenvalues(K.made_monic(), Recorder(K.arithmetic)))
            ).verdict
            != "wrong"
        ):
            return CARRIED
        return mark

    def _factor(self, source: Any, factor: Polynomial) -> Mark:
        cells = self.reader.polynomial(source, factor.degree).cells
        wanted = [to_sympy(c) for c in factor.coefficients]
        if len(cells) == len(wanted) and all(
            _equal(c.value, w * cells[0].value) for c, w in zip(cells, wanted, strict=True)
        ):
            return RIGHT
        return Mark(
            "wrong", "This is not that factor of K. They are numbered by degree, then by root."
        )

    def _columns(self, source: Any) -> list[Answer]:
        """The ways to take the answer as columns: a square one may list its vectors as rows."""
        answer = self.reader.table(source, (self.n, 1), in_lambda=True)
        ways = [way for way in (answer, answer.transposed()) if way.shape[0] == self.n]
        if not ways:
            raise InputError(f"Each vector should have {self.n} entries.")
        return ways

    def _basis(
        self, source: Any, space: Space, roots: Sequence[Root], *, of_F: bool = False
    ) -> Mark:
        A, F = self.reading.matrix, _companion(self.script.truth.expected["K"])
        ways = self._columns(source)

        def read_for(M: sp.Matrix) -> Columns:
            uses_lambda = any(cell.value.has(self.reader.variable) for cell in ways[0].cells)
            if uses_lambda:
                return max(in_lambda(way, M, space.roots.factor) for way in ways)
            return max(at_a_root(way, M, root.exact, root.number) for way in ways for root in roots)

        reading = read_for(F if of_F else A)
        if reading.solves:
            return _of_rank(reading, 1 if of_F else space.basis.width)
        if (T := self.own.get("T")) and any(
            self._follows(way, T, r.exact) for way in ways for r in roots
        ):
            return CARRIED
        for M, mistake, advice in [
            (
                F,
                "y in place of T·y",
                "This is an eigenvector of F. Multiply it by T to get one of A.",
            ),
            (
                A.T,
                "an eigenvector of the transpose",
                "This solves the system made of the columns of A. Each equation comes from a row.",
            ),
            (-A, "the sign of λ", "This is an eigenvector for −λ. The system is (λI − A)x = 0."),
        ]:
            if read_for(M).solves:
                return Mark("wrong", advice, reading.cells, mistake)
        place = (
            f" {where(reading.cells, is_vector=True)[:-1]}, if the others stand."
            if reading.cells
            else ""
        )
        return Mark(
            "wrong",
            f"Multiplying by {'F' if of_F else 'A'} does not give λ times this.{place}",
            reading.cells,
        )

    def _at_a_stranger(self, typed: Typed, source: Any) -> Mark:
        T, K = self.own.get("T"), self.own.get("K")
        if (
            T
            and K
            and _equal(K.as_sympy().as_expr().xreplace({self.reader.variable: typed.value}), 0)
            and any(self._follows(way, T, typed.value) for way in self._columns(source))
        ):
            return CARRIED
        return Mark("wrong", "The number in this label is not an eigenvalue.")

    def _follows(self, columns: Answer, T: Matrix, root: Expr | None) -> bool:
        """Tell whether the answer is a multiple of the student's own T·y."""
        if root is None or columns.shape[1] != 1:
            return False
        w = T.as_sympy() * sp.Matrix([root**k for k in reversed(range(self.n))])
        x = [cell.value for cell in columns.cells]
        return (
            any(x)
            and any(w)
            and all(_equal(x[i] * w[j], x[j] * w[i]) for i in range(self.n) for j in range(i))
        )


def _companion(K: Polynomial) -> sp.Matrix:
    return sp.Matrix([[-to_sympy(p) for p in K.coefficients[1:]], *sp.eye(K.degree).tolist()[:-1]])


def _equal(x: Expr, y: Expr) -> bool:
    difference = sp.S(x - y)
    arithmetic = exact_arithmetic([difference])
    return arithmetic.is_zero(arithmetic.convert(difference))


def _identify(cell: Typed, roots: Sequence[Root]) -> tuple[Root, bool] | None:
    """Find the root that is meant, and say whether it is given exactly."""
    for root in roots:
        if root.exact is not None:
            if _equal(cell.value, root.exact):
                return root, True
        elif _is_in_radicals(cell.value, root.number):
            return root, True
    near = (
        r
        for r in roots
        if r.number is not None and cell.could_be_rounded(r.number if r.exact is None else r.exact)
    )
    return next(((root, False) for root in near), None)


def _is_in_radicals(value: Expr, number: Expr | None) -> bool:
    """A root of a cubic or quartic may be given by a formula."""
    if number is None or not (value.is_number and value.atoms(sp.Pow, sp.Function)):
        return False
    return bool(abs(sp.N(value, 30) - number) < 1e-18 * abs(number))


def _compare_roots(cells: Sequence[Typed], roots: Sequence[Root]) -> Mark:
    """Each root may be listed once, or as often as its multiplicity."""
    counts: Counter[Root] = Counter()
    strangers, exact = [], True
    for j, cell in enumerate(cells, 1):
        # Two close roots can round to the same digits: the one not yet listed is meant.
        if found := _identify(
            cell, sorted(roots, key=lambda root: counts[root] >= root.multiplicity)
        ):
            counts[found[0]] += 1
            exact &= found[1]
        else:
            strangers.append(j)
    if strangers:
        places = ", ".join(map(str, strangers))
        return Mark(
            "wrong",
            f"Not a root of K: number {places} in your list.",
            tuple((1, j) for j in strangers),
        )
    if len(counts) < len(set(roots)):
        return Mark("wrong", "These are eigenvalues, but at least one more is missing.")
    if max(counts.values()) > 1 and any(counts[root] != root.multiplicity for root in roots):
        return Mark("wrong", "These are the eigenvalues, but not with these multiplicities.")
    return RIGHT if exact else ROUNDED


def _of_rank(reading: Columns, dimension: int) -> Mark:
    if reading.rank < reading.width:
        if reading.width == 1:
            advice = "Zero solves the system for any λ, so it does not count as an eigenvector."
            return Mark("wrong", advice, (), "the zero vector")
        return Mark("wrong", "These vectors are not independent.", (), "dependent vectors")
    if reading.rank < dimension:
        advice = (
            "That much is right, but the eigenspace is larger: there is a vector for each free "
            "unknown."
        )
        return Mark("wrong", advice, (), "an incomplete basis")
    return RIGHT if reading.exact else ROUNDED
