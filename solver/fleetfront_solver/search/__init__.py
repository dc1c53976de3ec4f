"""HY-NSGA-II, and what every algorithm shares: settings, ranking and the front that is shown."""
