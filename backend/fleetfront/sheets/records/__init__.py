"""From matched rows to the records of a day file."""
