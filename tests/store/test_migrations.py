import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import text

from fleetfront.errors import Conflict
from fleetfront.settings import Settings
from fleetfront.store import migrate as migrations
from fleetfront.store.database import Database
from fleetfront.store.schema import metadata
from tests.support.days import small_day, upload

REBUILD_DAYS = """
from alembic import op
revision, down_revision = "next", {head!r}
def upgrade():
    with op.batch_alter_table("days", recreate="always"):
        pass
    {then}
"""


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_migrations_build_what_the_models_describe_even_when_started_together(
    kind, tmp_path, request
):
    url = None if kind == "sqlite" else request.getfixturevalue("postgres").new_database(False)
    with closing(Database(Settings(data_dir=tmp_path, database_url=url))) as database:
        with ThreadPoolExecutor() as starters:
            list(starters.map(migrations.migrate, [database] * 3))
        with database.engine.connect() as connection:
            assert compare_metadata(MigrationContext.configure(connection), metadata) == []
    assert not list(tmp_path.glob("*before-migration*"))


@pytest.fixture
def add_migration(tmp_path, monkeypatch):
    """Adds a migration that rebuilds the table of days, as any change of a column would."""

    def add(then=""):
        head = migrations.known_revisions()[-1]
        scripts = shutil.copytree(migrations.SCRIPTS, tmp_path / "migrations")
        (scripts / "versions/next.py").write_text(REBUILD_DAYS.format(head=head, then=then))
        monkeypatch.setattr(migrations, "SCRIPTS", scripts)
        return head

    return add


def test_sqlite_is_copied_before_a_migration_which_keeps_its_data(client, database, add_migration):
    day_id = upload(client)
    head = add_migration()
    migrations.migrate(database)
    assert client.get(f"/days/{day_id}").json() == small_day()
    [copy] = database.file.parent.glob("*before-migration.db")
    with closing(sqlite3.connect(copy)) as before:
        assert before.execute("SELECT * FROM alembic_version").fetchall() == [(head,)]
        assert before.execute("SELECT count(*) FROM orders").fetchone() == (6,)


def test_a_migration_that_fails_changes_nothing(client, database, add_migration):
    day_id = upload(client)
    add_migration(then="op.drop_table('orders'); 1 / 0")
    with pytest.raises(ZeroDivisionError):
        migrations.migrate(database)
    assert client.get(f"/days/{day_id}").json() == small_day()


def test_a_database_from_a_newer_version_is_refused(database):
    with database.session() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(Conflict, match="newer"):
        migrations.migrate(database)
