"""Runs sampling, calibration and settlement on a Dask cluster.

Tasks carry their own seeds, and their results are taken in order. So the numbers are those of a
run on threads, whichever worker does a task, and however often.
"""

import logging
import pickle
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, TypeVar

from kijun import tasks
from kijun.errors import KijunError, refuse
from kijun.version import VERSION

T = TypeVar("T")

CONNECTING = 3.0
"""Seconds for the scheduler to answer."""
WITHOUT_WORKERS = 60.0
"""Seconds that a run waits while the cluster has no worker."""
_BUNDLE = 0.25
"""Seconds of work to send at a time, beside which the scheduler's own time is small."""
_MOST_IN_A_BUNDLE = 32
_LOOK_EVERY = 1.0


@contextmanager
def cluster(scheduler: str) -> Iterator[None]:
    """Send the long work of the block to the Dask scheduler at an address.

    with kijun.cluster("tcp://scheduler:8786"):
        kijun.reliability(...)
    """
    client, log = _connect(scheduler), logging.getLogger("distributed.client")

    def without_traceback(record: logging.LogRecord) -> bool:
        """Dask logs one when the scheduler goes away, beside the error that we raise."""
        return not record.exc_info

    log.addFilter(without_traceback)
    try:
        with tasks.using(_Dask(client, scheduler)):
            yield
    finally:
        with suppress(OSError):
            client.close(timeout=CONNECTING)
        log.removeFilter(without_traceback)


def _connect(address: str) -> Any:
    # Without an address, Dask would start a cluster of its own.
    if not isinstance(address, str) or not address.strip():
        raise refuse("the scheduler's address is missing", help="write it like tcp://HOST:8786")
    try:
        from distributed import Client
    except ImportError:
        hint = "in Kijun's source folder, run: pip install '.[cluster]'"
        raise refuse("a scheduler needs Dask", help=hint) from None
    try:
        return Client(address, timeout=CONNECTING, set_as_default=False)
    except (OSError, RuntimeError) as error:
        hint = "see that `dask scheduler` runs there, or leave the scheduler out to use threads"
        raise refuse(f"no Dask scheduler answers at {address}", help=hint) from error
    except (ValueError, TypeError) as error:
        hint = "write it like tcp://HOST:8786"
        raise refuse(f"cannot use `{address}` as a scheduler: {error}", help=hint) from error


@dataclass(frozen=True)
class _Dask:
    client: Any
    address: str

    def run(self, work: Iterable[Callable[[], T]]) -> Iterator[T]:
        waiting = iter(work)
        first = list(islice(waiting, 2))
        if len(first) < 2:  # nothing to share out
            yield from (task() for task in first)
            return
        waiting, size = chain(first, waiting), 1
        running: deque[Any] = deque()
        try:
            room, looked = self._room(), time.monotonic()
            while True:
                if time.monotonic() - looked > _LOOK_EVERY:  # workers may come and go
                    room, looked = self._room(), time.monotonic()
                while len(running) < room and (bundle := list(islice(waiting, size))):
                    sent = pickle.dumps(bundle, pickle.HIGHEST_PROTOCOL)
                    running.append(self.client.submit(_kijun, VERSION, sent, pure=False))
                if not running:
                    return
                results, seconds = self._result(running[0])
                running.popleft()
                fitting = int(_BUNDLE * len(results) / max(seconds, 1e-6))
                size = max(1, min(fitting, 2 * len(results), _MOST_IN_A_BUNDLE))
                yield from results
        except KijunError:
            raise
        except Exception as error:
            if explained := self._explained(error):
                raise explained from error
            raise
        finally:
            for future in running:
                future.release()

    def _threads(self) -> int:
        if self.client.status != "running":
            raise ConnectionError
        return sum(self.client.nthreads(callback_timeout=10 * CONNECTING).values())

    def _room(self) -> int:
        """How many bundles to keep under way."""
        return 3 * max(1, self._threads())

    def _result(self, future: Any) -> tuple[list[Any], float]:
        manned = time.monotonic()
        while True:
            with suppress(TimeoutError):
                return future.result(timeout=_LOOK_EVERY)  # type: ignore[no-any-return]
            if self._threads():
                manned = time.monotonic()
            elif time.monotonic() - manned > WITHOUT_WORKERS:
                hint = f"start some with `dask worker {self.address}`"
                raise refuse(f"the scheduler at {self.address} has no workers", help=hint)

    def _explained(self, error: Exception) -> KijunError | None:
        from concurrent.futures import CancelledError

        from distributed import KilledWorker

        if isinstance(error, KilledWorker):
            message = f"workers of {self.address} died again and again on one task"
            return refuse(message, help="see their logs; they may lack memory")
        if isinstance(error, ImportError):
            message = f"the cluster at {self.address} lacks a package: {error}"
            return refuse(message, help=f"install kijun {VERSION} on its scheduler and workers")
        if isinstance(error, OSError | CancelledError) or self.client.status != "running":
            return refuse(f"the connection to the scheduler at {self.address} was lost")
        return None


def _kijun(version: str, bundle: bytes) -> tuple[list[Any], float]:
    """What a worker does. Dask shows its tasks under this function's name."""
    if version != VERSION:
        message = f"a worker has kijun {VERSION}, but this is kijun {version}"
        raise refuse(message, help="install the same version everywhere")
    work, start = pickle.loads(bundle), time.perf_counter()
    with tasks.using(tasks.Threads(1)):
        return [task() for task in work], time.perf_counter() - start
