"""Networks that arrive as a worker's job: uploads, and downloads through osmnx."""

import threading

import pytest
from sqlalchemy import select

from fleetfront.store.streets import NetworkLoadRow
from tests.support.days import upload
from tests.travel.maps import place, town, town_day
from tests.travel.stand_ins import overpass, stand_in

ESTIMATE = {"source": "estimate"}


def send(client, name, content, **query):
    headers = {"Content-Type": "application/octet-stream"}
    return client.post(f"/networks/{name}/upload", content=content, params=query, headers=headers)


def job_after(client, work, response):
    assert response.status_code == 202, response.text
    work()
    return client.get(f"/jobs/{response.json()['id']}").json()


def networks(client):
    return client.get("/networks").json()["networks"]


def download(client, settings, server):
    settings.overpass_url = server.url
    day = upload(client, town_day(ESTIMATE))
    return client.post("/networks/Town/download", json={"day_id": day, "margin_km": 1})


@pytest.mark.usefixtures("each_stack")
def test_an_upload_replaces_a_network_and_dates_its_plans(client, work, database, stored_town):
    day = upload(client, town_day(stored_town))
    bigger = town()
    bigger.street((0, 0), (-500, 0))
    assert send(client, "Town", bigger.xml()).json()["code"] == "name_taken"
    job = job_after(client, work, send(client, "Town", bigger.xml(), replace=True))
    assert (job["status"], job["result"]) == ("done", {"network": "Town"})
    assert [(n["name"], n["km"], n["houses"]) for n in networks(client)] == [("Town", 4.5, 4)]
    assert client.get(f"/days/{day}/summary").json()["revision"] == 2
    with database.session() as session:
        assert session.scalars(select(NetworkLoadRow.upload)).all() == [None]


def test_a_truncated_file_fails_and_leaves_the_old_network(client, work, stored_town):
    before = networks(client)
    job = job_after(client, work, send(client, "Town", town().xml()[:-50], replace=True))
    assert (job["status"], job["attempts"]) == ("failed", 1)
    assert "cut short" in job["error"]
    assert networks(client) == before


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [("Town", "", "is empty"), ("Town", "a;b", "not an OpenStreetMap"), ("<b>", "<osm/>", "name")],
)
def test_what_is_plainly_wrong_is_refused_at_once(client, name, content, cause):
    refusal = send(client, name, content)
    assert (refusal.status_code, cause in refusal.json()["detail"]) == (422, True)
    assert client.get("/networks").json()["loads"] == []


def test_a_download_brings_streets_restrictions_and_addresses(client, settings, work):
    square = town()
    square.restrict("no_u_turn", 1, (1000, 0), 1)
    with stand_in(overpass(square)) as server:
        job = job_after(client, work, download(client, settings, server))
    assert job["status"] == "done", job["error"]
    assert [(n["km"], n["houses"], n["restrictions"]) for n in networks(client)] == [(4, 4, 1)]
    assert "Fleetfront" in server.requests[0].headers["User-Agent"]


def test_a_partial_answer_is_not_taken_for_a_whole_one(client, settings, work):
    partial = {"elements": town().elements, "remark": "runtime error: Query timed out"}
    with stand_in(lambda request: (200, partial)) as server:
        job = job_after(client, work, download(client, settings, server))
    assert (job["status"], "Query timed out" in job["error"]) == ("failed", True)
    assert networks(client) == []


def test_a_download_that_waits_on_a_busy_server_can_be_cancelled(client, settings, work):
    asked = threading.Event()
    with stand_in(lambda request: asked.set() or (429, b"Too many requests")) as server:
        job_id = download(client, settings, server).json()["id"]
        worker = threading.Thread(target=work)
        worker.start()
        assert asked.wait(120)
        client.post(f"/jobs/{job_id}/cancel")
        worker.join()
    assert client.get(f"/jobs/{job_id}").json()["status"] == "cancelled"
    assert (networks(client), len(server.requests)) == ([], 1)


def test_a_load_times_out(client, settings, work):
    settings.network_timeout = 0.01
    job = job_after(client, work, send(client, "Town", town().xml()))
    assert (job["status"], "more than 0.01 s" in job["error"]) == ("failed", True)


def test_a_download_is_refused_when_turned_off_or_too_wide(client):
    assert "No place has" in client.post("/networks/Town/download", json={}).json()["detail"]
    upload(client, town_day(ESTIMATE))
    assert "turned off" in client.post("/networks/Town/download", json={}).json()["detail"]
    upload(client, town_day(ESTIMATE, lockers=[place("stray", 90_000, 90_000)]))
    assert "place, stray, is" in client.post("/networks/Town/download", json={}).json()["detail"]
