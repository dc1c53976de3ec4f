from prometheus_client.parser import text_string_to_metric_families

from fleetfront.jobs.workers import check_in
from tests.support.days import start_run, upload


def test_health_follows_the_workers(client, database, settings):
    def state():
        health = client.get("/health").json()
        return health["workers"], health["solver"]

    assert state() == (0, "absent")
    for compiled, solver in ((False, "compiling"), (True, "ready")):
        with database.session() as session:
            check_in(session, "a", compiled)
        assert state() == (1, solver)
    settings.stale_seconds = 1e-6
    assert state() == (0, "absent")


def test_metrics_count_jobs_and_time_requests_by_route_pattern(client):
    start_run(client, upload(client), time_limit=60)
    families = text_string_to_metric_families(client.get("http://localhost/metrics").text)
    samples = {(s.name, *s.labels.values()): s.value for f in families for s in f.samples}
    assert samples["fleetfront_jobs", "long", "queued"] == 1
    assert samples["fleetfront_jobs", "short", "queued"] == 0
    assert samples["fleetfront_workers",] == 0
    assert samples["fleetfront_queue_wait_seconds",] > 0
    assert samples["fleetfront_request_seconds_count", "POST", "/days/{day_id}/runs", "201"] >= 1
