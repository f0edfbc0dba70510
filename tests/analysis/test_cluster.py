"""A real scheduler and real workers, on loopback, give the numbers of a run on threads."""

import socket
import sys
from functools import partial

import pytest

import kijun
from kijun import tasks
from kijun.analysis import cluster
from kijun.solvers.progress import reporting
from kijun.solvers.settlement_field import SOLVER
from tests.solvers.kernels import run
from tests.solvers.sites import reclamation
from tests.support import SECTIONS, refusal

distributed = pytest.importorskip("distributed")

WALL = {"B": 2.73, "depth": 4.5, "tide_range": 1.8, "H": 8.5}


@pytest.fixture(scope="module")
def processes():
    """One scheduler and two worker processes."""
    with (
        pytest.MonkeyPatch.context() as patch,
        distributed.Client(_start(patch, n_workers=2), set_as_default=False) as client,
    ):
        yield client
        client.cluster.close()


def _start(patch, **options):
    patch.setenv("KIJUN_FAST", "never")
    return distributed.LocalCluster(
        host="127.0.0.1", dashboard_address="127.0.0.1:0", threads_per_worker=1, **options
    )


def tasks_done(client):
    return client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks)


def both_ways(client, work):
    expected, before = work(), tasks_done(client)
    with kijun.cluster(client.scheduler.address):
        found = work()
    assert tasks_done(client) > before
    return found, expected


@pytest.mark.parametrize("method", ["mc", "auto", "subset"])
def test_sampling(method, processes):
    def work():
        designs = WALL | {"B": [2.73, 4.2]}
        options = {"check": "sliding", "method": method, "seed": 5, "design_point": "sampled"}
        return kijun.reliability("quay-wall", designs, **options).to_json()

    found, expected = both_ways(processes, work)
    assert found == expected


def test_settlement(processes):
    site = reclamation(4, 8, layers=3, stages=3, runs=6)
    found, expected = both_ways(processes, lambda: run(SOLVER, **site)["std"].tolist())
    assert found == expected
    assert max(found) > 0


def test_calibration(processes):
    def work():
        designs = WALL | {"depth": [4.5, 5.0]}
        keys = {"reference": "1989", "solve": "B", "check": "sliding", "target": 2.0}
        keys |= {"method": "mc", "samples": 40_000, "factors": ["resistance", "load"]}
        return kijun.calibrate(model="quay-wall", designs=designs, **keys).to_json()

    found, expected = both_ways(processes, work)
    assert found == expected


def test_the_command(processes, cli):
    command = ["reliability", "quay-wall", SECTIONS, "--set", "B=9 m", "--check", "sliding"]
    command += ["--method", "mc", "--samples", "5e4", "--json"]
    before = tasks_done(processes)
    assert cli(*command, "--scheduler", processes.scheduler.address) == cli(*command)
    assert tasks_done(processes) > before


def test_a_tasks_own_error_comes_back(processes):
    with kijun.cluster(processes.scheduler.address), pytest.raises(ZeroDivisionError):
        list(tasks.run([partial(divmod, 1, 1), partial(divmod, 1, 0)]))


def test_another_version_is_refused(processes, monkeypatch):
    monkeypatch.setattr(cluster, "VERSION", "0.0.1")
    with kijun.cluster(processes.scheduler.address):
        assert "this is kijun 0.0.1" in refusal(list, tasks.run([int, int]))


def test_a_worker_killed_in_mid_run_changes_nothing(processes):
    def work():
        options = {"check": "sliding", "method": "mc", "samples": 12_000_000}
        return kijun.reliability("quay-wall", WALL, **options).rows

    def kill(label, done, total):
        if done == 2:
            victim.kill()
            left.append(total - done)

    victim, left = processes.cluster.workers[0].process.process._process, []
    with kijun.cluster(processes.scheduler.address), reporting(kill):
        found = work()
    assert left[0] > 6
    assert not victim.is_alive()
    assert found == work()


def test_a_scheduler_without_workers_and_one_that_goes_away(monkeypatch):
    monkeypatch.setattr(cluster, "WITHOUT_WORKERS", 0.1)
    monkeypatch.setattr(cluster, "_LOOK_EVERY", 0.1)
    with _start(monkeypatch, n_workers=0) as empty, kijun.cluster(empty.scheduler_address):
        assert "has no workers" in refusal(list, tasks.run([int, int]))
        empty.close()
        assert "was lost" in refusal(list, tasks.run([int, int]))


def test_an_unreachable_scheduler_gives_a_clear_error(cli, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECTING", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        done = cli("study", "quay-wall/nilim-880", "--scheduler", address)
    assert done.status == 2
    assert done.err.startswith(f"error: no Dask scheduler answers at {address}")


@pytest.mark.parametrize("address", ["", "tcp://127.0.0.1:port", "nonsense://127.0.0.1:1"])
def test_a_bad_address_is_refused(address, cli):
    done = cli("check", "quay-wall", "--scheduler", address)
    assert (done.status, "tcp://HOST:8786" in done.err) == (2, True)


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "pip install '.[cluster]'" in refusal(kijun.cluster("tcp://127.0.0.1:1").__enter__)
