import pytest

import charpoly_edu as ce
from tests.matrices import WORKED, example, parse


@pytest.mark.parametrize("name", WORKED)
def test_every_value_of_a_worked_example(name):
    case = WORKED[name]
    d = ce.METHODS[case["method"]](example(name))
    assert list(d.coefficients) == list(parse(case["charpoly"]))
    for label, text in case["values"].items():
        expected = parse(text)
        assert d[label] == (expected if len(expected) > 1 else expected[0]), label
    assert set(case["kinds"]) <= {step.kind for step in d.steps}
