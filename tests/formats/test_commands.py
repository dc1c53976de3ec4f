"""`fleetfront solve` and `convert`, called as the shell calls them."""

import json
import signal
import subprocess
import sys

import pytest

from fleetfront.cli import main
from fleetfront_solver import Front, parse_day, solve
from fleetfront_solver.demos import groceries
from tests.formats.samples import LI_LIM, ONE_COMMODITY
from tests.model.days import small_day, with_order, with_van
from tests.plain.checks import assert_sound_front
from tests.plain.evaluator import PlainDay

QUICK = ("--iterations", "2", "--threads", "1")


@pytest.fixture
def fleetfront(tmp_path, monkeypatch, capfd):
    """Runs a command on a file with this content, and gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(command, content, *flags):
        (tmp_path / "input").write_text(
            content if isinstance(content, str) else json.dumps(content)
        )
        monkeypatch.setattr(sys, "argv", ["fleetfront", command, "input", *flags])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, *capfd.readouterr()

    return run


def test_solve_writes_the_plans_that_the_library_gives(fleetfront, tmp_path):
    flags = ("--objectives", "total_time,balance", "--reference", "600,40", "--seed", "3")
    status, out, _ = fleetfront("solve", groceries(12), *flags, *QUICK, "--out", "plans.json")
    expected = solve(
        groceries(12),
        objectives=["total_time", "balance"],
        reference=[600, 40],
        seed=3,
        iterations=2,
        threads=1,
    )
    assert (status, out) == (0, "")
    assert json.loads((tmp_path / "plans.json").read_text()) == expected.to_json()


def test_an_order_left_out_is_a_result_with_its_reason(fleetfront):
    day = with_van(with_order(size=50), capacity=10)
    status, out, err = fleetfront("solve", day, *QUICK, "--option", "crossover=false")
    assert status == 0
    assert assert_sound_front(PlainDay(day), Front.model_validate_json(out)) == 1
    assert "Plan 1 leaves out a: No vehicle can hold it." in err


def test_a_benchmark_file_is_solved_for_its_own_objectives(fleetfront):
    _, out, _ = fleetfront("solve", LI_LIM, *QUICK)
    assert [plan["values"] for plan in json.loads(out)["plans"]] == [
        {"vehicles": 1, "distance": 12}
    ]


@pytest.mark.parametrize(
    ("content", "flags", "words"),
    [
        (with_order(size=-1, to="Z"), (), "2 faults"),
        ("{", (), "not valid JSON"),
        (small_day(), ("--objectives", "balanse"), "Did you mean 'balance'?"),
        (small_day(), ("--reference", "1,x"), "not a point"),
        (small_day(), ("--reference", "1,2,3"), "3 values for 2 objectives"),
        (small_day(), ("--option", "ruin"), "KEY=VALUE"),
        (small_day(), ("--option", "rain=1"), "rain"),
        (small_day(), ("--algorithm", "magic"), "magic"),
        (small_day(), ("--time-limit", "-1"), "time"),
        (small_day(), ("--time-limit", "nan"), "time"),
        (small_day(), ("--threads", "0"), "threads"),
        (small_day(), ("--time-limit", "1", "--iterations", "1"), "not both"),
        (small_day(), ("--out", "absent/plans.json"), "cannot be written"),
        (small_day(), ("--out", "input"), "input file"),
    ],
)
def test_bad_input_ends_with_status_2_and_a_message(fleetfront, content, flags, words):
    status, out, err = fleetfront("solve", content, *flags)
    assert (status, out) == (2, "")
    assert words in err


def test_convert_passes_on_a_gain_and_a_capacity(fleetfront):
    status, out, _ = fleetfront("convert", ONE_COMMODITY, "--gain", "10", "--capacity", "40")
    day = parse_day(json.loads(out))
    assert (status, day.stock[0].supply, day.fleet[0].capacity) == (0, 15, {"units": 40})


def test_convert_writes_the_matrix_in(fleetfront):
    _, out, _ = fleetfront("convert", small_day(name="Łódź"), "--with-matrix")
    legs = [[0, 30, 50], [30, 0, 40], [50, 40, 0]]
    travel = {"source": "matrix", "places": ["depot", "A", "B"], "minutes": legs, "km": legs}
    assert json.loads(out) == small_day(name="Łódź", travel=travel)


def test_ctrl_c_keeps_the_plans_found_so_far(tmp_path):
    (tmp_path / "day.json").write_text(json.dumps(groceries(12)))
    command = [sys.executable, "-m", "fleetfront", "solve", str(tmp_path / "day.json")]
    command += ["--time-limit", "500", "--threads", "1", "--out", str(tmp_path / "plans.json")]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert any("plans, best" in line for line in process.stderr)
            process.send_signal(signal.SIGINT)
            process.communicate(timeout=200)
        finally:
            process.kill()
    assert process.returncode == 0
    assert json.loads((tmp_path / "plans.json").read_text())["plans"][0]["unassigned"] == []
