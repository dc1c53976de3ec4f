"""Entering a day: the address book, a day's own records, imports, and the checks before planning.

A day that is being entered may be incomplete, so each record is checked by itself when it is
saved, and the day as a whole by `checks`.
"""
