"""The Celery app that carries wake-up calls: through Redis, or a SQLite file of its own."""

import logging
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from celery import Celery
from kombu.transport import sqlalchemy as sqlite_transport
from sqlalchemy import create_engine, text

from fleetfront.settings import Settings
from fleetfront.store.tables import Lane

log = logging.getLogger(__name__)

RUN_NEXT_TASK = "fleetfront.run_next"


class QuickSqliteTransport(sqlite_transport.Transport):
    """Kombu's polls once a second, and has no option that changes this."""

    polling_interval = 0.1


class Broker:
    """Wakes workers. A call names only a lane, so it is harmless to lose or to double."""

    def __init__(self, settings: Settings) -> None:
        self._url = settings.broker_url
        self._file = settings.data_dir / "broker.db"
        self._celery = self.new_celery()
        self._sender = ThreadPoolExecutor(max_workers=1, thread_name_prefix="wake")

    def new_celery(self) -> Celery:
        app = Celery("fleetfront", set_as_current=False, fixups=[])
        app.conf.update(
            self._transport_settings(),
            task_ignore_result=True,
            task_publish_retry_policy={"max_retries": 1},
            broker_connection_retry_on_startup=True,
            broker_connection_max_retries=None,
            broker_channel_error_retry=True,
            worker_prefetch_multiplier=1,
            worker_enable_remote_control=False,
        )
        return app

    def wake(self, lane: Lane) -> None:
        """Returns at once, so that a broker that is down delays no request."""
        self._sender.submit(self._send, lane)

    def forget_delivered(self) -> None:
        """The SQLite broker never deletes a message by itself."""
        if self._url is None:
            engine = create_engine(f"sqlite:///{self._file}")
            with engine.begin() as connection:
                connection.execute(text("DELETE FROM kombu_message WHERE NOT visible"))
            engine.dispose()

    def close(self) -> None:
        self._sender.shutdown(cancel_futures=True)
        self._celery.close()

    def _send(self, lane: Lane) -> None:
        try:
            self._celery.send_task(RUN_NEXT_TASK, queue=queue_name(lane))
        except Exception as error:  # each transport has its own kinds
            log.warning("The broker took no wake-up call; workers will repeat it: %s", error)

    def _transport_settings(self) -> dict[str, Any]:
        if self._url is not None:
            timeouts = {"socket_connect_timeout": 2, "socket_timeout": 10}
            return {"broker_url": self._url, "broker_transport_options": timeouts}
        self._file.parent.mkdir(parents=True, exist_ok=True)
        return {"broker_url": f"sqlite:///{self._file}", "broker_transport": QuickSqliteTransport}


def queue_name(lane: Lane) -> str:
    return f"fleetfront.{lane}"
