"""The day, its plans and their objectives: typed and validated."""
