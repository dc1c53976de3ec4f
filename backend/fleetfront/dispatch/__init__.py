"""From a chosen plan to drivers on the road: edits, locks, publishing, progress, re-planning."""
