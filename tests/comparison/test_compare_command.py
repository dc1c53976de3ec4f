import csv
import json

import pytest
from typer.testing import CliRunner

from fleetfront.cli import app
from fleetfront_solver import DayError, demos


def fleetfront(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def files(tmp_path):
    lockers, bikes = tmp_path / "=<b>$lockers$.json", tmp_path / "bikes.json"
    fleetfront("generate", "lockers", "--parcels", 30, "--places", 9, "--out", lockers)
    fleetfront("generate", "rebalancing", "--stations", 8, "--out", bikes)
    return lockers, bikes


@pytest.mark.parametrize("kind", ["groceries", "lockers", "couriers", "shipments", "rebalancing"])
def test_generate_writes_the_recipes_day(kind):
    assert json.loads(fleetfront("generate", kind, "--seed", 4).stdout) == getattr(demos, kind)(
        seed=4
    )


def test_a_comparison_with_equal_evaluations(files, tmp_path):
    algorithms = "hy-nsga2,locker-ga,locker-ga:mutation=0.9"
    flags = "--seeds", 2, "--seed", 5, "--evaluations", 2000, "--option", "population=10"
    result = fleetfront(
        "compare", *files, "--algorithms", algorithms, *flags, "--out", tmp_path / "a"
    )
    assert result.exit_code == 0
    with (tmp_path / "a" / "runs.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [(row["file"], row["algorithm"], row["seed"]) for row in rows] == [
        *((f"'{files[0].name}", label, seed) for label in algorithms.split(",") for seed in "56"),
        *(("bikes.json", "hy-nsga2", seed) for seed in "56"),
    ]
    assert all(2000 <= int(row["evaluations"]) < 2500 for row in rows)
    assert all(0 < float(row["hypervolume"]) <= 1 for row in rows)
    page = (tmp_path / "a" / "report.html").read_text(encoding="utf-8")
    assert "=&lt;b&gt;$lockers$.json" in page
    assert "locker-ga does not support stock" in page
    assert "hy-nsga2 against locker-ga" in page
    assert page.count("data:image/svg+xml") == 4


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--algorithms", "nsga3"], "not an algorithm"),
        (["--algorithms", "nsga2,"], "as NAME"),
        (["--algorithms", "nsga2:population"], "NAME:KEY=VALUE"),
        (["--algorithms", "hy-nsga2,pdp-nsga2"], "bikes.json.*does not support stock"),
        (["--algorithms", "nsga2", "--option", "tenure=3"], "not an option of any"),
        (["--algorithms", "nsga2", "--evaluations", 9, "--time-limit", 1], "in place of"),
        (["--algorithms", "nsga2", "--reference", "1,2,3"], "3 values for 2"),
    ],
)
def test_bad_settings_are_refused_before_any_run(files, tmp_path, flags, words):
    with pytest.raises(DayError, match=words):
        fleetfront("compare", *files, *flags, "--out", tmp_path / "a")
    assert not (tmp_path / "a").exists()
