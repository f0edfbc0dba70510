"""`check` against hand-written numpy, and the whole command against a bare import of numpy."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import kijun
from tests.benchmarks import quay_wall
from tests.benchmarks.timing import ROUNDS, Race, environment

EDITIONS = ("1989", "2007", "2015-a")


def ours(designs):
    result = kijun.check("quay-wall", designs, EDITIONS)
    return [(each.balance.utilisation, each.passed) for each in result.outcomes]


def arrays(count=1_000_000):
    designs = quay_wall.population(count)
    race = Race(kijun=partial(ours, designs), numpy=partial(quay_wall.by_hand, designs))
    for (ratio, passed), (expected, passes) in zip(*race.answers.values(), strict=True):
        np.testing.assert_allclose(ratio, expected, rtol=1e-9)
        assert np.array_equal(passed, passes)
    race.within("check, 1e6 designs × 3 editions / hand-written numpy", "kijun", "numpy", 1.5)


def command():
    def run(arguments, **settings):
        with environment(**settings):
            return subprocess.run(arguments, capture_output=True, check=False).stdout

    with tempfile.TemporaryDirectory() as folder:
        designs, file = quay_wall.sections(), Path(folder, "sections.csv")
        header = ",".join(f"{name} [m]" for name in designs)
        np.savetxt(file, np.transpose([*designs.values()]), "%.4f", ",", header=header, comments="")
        (table := Path(folder, "factors.csv")).write_text("check,target,value\nsliding,load,1.1\n")
        program = Path(sys.executable).with_name("kijun")
        check = [program, "check", "quay-wall", file, "-e", "2007"]
        # An installed package has its bytecode, even where the shell forbids writing it.
        with environment(PYTHONDONTWRITEBYTECODE="", PYTHONPYCACHEPREFIX=folder):
            race = Race(
                2 * ROUNDS + 1,
                cached=partial(run, check),
                factors=partial(run, [*check, "--factors", table]),
                fresh=partial(run, check, KIJUN_CACHE="off"),
                numpy=partial(run, [sys.executable, "-c", "import numpy"]),
            )
    assert race.answers["cached"] == race.answers["fresh"] != b""
    race.within("`kijun check`, 27 designs, repeated / import numpy", "cached", "numpy", 6)
    assert b"2007 (modified)" in race.answers["factors"]
    race.within("The same with --factors", "factors", "numpy", 6)
    race.within("`kijun check`, 27 designs, no cache / import numpy", "fresh", "numpy")


def main():
    arrays()
    command()


if __name__ == "__main__":
    main()
