"""Addresses to positions, from stored networks and an optional geocoding server."""
