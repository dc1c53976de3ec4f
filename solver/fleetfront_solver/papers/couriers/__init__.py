"""Selective pickup and delivery with fair incentives: profit against unfairness."""
