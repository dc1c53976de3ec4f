"""Alembic's entry point. `fleetfront.store.migrate` hands it the connection."""

from typing import Any, Literal

from alembic import context
from sqlalchemy import TypeDecorator

from fleetfront.store.schema import metadata


def render_item(kind: str, item: Any, _: Any) -> str | Literal[False]:
    """Write our column types as the plain ones beneath, so that migrations need none of ours."""
    if kind == "type" and isinstance(item, TypeDecorator):
        return f"sa.{item.impl!r}"
    return False


context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    render_as_batch=True,
    render_item=render_item,
)
context.run_migrations()
