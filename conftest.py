"""Settings for the tests, the doctests and the notebooks alike."""

import os

from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

# A learner's saved progress must not change what a notebook shows, nor be changed by a test.
os.environ["CHARPOLY_EDU_PROGRESS"] = "off"
os.environ["TQDM_DISABLE"] = "1"  # whether a progress bar shows depends on the machine
