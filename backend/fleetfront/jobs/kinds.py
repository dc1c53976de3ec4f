"""The handler of each kind of job, by name, so that only workers import them."""

HANDLERS = {
    "network": "fleetfront.travel.loads:load",
    "run": "fleetfront.planning.search_job:search",
}
