"""Readers of single cells. Each gives the value, or raises `CellError` with the cause."""
