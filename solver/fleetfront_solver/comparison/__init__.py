"""Runs algorithms over days and seeds on equal terms, and reports how their fronts compare."""
