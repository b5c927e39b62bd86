"""Shared by the benchmarks. Run each as ``python -m tests.benchmarks.NAME``."""

import time


def best_seconds(action, repeats=5):
    """The fastest of several runs, which is the least disturbed by other work on the machine."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return min(times)
