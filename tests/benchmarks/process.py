"""Time a whole program, start-up included, and take its peak memory. Needs Linux or macOS."""

import multiprocessing
import os
import subprocess
import sys
import time
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def beside(self, peer, name):
        return (
            f"{self.seconds:.2f} s, {self.megabytes:.0f} MB; {self.seconds / peer.seconds:.2f}x the time and "
            f"{self.megabytes / peer.megabytes:.2f}x the memory of {name}"
        )


def python_cost(*arguments, repeats=3):
    """The quickest of several runs. A child starts with its parent's peak, so keep the parent small."""
    costs = []
    for _ in range(repeats):
        start = time.perf_counter()
        command = [sys.executable, *map(str, arguments)]
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            raise subprocess.CalledProcessError(child.returncode, command)
        costs.append(Cost(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)))
    return min(costs)


def in_child(action, *arguments):
    """Make large inputs in another process."""
    child = multiprocessing.Process(target=action, args=arguments)
    child.start()
    child.join()
