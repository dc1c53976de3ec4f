"""The one Celery task, and its consumers."""

import threading

from celery.worker import WorkController

from fleetfront.jobs.broker import RUN_NEXT_TASK, Broker, queue_name
from fleetfront.jobs.runner import JobRunner
from fleetfront.store.tables import Lane


def start_consumer(broker: Broker, runner: JobRunner, lane: Lane) -> threading.Thread:
    """Consume a lane's queue in a thread, so that both lanes share one loaded solver.

    A solo consumer takes no message while it works, so each goes to a worker that is free.
    """
    celery = broker.new_celery()

    @celery.task(name=RUN_NEXT_TASK, shared=False)
    def run_next() -> None:
        while runner.run_next(lane):
            pass

    consumer = WorkController(
        app=celery,
        hostname=f"{lane}@{runner.name}",
        queues=[queue_name(lane)],
        pool_cls="solo",
        concurrency=1,
        use_eventloop=False,
        without_heartbeat=True,
        without_mingle=True,
        without_gossip=True,
    )

    def consume() -> None:
        celery.set_current()  # Celery looks tasks up in the thread's current app
        consumer.start()

    thread = threading.Thread(target=consume, name=f"{lane} lane", daemon=True)
    thread.start()
    return thread
