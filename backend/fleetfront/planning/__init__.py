"""From a stored day to a front of plans."""
