"""The handler of each kind of job, by name, so that only workers import them."""

HANDLERS = {
    "run": "fleetfront.planning.search_job:search",
}
