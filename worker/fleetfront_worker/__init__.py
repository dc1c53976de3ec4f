"""Celery tasks that run Fleetfront's jobs."""
