"""The compiled half of the solver. `docs/search.md` has a map of these modules."""
