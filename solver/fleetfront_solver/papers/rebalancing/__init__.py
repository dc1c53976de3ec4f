"""Ting and Liao (2012): one truck meets every demand from the supplies that it selects."""
