"""Five papers' own methods, a package for each, on the shared model and evaluator.

docs/methods.md cites the papers, and says what was chosen where they are unclear.
"""
