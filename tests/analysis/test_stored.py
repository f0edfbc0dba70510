"""A cached plan gives what a fresh one gives, whatever has happened to the files or the cache."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import xlsxwriter

import kijun
from kijun import cache
from kijun.analysis import codes
from tests.support import BLOCK, ROOT, SECTIONS, edition, model, refusal, save, spec

DESIGN = {"B": "3 m"}


@pytest.fixture(autouse=True)
def compilations(monkeypatch, tmp_path):
    """Start with an empty cache and in an empty folder, and list each compilation."""
    monkeypatch.setenv("KIJUN_CACHE", str(tmp_path / "cache"))
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    made, original = [], codes.compile_and_store
    monkeypatch.setattr(codes, "compile_and_store", lambda *a: made.append(a) or original(*a))
    return made


def factor(value):
    return f"factors: [{{target: load, value: {value}}}]\n"


def load(*arguments, **options):
    return kijun.check(*arguments, **options).rows[0].load


def plans():
    return list((cache.folder() / "plans").iterdir())


def test_the_second_run_compiles_nothing_and_says_the_same(compilations):
    def run():
        settings = {"B": "9 m", "k_h": 0.7}
        return kijun.check("quay-wall", SECTIONS, ["1989", "2015-a"], settings=settings).to_json()

    fresh = run()
    assert run() == fresh
    assert "the seismic angle exceeds" in fresh
    assert len(compilations) == 2


@pytest.mark.parametrize("more", [[], ["--factors", "f.csv"]])
def test_a_repeated_command_imports_no_heavy_library(more):
    save("f.csv", "check,target,value\nsliding,load,1.1\n")
    arguments = ["check", "quay-wall", str(SECTIONS), "-e", "2007", "--set", "B=20 m", *more]
    code = f"import sys\nfrom kijun.cli import main\nmain({arguments!r})\n"
    heavy = ("sympy", "pint", "pydantic", "ruamel", "scipy", "numba", "matplotlib")
    code = (
        f"import atexit, sys; atexit.register(lambda: print(sys.modules.keys() & {heavy}))\n{code}"
    )
    first, second = (
        subprocess.run([sys.executable, "-c", code], capture_output=True, check=False).stdout
        for _ in range(2)
    )
    assert b"sympy" in first.splitlines()[-1]
    assert second.splitlines()[-1] == b"set()"
    assert second.splitlines()[:-1] == first.splitlines()[:-1]


def test_every_bundled_model_can_be_cached(compilations):
    names = sorted(path.parent.name for path in (ROOT / "specs").glob("*/model.yaml"))
    for name in names * 2:
        codes.load_codes(codes.Catalogue(), name)
    assert [each[1] for each in compilations] == names


def test_an_edit_is_noticed_even_at_the_same_size_and_time():
    model(), edition(factor(1.2), "base"), edition("extends: base\n")
    assert load("m.yaml", DESIGN, "e") == 120
    before = os.stat("base.yaml")
    edition(factor(1.3), "base")
    os.utime("base.yaml", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert load("m.yaml", DESIGN, "e") == 130


def test_a_plan_in_use_serves_designs_that_give_other_inputs():
    model(), edition(factor(1.2))
    cases = [({}, 120), ({"P": 50}, 60), ({"P": [None, 10]}, 120), ({"P": [10, None]}, 12)]
    with ThreadPoolExecutor(4) as pool:
        for _ in range(3):
            found = pool.map(lambda case: load("m.yaml", DESIGN | case[0], "e"), cases)
            assert list(found) == pytest.approx([expected for _, expected in cases])


def test_an_edit_of_the_statistics_is_noticed():
    model()
    for cov in (0.2, 0.4, 0.2):
        path = spec(
            "statistics",
            "s",
            f"statistics: {{P: {{distribution: normal, cov: {cov}}}}}",
            "model: m\n",
        )
        result = kijun.reliability(
            "m.yaml", DESIGN, statistics=path, check="sliding", method="form"
        )
        assert result.rows[0].beta == pytest.approx((180 - 100) / (100 * cov))


def test_an_edit_of_a_factor_table_or_of_its_edition_is_noticed():
    model()
    for on_load, on_force in [(1.2, 2), (1.2, 2), (1.3, 2), (1.3, 3), (1.2, 3), (1.2, 2)]:
        edition(f"factors: [{{target: P, value: {on_force}}}]\n")
        table = save("f.csv", f"target,value\nload,{on_load}\n")
        expected = 100 * on_load * on_force
        assert load("m.yaml", DESIGN, "e", factors=table) == pytest.approx(expected)


def test_each_sheet_of_a_factor_table_has_its_own_plan():
    model(), edition(factor(1.2))
    with xlsxwriter.Workbook("f.xlsx") as book:
        for name, value in (("a", 2), ("b", 3)):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, ["target", "value"]), sheet.write_row(1, 0, ["load", value])
    loads = [load("m.yaml", DESIGN, "e", factors=f"f.xlsx#{name}") for name in "abab"]
    assert loads == [200, 300, 200, 300]


def test_a_kept_factor_table_serves_an_analysis_that_compiles():
    model(), edition(factor(1.2))
    options = {"factors": save("f.csv", "target,value\nload,1.5\n"), "check": "sliding"}
    first, second = (
        kijun.size("m.yaml", None, "e", solve="B", step="H / 7", **options) for _ in "12"
    )
    # 0.6 × 20 × 5 × B ≥ 150 needs 2.5 m, which is 3.5 steps.
    assert second.rows[0].value == pytest.approx(4 * 5 / 7)
    assert first.to_json() == second.to_json()


def test_an_edit_of_a_library_is_noticed():
    model("libraries: [lib]\nquantities: {y: {formula: f(2)}}\n")
    for power in (2, 3):
        spec("library", "lib", f"functions: {{f: {{parameters: {{x: {{}}}}, formula: x^{power}}}}}")
        assert kijun.evaluate("m.yaml", show="y").rows[0].values["y"] == 2**power


def test_a_new_file_that_takes_over_an_id_is_noticed(compilations):
    model()
    save("shelf/e.yaml", f"format: 1\nkind: edition\nid: e\nmodel: m\n{factor(1.2)}")
    assert load("m.yaml", DESIGN, "e", specs="shelf") == 120
    edition(factor(1.4), "unrelated")
    assert load("m.yaml", DESIGN, "e", specs="shelf") == 120
    assert len(compilations) == 1
    edition(factor(1.5))
    assert load("m.yaml", DESIGN, "e", specs="shelf") == 150


def test_errors_are_those_of_a_fresh_run(monkeypatch):
    model(), edition(factor(1.2))
    load("m.yaml", DESIGN, "e")
    out_of_range = refusal(load, "m.yaml", {"B": "0.1 m"}, "e")
    save("twin.yaml", Path("e.yaml").read_text().replace("1.2", "1.3"))
    twins = refusal(load, "m.yaml", DESIGN, "e")
    assert "is also the id of" in twins
    Path("twin.yaml").unlink()
    monkeypatch.setenv("KIJUN_CACHE", "off")
    assert refusal(load, "m.yaml", {"B": "0.1 m"}, "e") == out_of_range


def test_a_file_that_is_gone_is_missed():
    model(), edition(factor(1.2))
    load("m.yaml", DESIGN, "e.yaml")
    Path("e.yaml").unlink()
    assert "no such file" in refusal(load, "m.yaml", DESIGN, "e.yaml")


def test_the_note_on_a_changed_copy_and_the_paths_come_again(compilations):
    shutil.copytree(ROOT / "specs/quay-wall", "own")
    with Path("own/editions/2015-a.yaml").open("a") as stream:
        stream.write("# changed\n")
    editions = ["own/editions/2015-a.yaml", ROOT / "specs/quay-wall/editions/2015-a.yaml"]
    fresh, cached = (
        kijun.check("own/model.yaml", SECTIONS, editions, settings={"B": 9}) for _ in range(2)
    )
    assert cached.to_json() == fresh.to_json()
    assert "not the bundled one" in cached.warnings[0]
    assert cached.rows[0].edition == f"2015-a ({editions[0]})"
    assert len(compilations) == 2


def test_a_result_keeps_the_specs_that_it_came_from():
    model(), edition(factor(1.2))
    load("m.yaml", DESIGN, "e")
    (code,) = kijun.check("m.yaml", DESIGN, "e").run.codes
    model(BLOCK.replace("gamma * B * H", "2 * gamma * B * H")), Path("e.yaml").unlink()
    assert str(code.compiled.program.node("W").formula) == "gamma * B * H"
    assert code.compiled.plan is code.plan


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: content[: len(content) // 2],
        lambda content: content.replace(b"G?\xf3333333", b"G?\xf4333333"),  # 1.2 as it is pickled
    ],
)
def test_a_damaged_entry_is_replaced(damage, compilations):
    model(), edition(factor(1.2))
    load("m.yaml", DESIGN, "e")
    (entry,) = plans()
    assert damage(entry.read_bytes()) != entry.read_bytes()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [load("m.yaml", DESIGN, "e") for _ in range(2)] == [120, 120]
    assert len(compilations) == 2


def test_another_engine_has_entries_of_its_own(monkeypatch):
    cache.save("units", "key", 1)
    assert cache.load("units", "key") == 1
    monkeypatch.setattr(cache, "_engine", lambda: "the next version")
    assert cache.load("units", "key") is None


@pytest.mark.skipif(os.name != "posix", reason="file modes")
def test_an_entry_that_others_may_write_is_not_read():
    cache.save("plans", "key", 1)
    plans()[0].chmod(0o666)
    assert cache.load("plans", "key") is None


@pytest.mark.parametrize("place", ["off", "m.yaml/cache"])
def test_a_cache_that_is_off_or_cannot_be_written_changes_nothing(place, monkeypatch):
    model(), edition(factor(1.2))
    monkeypatch.setenv("KIJUN_CACHE", place)
    assert [load("m.yaml", DESIGN, "e") for _ in range(2)] == [120, 120]
    assert sorted(os.listdir()) == ["e.yaml", "m.yaml"]


def test_writers_at_once_leave_whole_entries():
    code = (
        "import sys\nfrom kijun import cache\n"
        "for _ in range(150):\n"
        "    cache.save('plans', 'key', sys.argv[1] * 100_000)\n"
        "    assert cache.load('plans', 'key') in (None, 'a' * 100_000, 'b' * 100_000)\n"
    )
    with ThreadPoolExecutor(2) as pool:
        commands = ([sys.executable, "-c", code, letter] for letter in "ab")
        assert list(pool.map(subprocess.call, commands)) == [0, 0]
    assert len(plans()) == 1


def test_the_cache_stays_small(monkeypatch):
    monkeypatch.setattr(cache, "MOST_ENTRIES", 8)
    for key in range(30):
        cache.save("plans", key, key)
    assert len(plans()) <= 8
    assert cache.load("plans", 29) == 29
