"""Tables, and the queries on them. Callers own the transaction."""
