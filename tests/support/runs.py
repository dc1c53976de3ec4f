"""Following a run through the API."""

from tests.support.days import small_day, start_run, upload
from tests.support.processes import wait_for


def wait_until(api, run_id, condition):
    """The run as soon as it meets the condition. It must not fail meanwhile."""

    def met():
        run = api.get(f"/runs/{run_id}").json()
        assert run.get("status") != "failed", run
        return "status" in run and condition(run) and run

    return wait_for(met, f"run {run_id}")


def wait_until_done(api, run_id):
    return wait_until(api, run_id, lambda run: run["status"] == "done" and run["plans"])


def start_long_run(api, **request):
    """A run that has stored its first plans, and goes on until it is stopped."""
    run_id = start_run(api, upload(api, small_day(shops=40)), time_limit=3000, **request)
    return wait_until(api, run_id, lambda run: run["plans"] and run["progress"]["elapsed"])


def wait_for_progress(api, earlier):
    """The run, once it has searched on from where it was."""
    mark = api.get(f"/runs/{earlier['id']}").json().get("progress", earlier["progress"])["elapsed"]
    return wait_until(api, earlier["id"], lambda run: run["progress"]["elapsed"] > mark + 0.5)


def cheapest(api, run):
    return api.get(f"/runs/{run['id']}/front").json()["plans"][0]["values"]["total_time"]
