"""The command line, where a day's network may be a file."""

import json
import sys

import pytest

from fleetfront.cli import main
from tests.travel.maps import place, town, town_day

ON_FILE = {"source": "streets", "network": "town.osm"}


@pytest.fixture
def run(settings, monkeypatch, capfd):
    """Runs `fleetfront` in this process, and gives its status, stdout and stderr."""
    monkeypatch.setenv("FLEETFRONT_DATA_DIR", str(settings.data_dir))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["fleetfront", *map(str, arguments)])
        with pytest.raises(SystemExit) as ending:
            main()
        return ending.value.code, *capfd.readouterr()

    return run


def write_day(folder, travel, **changes):
    (folder / "day.json").write_text(json.dumps(town_day(travel, **changes)))
    return folder / "day.json"


def test_convert_writes_the_matrix_of_a_file_beside_the_day(run, tmp_path):
    town().save(tmp_path)
    day = write_day(tmp_path, ON_FILE, lockers=[place("far", 3000, 0)])
    status, out, err = run("convert", day, "--with-matrix")
    travel = json.loads(out)["travel"]
    assert (status, travel["source"]) == (0, "matrix")
    assert travel["km"][1] == pytest.approx([3, 0, 1, None], abs=0.002)
    assert "2.0 km from the nearest street" in err
    assert "OpenStreetMap contributors" in err


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "no street file"), (town().xml()[:-50], "town.osm: The file is cut")],
)
def test_a_missing_or_truncated_file_ends_with_a_message(run, tmp_path, content, cause):
    if content:
        (tmp_path / "town.osm").write_text(content, encoding="utf-8")
    status, out, err = run("convert", write_day(tmp_path, ON_FILE), "--with-matrix")
    assert (status, out) == (2, "")
    assert cause in err


def test_a_network_is_loaded_used_by_name_and_deleted(run, tmp_path):
    file = town().save(tmp_path)
    status, out, err = run("network", "load", file, "--name", "Square")
    assert (status, "Joining the streets" in err) == (0, True)
    assert run("network", "load", file, "--name", "Square")[0] == 2
    assert run("network", "list")[1].startswith("Square: 4 km of streets, 4 house numbers")
    assert json.loads(run("network", "find", "4 sudstr")[1])["quality"] == "exact"

    day = write_day(tmp_path, {"source": "streets", "network": "Square"})
    _, out, _ = run("convert", day, "--with-matrix")
    assert json.loads(out)["travel"]["km"][0] == pytest.approx([0, 1, 2], abs=0.002)
    assert run("network", "delete", "Square")[0] == 0
    assert "No street network" in run("network", "list")[1]
