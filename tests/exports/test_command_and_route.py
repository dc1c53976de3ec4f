"""Exports as they reach the user: from the command line and from the API."""

import io
import json
import sys
import zipfile
from urllib.parse import unquote

import pytest
from pypdf import PdfReader

from fleetfront.cli import main
from fleetfront.exports import Format
from tests.dispatch.days import Desk, ok, street_day
from tests.exports.books import every_stop_day, every_stop_routes, named_day
from tests.support.accounts import add_user
from tests.travel.maps import at, town, town_day


def plans_file(*routes):
    return {"plans": [{"routes": list(routes)}]}


def route(vehicle="van-1", **stop):
    return {
        "vehicle": vehicle,
        "stops": [{"type": "delivery", "order": "grain", "place": "mill"} | stop],
    }


@pytest.fixture
def export(tmp_path, monkeypatch, capsys):
    """Runs the command on the day with every stop; gives its status and what it said."""
    monkeypatch.chdir(tmp_path)

    def export(plans, *flags, day=None):
        (tmp_path / "day.json").write_text(json.dumps(day or every_stop_day()))
        (tmp_path / "plans.json").write_text(plans if isinstance(plans, str) else json.dumps(plans))
        monkeypatch.setattr(sys, "argv", ["fleetfront", "export", "day.json", "plans.json", *flags])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, capsys.readouterr().err

    return export


def test_the_command_times_the_chosen_plan_afresh(export, tmp_path):
    untimed = [route.model_dump() for route in every_stop_routes()]
    plans = {"plans": [{"routes": []}, {"routes": untimed}]}
    flags = ("--plan", "2", "--format", "csv", "--vehicle", "van-2", "--out", "route.txt")
    assert export(plans, *flags)[0] == 0
    lines = (tmp_path / "route.txt").read_text(encoding="utf-8-sig").splitlines()
    assert [line.split(",")[2:4] for line in lines[1:]] == [
        ['"Leave"', '"08:00"'],
        ['"Deliver"', '"08:10"'],
        ['"Finish"', '"08:20"'],
    ]


def test_a_broken_rule_is_printed_and_told(export, tmp_path):
    status, said = export(plans_file(route(order="anvil", place="farm")), "--out", "out.pdf")
    assert status == 0
    assert "Warning: van-1: " in said
    assert "capacity" in PdfReader(tmp_path / "out.pdf").pages[1].extract_text()


@pytest.mark.parametrize(
    ("plans", "flags", "cause"),
    [
        (plans_file(route()), ["--plan", "2"], "has 1 plan"),
        (plans_file(route()), ["--vehicle", "van-2"], "In use: van-1"),
        (plans_file(route()), ["--format", "gpx"], "latitudes"),
        (plans_file(route()), ["--out", "out.doc"], "--format"),
        (plans_file(route()), ["--format", "csv", "--out", "plans.json"], "input file"),
        (plans_file(route(order="gravel")), [], "gravel"),
        (plans_file(route("bus")), [], "bus"),
        (plans_file(route(type="visit")), [], "routes.0.stops.0.type"),
        (plans_file(route(), route("van-2")), [], "grain"),
        ({"plans": [3]}, [], "plan 1"),
        (every_stop_day(), [], "not a plans file"),
        ('{"plans": [', [], "plans.json"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(export, tmp_path, plans, flags, cause):
    status, said = export(plans, "--out", "out.pdf", *flags)
    assert status == 2
    assert cause in said
    assert not list(tmp_path.glob("out.*"))


def test_on_streets_maps_follow_them_and_credit_openstreetmap(export, tmp_path):
    town().save(tmp_path)
    day = town_day({"source": "streets", "network": "town.osm"})
    plans = plans_file(route("van", order="O1", place="east"))
    for name in ("pdf", "html", "gpx", "geojson"):
        assert export(plans, "--out", f"out.{name}", day=day)[0] == 0
        if name != "pdf":
            assert "OpenStreetMap contributors" in (tmp_path / f"out.{name}").read_text("utf-8")
    assert "OpenStreetMap" in PdfReader(tmp_path / "out.pdf").pages[1].extract_text()
    assert export(plans, "--out", "out.xlsx", day=day)[0] == 0
    with zipfile.ZipFile(tmp_path / "out.xlsx") as workbook:
        assert any(b"OpenStreetMap" in workbook.read(part) for part in workbook.namelist())
    line = json.loads((tmp_path / "out.geojson").read_bytes())["features"][0]["geometry"]
    far_corner = pytest.approx(at(0, 1000)[::-1], abs=1e-6)
    assert any(point == far_corner for point in line["coordinates"])


def test_the_api_gives_each_format_as_a_download_with_a_safe_name(client, database):
    desk = Desk(client, database, named_day(['Żabka "1"\r\nX: ../y', "Shop"]))
    plan = desk.plan(van="O0 O1")
    for name in Format:
        response = client.get(f"/plans/{plan}/export", params={"format": name})
        assert response.status_code == 200
        assert unquote(response.headers["Content-Disposition"]) == (
            f'attachment; filename="roadmaps.{name}"; '
            f"filename*=UTF-8''Żabka-1-X-y-roadmaps.{name}"
        )
    assert client.get(f"/plans/{plan}/export?format=doc").status_code == 422
    assert client.get(f"/plans/{plan}/export?vehicle=bus").status_code == 404


class TestWithAPublicAddress:
    @pytest.fixture
    def settings(self, new_settings):
        return new_settings(public_url="https://routes.example.com")

    def test_the_link_is_for_dispatchers_and_the_published_plan_only(self, client, database):
        def links(plan, headers=None):
            pdf = client.get(f"/plans/{plan}/export?vehicle=van-1", headers=headers).content
            annotations = PdfReader(io.BytesIO(pdf)).pages[0].get("/Annots", [])
            return [annotation.get_object()["/A"]["/URI"] for annotation in annotations]

        desk = Desk(client, database, street_day())
        published, draft = desk.plan(van_1="A B"), desk.plan(van_1="B A")
        ok(desk.publish(published))
        assert links(published) == [f"https://routes.example.com{desk.link('van-1')}"]
        assert links(draft) == []
        assert links(published, add_user(database, "viewer")) == []
