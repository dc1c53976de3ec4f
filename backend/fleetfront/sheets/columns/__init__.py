"""Which column holds what: the fields, the headers that name them, and the matching."""
