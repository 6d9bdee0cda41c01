"""Engines that misbehave. A spawned child imports them by name."""

import os
import time

import numpy as np

from dimacs_bench.algorithms.engines.answer import Answer


def never_ending(pid_file, report):
    pid_file.write_text(str(os.getpid()))
    report(Answer(np.array([4, 5]), 0))
    report(Answer(None, 1))
    time.sleep(600)


def talkative(report):
    print("some noise", flush=True)
    report(Answer(np.arange(10**5), 1))
    return Answer(np.arange(10**5 - 1), 7, is_finished=True)


def short_of_memory(report):
    raise MemoryError("no room")


def dying(report):
    report(Answer(None, 3))
    os._exit(9)
