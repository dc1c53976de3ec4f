"""Measurements of Fleetfront. Run one with `python -m benchmarks.<name> --help`."""
