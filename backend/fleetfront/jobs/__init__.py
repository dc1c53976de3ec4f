"""Background work. The database holds each job; the broker only wakes a worker."""
