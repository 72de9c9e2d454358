"""At the limits there is an answer or a refusal, within a cap on memory and processor time."""

import subprocess
import sys

import pytest

import charpoly_edu as ce

SCRIPT = """
import random, resource
resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
resource.setrlimit(resource.RLIMIT_CPU, (240, 240))
import charpoly_edu as ce
from charpoly_edu.render.html import slides

random.seed(0)
n, size = {order}, 10**{digits}
A = [[random.randint(-size, size) for _ in range(n)] for _ in range(n)]
for name in {methods}:
    try:
        d = ce.METHODS[name](A)
        assert d.trusted and d.coefficients[1] == -sum(A[i][i] for i in range(n))
        assert str(d) and repr(d) and d._repr_markdown_() and slides(d)
        print("answered")
    except ce.TooLargeError:
        print("refused")
"""
FIVE = [name for name in ce.METHODS if name != "direct_expansion"]


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
@pytest.mark.parametrize(
    ("order", "digits", "methods", "outcome"),
    [
        (40, 1, FIVE, "answered"),
        (12, 1, ["direct_expansion"], "answered"),
        (4, 4999, list(ce.METHODS), "answered"),
        (40, 4999, FIVE, "refused"),
    ],
)
def test_the_largest_input(order, digits, methods, outcome):
    script = SCRIPT.format(order=order, digits=digits, methods=methods)
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed.split() == [outcome] * len(methods)


def test_direct_expansion_says_how_many_determinants():
    with pytest.raises(ce.TooLargeError, match="8,191 determinants"):
        ce.direct_expansion([[1] * 13] * 13)


def test_order_41_is_refused():
    with pytest.raises(ce.TooLargeError, match="40"):
        ce.souriau([[1] * 41] * 41)
