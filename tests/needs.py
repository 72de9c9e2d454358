import os

import pytest


def missing(message):
    """Skip the test for want of a program; but in CI, where it must be there, fail."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
