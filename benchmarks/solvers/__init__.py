"""Fleetfront and its peers behind one call: `attempt(case, job) -> Attempt`."""
