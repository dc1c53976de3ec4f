"""Log lines on stderr, each marked with the run or job that it was written for."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_subject: ContextVar[str] = ContextVar("subject", default="")
_CHATTY = ("alembic", "celery", "httpx", "kombu", "numba", "uvicorn.error")


class SubjectFormatter(logging.Formatter):
    """Puts the current subject before each message."""

    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(subject)s%(message)s")

    def format(self, record: logging.LogRecord) -> str:
        record.subject = _subject.get()
        return super().format(record)


def configure_logging(level: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(SubjectFormatter())
    logging.basicConfig(level=level, handlers=[handler], force=True)
    for name in _CHATTY:
        logging.getLogger(name).setLevel(logging.WARNING)


@contextmanager
def logging_about(**ids: int | None) -> Iterator[None]:
    """Mark this thread's log lines, as in `run=12 job=15`."""
    token = _subject.set("".join(f"{key}={id_} " for key, id_ in ids.items() if id_ is not None))
    try:
        yield
    finally:
        _subject.reset(token)
