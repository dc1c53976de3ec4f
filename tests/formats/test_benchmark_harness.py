"""The parts of `benchmarks/` on which a reported figure depends. No peer is needed."""

import json

import pytest

from benchmarks.harness import runner
from benchmarks.harness.cases import Score, best_known, load_case
from benchmarks.harness.jobs import Attempt, Job, Result
from benchmarks.harness.tables import common_corner, front_points, hypervolume
from fleetfront_solver import Route, Stop
from tests.formats.samples import CVRP, LI_LIM
from tests.model.days import small_day, with_van


def route(*orders):
    stops = [Stop(type="delivery", order=order, place=order.upper()) for order in orders]
    return Route(vehicle="van", stops=stops)


@pytest.mark.parametrize(
    ("cap", "answer", "plans", "fault"),
    [
        (120, "ab", [{"distance": 120}], ""),
        (120, "a", [], "leaves out 1"),
        (119, "ab", [], "breaks a rule"),
    ],
)
def test_only_a_valid_and_complete_answer_counts(tmp_path, monkeypatch, cap, answer, plans, fault):
    (tmp_path / "day.json").write_text(json.dumps(with_van(small_day(), max_duration=cap)))
    monkeypatch.setattr(runner, "_attempt", lambda *_: Attempt([[route(*answer)]], 1.0))
    result = runner.run_job(Job(path=tmp_path / "day.json", objectives=("distance",)))
    assert result.plans == plans
    assert (result.fault or "").startswith(fault)


def test_a_prize_file_is_scored_as_its_family_does(tmp_path):
    text = CVRP.replace("CVRP", "PCVRPTW").replace("EOF", "PRIZE_SECTION\n1 0\n2 5\n3 2\nEOF")
    (tmp_path / "tiny.vrp").write_text(text)
    (tmp_path / "tiny.sol").write_text("Route #1: 1\nCost: 48\n")
    case = load_case(tmp_path / "tiny.vrp")
    assert case.travel.km[0, 1] == 1.4
    assert best_known(tmp_path / "tiny.vrp") == (0, 4.8)
    assert case.score({"profit": 5 - 2.8}).length == pytest.approx(4.8)


def test_the_fleet_counts_first_for_shipments(tmp_path):
    (tmp_path / "tiny.txt").write_text(LI_LIM)
    (tmp_path / "best-known.csv").write_text("instance,vehicles,distance\ntiny,1,12.00\n")
    case = load_case(tmp_path / "tiny.txt")
    assert (
        best_known(tmp_path / "tiny.txt")
        == Score(1, 12)
        < case.score({"vehicles": 2, "distance": 9})
    )


def test_hypervolume_is_measured_to_the_common_corner():
    plans = [{"total_time": t, "balance": b} for t, b in [(102, 4), (100, 10), (103, 9), (200, 0)]]
    points = front_points(Result(key="", plans=plans), ["total_time", "balance"])
    corner = common_corner([points])
    assert (len(points), corner) == (3, [105, 11])
    assert hypervolume(points, corner) == 2 * 1 + 3 * 7
