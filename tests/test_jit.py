"""numba takes over only when it pays, and changes no number when it does."""

import os
import subprocess
import sys

import numpy as np
import pytest

import kijun
from kijun import cache, jit
from kijun.compiler.fusion import Fused
from kijun.reliability import normals
from kijun.reliability.sampling import generator
from tests.support import SECTIONS, model, refusal

pytest.importorskip("numba")

SOURCE = 'SIGNATURE = "void(float64[::1])"\ndef kernel(out):\n    out[0] = {}\n'
LAYERS = """
inputs:
  layers: {columns: {c: {unit: kPa}, h: {unit: m}}}
  phi: {unit: deg, default: 30}
  P: {unit: kN/m, default: 100}
checks:
  shear:
    resistance: sum(layers.c * layers.h) + 50 kN/m * tan(phi)
    load: P * sqrt(P / (100 kN/m))
    unit: kN/m
statistics:
  layers.c: {distribution: lognormal, cov: 0.3}
  phi: {distribution: normal, cov: 0.1}
  P: {distribution: normal, cov: 0.4}
"""


def both_ways(monkeypatch, *arguments, **options):
    found = []
    for mode in ("never", "always"):
        monkeypatch.setenv("KIJUN_FAST", mode)
        found.append(kijun.reliability(*arguments, **options).rows)
    return found


def test_the_compiled_generator_draws_numpys_stream(monkeypatch):
    monkeypatch.setenv("KIJUN_FAST", "always")
    assert normals._proven(jit.kernel(normals._source(), 0)), "numpy or numba has changed"
    for seed, size in enumerate((1, 7, 1000, 3_000_000)):
        ours, theirs = generator(seed), generator(seed)
        normals.fill_normals(ours, drawn := np.empty(size))
        assert np.array_equal(drawn, theirs.standard_normal(size))
        assert ours.random() == theirs.random()


@pytest.mark.parametrize("mode", ["never", "always"])
def test_columns_are_filled_with_scaled_draws_and_the_rest_is_left(mode, monkeypatch):
    monkeypatch.setenv("KIJUN_FAST", mode)
    means, stds, table = np.array([1.06, -3, 0]), np.array([0.15, 2, 0]), np.full((3, 50_010), 7.0)
    normals.fill_columns(generator(1), table, range(4, 50_004), (means, stds))
    expected = generator(1).standard_normal((3, 50_000)) * stds[:, None] + means[:, None]
    assert np.array_equal(table, np.pad(expected, [(0, 0), (4, 6)], constant_values=7))


def test_a_generator_that_draws_otherwise_is_not_used():
    assert normals._proven(lambda state, out, *tables: out.fill(0.5)) is None


@pytest.mark.parametrize("method", ["mc", "importance"])
def test_the_quay_wall_has_the_same_numbers(method, monkeypatch):
    options = {"settings": {"B": "9 m"}, "check": "sliding", "method": method, "samples": 20_000}
    plain, fused = both_ways(monkeypatch, "quay-wall", SECTIONS, **options)
    assert plain == fused
    assert sum(0 < row.pf < 1 for row in plain) > 10


def test_form_on_many_designs_has_the_same_numbers(monkeypatch):
    kernels, run = [], Fused.run
    monkeypatch.setattr(Fused, "run", lambda self, *a: kernels.append(self) or run(self, *a))
    table = np.loadtxt(SECTIONS, delimiter=",", skiprows=1)[:, 1:]
    names = ("depth", "tide_range", "RWL", "H", "footing_width", "footing_thickness")
    designs = dict(zip(names, np.tile(table, (25, 1)).T, strict=True))
    designs["B"] = designs["H"] * np.linspace(0.35, 0.8, len(designs["H"]))
    plain, fused = both_ways(monkeypatch, "quay-wall", designs, check="sliding", method="form")
    assert plain == fused
    assert any(each.outputs > 1 for each in kernels)


def test_tables_functions_and_undefined_draws_have_the_same_numbers(monkeypatch, scratch):
    designs = [{"layers": [{"c": 20, "h": 3}, {"c": 30, "h": 2}][:n]} for n in (1, 2)]
    plain, fused = both_ways(monkeypatch, model(LAYERS), designs, method="mc", samples=50_000)
    assert plain == fused
    assert plain[0].undefined == pytest.approx(0.0062, abs=0.0015)  # P < 0 at 2.5 σ


def test_a_kernel_waits_until_the_work_pays():
    steady, foreseen = SOURCE.format(1), SOURCE.format(2)
    assert jit.kernel(steady, 0.01) is None
    assert any(jit.kernel(steady, 0.01) for _ in range(1000))
    with jit.repeating(100), jit.repeating(10):
        assert jit.kernel(foreseen, 0.01)


def test_a_small_run_does_not_import_numba():
    code = (
        "import sys, kijun\n"
        f"kijun.reliability('quay-wall', {str(SECTIONS)!r}, settings={{'B': 9}}, method='mc',"
        " samples=20_000)\n"
        "sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_kernel_is_kept_on_disk_and_compiled_again_if_damaged(monkeypatch, tmp_path):
    monkeypatch.setenv("KIJUN_CACHE", str(tmp_path))

    def compiles():
        function = jit._build(SOURCE.format(3))
        function(out := np.zeros(1))
        assert out[0] == 3
        return bool(function.stats.cache_misses)

    assert [compiles(), compiles()] == [True, False]
    (entry,) = (cache.folder() / "kernels").iterdir()
    os.truncate(entry, entry.stat().st_size - 1)
    assert [compiles(), compiles()] == [True, False]


def test_numpy_goes_on_if_numba_fails(monkeypatch):
    monkeypatch.setenv("KIJUN_FAST", "always")
    with pytest.warns(UserWarning, match="numpy does the work"):
        assert jit.kernel(SOURCE.format("object()"), 0) is None


def test_the_switch_is_checked(monkeypatch):
    monkeypatch.setenv("KIJUN_FAST", "allways")
    assert "did you mean `always`" in refusal(jit.enabled)
    monkeypatch.setattr(jit, "_installed", lambda: False)
    monkeypatch.setenv("KIJUN_FAST", "always")
    assert "pip install '.[fast]'" in refusal(jit.enabled)
    monkeypatch.setenv("KIJUN_FAST", "auto")
    assert not jit.enabled()
