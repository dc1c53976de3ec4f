"""Fleetfront's route planner, as a library with no web, database or network code."""
