"""Translates between the day and plans of `model/` and the arrays of `kernels/`."""
