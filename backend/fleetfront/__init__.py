"""Fleetfront's server, storage, exports and command line."""
