"""Recording, rendering and importing, each beside the nearest thing that there is without us."""

import compileall
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import sympy as sp
from sympy.core.cache import clear_cache

import charpoly_edu as ce
from benchmarks.results import Result, random_matrix, ratio, side_by_side
from charpoly_edu.render.html import slides
from charpoly_edu.render.latex import Latex

LEVERRIER = [[1, 2, 1, -1], [1, 0, 2, 1], [2, 1, -1, 3], [4, -5, 0, 4]]


def on_each(matrices: list[Any], function: Callable[[Any], object]) -> Callable[[int], object]:
    return lambda turn: function(matrices[turn])


def slowest(
    measure: str,
    jobs: dict[str, Callable[[int], object]],
    against: Callable[[int], object],
    rounds: int,
    target: float,
) -> Result:
    theirs, *ours = side_by_side([against, *jobs.values()], rounds)
    worst, name = max(zip(ours, jobs, strict=True))
    return ratio(f"{measure}; slowest: {name}", worst, theirs, target)


def recording() -> Iterator[Result]:
    for n, rounds, target in ((4, 201, 2), (8, 101, 5), (40, 7, 200)):
        timed = partial(on_each, [random_matrix(n, seed) for seed in range(rounds + 1)])
        jobs = {name: timed(f) for name, f in ce.METHODS.items() if name != "direct_expansion"}
        against = timed(lambda A: sp.Matrix(A).charpoly())
        yield slowest(
            f"Recording, n = {n}, against SymPy's `charpoly`", jobs, against, rounds, target
        )


def rendering() -> Iterator[Result]:
    if not find_spec("nacal"):
        print("nacal is not installed, so rendering is not compared.", file=sys.stderr)
        return
    import nacal

    def stepwise_determinant(A: list[list[int]]) -> str:
        return str(nacal.Determinante(nacal.Matrix(A) - sp.Symbol("lamda") * nacal.I(4)).tex)

    def rendered(name: str, A: list[list[int]]) -> object:
        return slides(ce.METHODS[name](A))

    timed = partial(on_each, [random_matrix(4, seed) for seed in range(12)])
    jobs = {name: timed(partial(rendered, name)) for name in ce.METHODS}
    yield slowest(
        "Recording and rendering, n = 4, against `nacal`",
        jobs,
        timed(stepwise_determinant),
        11,
        0.1,
    )


def eigenvectors() -> Iterator[Result]:
    def ours(_: int) -> object:
        clear_cache()  # or each round after the first would only look its answer up
        return slides(ce.eigen(LEVERRIER))

    def theirs(_: int) -> str:
        clear_cache()
        return str(sp.latex(sp.Matrix(LEVERRIER).eigenvects()))

    mine, sympys = side_by_side([ours, theirs], 5)
    yield ratio("`eigen`, rendered, against `latex(eigenvects())`", mine, sympys, 0.25)
    found = ce.eigen(LEVERRIER)
    answer = "".join(Latex(found.variable, decimals=False).rows(found.summary[1:]))
    short, long = len(answer), len(theirs(0))
    yield Result(
        "The length of that answer in LaTeX",
        short / long,
        0.1,
        detail=f"{short} / {long} characters",
    )


def importing() -> Iterator[Result]:
    def start(module: str, _: int) -> None:
        subprocess.run([sys.executable, "-c", f"import {module}"], check=True)

    compileall.compile_dir(Path(ce.__file__).parent, quiet=1)  # as an installation does
    ours, sympys = side_by_side([partial(start, "charpoly_edu"), partial(start, "sympy")], 15)
    yield ratio("`import charpoly_edu` against `import sympy`", ours, sympys, 1.3)
