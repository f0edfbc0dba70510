"""Runs rivals in turn, so that the machine's moods fall on all of them alike."""

import os
import statistics
import time
from contextlib import contextmanager

ROUNDS = int(os.environ.get("ROUNDS", 7))
CLOCK = time.process_time if os.environ.get("CLOCK") == "cpu" else time.perf_counter
"""Wall time, unless a busy machine calls for CLOCK=cpu."""


class Race:
    """Each rival's answer, from a first round that is not timed, and its times."""

    def __init__(self, rounds=ROUNDS, clock=CLOCK, **rivals):
        self.answers = {name: work() for name, work in rivals.items()}
        self.times = {name: [] for name in rivals}
        for _ in range(rounds):
            for name, work in rivals.items():
                start = clock()
                work()
                self.times[name].append(clock() - start)

    def seconds(self, name):
        return statistics.median(self.times[name])

    def ratio(self, above, below):
        """The median over the rounds of one rival's time ÷ another's."""
        pairs = zip(self.times[above], self.times[below], strict=True)
        return statistics.median(a / b for a, b in pairs)

    def faster(self, title, ours, peer, target=None):
        ratio = self.ratio(peer, ours)
        self._print(title, ours, peer, f"{ratio:.1f} × as fast", target, ratio >= (target or 0))

    def within(self, title, ours, peer, target=None):
        ratio = self.ratio(ours, peer)
        self._print(title, ours, peer, f"{ratio:.2f} × the time", target, ratio <= (target or 0))

    def _print(self, title, ours, peer, ratio, target, met):
        aim = f"  target {target}: {'met' if met else 'MISSED'}" if target else ""
        times = f"{self.seconds(ours):7.4f} s against {self.seconds(peer):7.3f} s"
        print(f"{title:58}{times}  {ratio}{aim}", flush=True)


@contextmanager
def environment(**values):
    before = {name: os.environ.get(name) for name in values}
    os.environ.update(values)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value
