"""What a stepper sends, and the memory that it takes, each in a process of its own."""

import gc
import json
import resource
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import psutil
from ipywidgets.widgets.widget import _instances

import charpoly_edu as ce
from benchmarks.results import Result, random_matrix

MEGABYTE = 1e6


def sent_and_peak(name: str, n: int) -> tuple[int, int]:
    """The bytes of the widget's state, scripts and styles included, and of its static form."""
    stepper = ce.Stepper(ce.METHODS[name](random_matrix(n, 0)))
    messages = [stepper.get_state(), stepper._repr_mimebundle_()]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return len(json.dumps(messages, ensure_ascii=False).encode()), peak * (
        1 if sys.platform == "darwin" else 1024
    )


def explorer_growth() -> tuple[int, float]:
    explorer, readings = ce.Explorer(), []
    for seeds in (range(50), range(50, 250)):  # the first fifty fill the caches
        for seed in seeds:
            explorer.text = str(random_matrix(3 + seed % 4, seed))
        gc.collect()
        readings.append((len(_instances), psutil.Process().memory_info().rss))
    (widgets, memory), (more_widgets, more_memory) = readings
    return more_widgets - widgets, (more_memory - memory) / MEGABYTE


def sizes() -> Iterator[Result]:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for n, target in ((4, 0.15), (8, 1), (40, 5)):
            names = [name for name in ce.METHODS if n <= 12 or name != "direct_expansion"]
            found = {name: pool.submit(sent_and_peak, name, n).result() for name in names}
            sent, name = max((sent, name) for name, (sent, _) in found.items())
            yield Result(
                f"A stepper's data, n = {n}; largest: {name}", sent / MEGABYTE, target, " MB"
            )
        peak, name = max((peak, name) for name, (_, peak) in found.items())
        yield Result(
            f"Peak memory with a stepper, n = 40; largest: {name}", peak / MEGABYTE, 500, " MB"
        )
        widgets, megabytes = pool.submit(explorer_growth).result()
    yield Result("Widgets left by 200 changes in the Explorer", widgets, 0, "")
    yield Result("Memory gained in those 200 changes", megabytes, 2, " MB")
