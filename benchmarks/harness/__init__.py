"""What the search benchmarks share: cases, runs, saved results and tables."""
