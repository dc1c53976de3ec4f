from contextlib import closing
from datetime import UTC, datetime

import pytest
from sqlalchemy import JSON, Boolean, Double, Integer, LargeBinary, Text, select

from fleetfront.errors import Conflict, Invalid
from fleetfront.store.backup import back_up, restore
from fleetfront.store.base import PackedJson, UtcTime
from fleetfront.store.database import Database
from fleetfront.store.schema import metadata
from tests.support.days import small_day, upload

SAMPLES = {
    UtcTime: datetime(2026, 3, 29, 1, 30, 0, 123456, UTC),
    PackedJson: {"minutes": [[0, None]]},
    JSON: {"ż": [1.5, None]},
    LargeBinary: b"\x00\xff",
    Boolean: True,
    Integer: 7,
    Double: 0.1,
    Text: "Ω'\"",
}
TABLES = [table for table in metadata.sorted_tables if table.name != "workers"]


def fill_every_column(database):
    """Equal types get equal values, which makes every foreign key hold."""

    def sample(column):
        return next(value for kind, value in SAMPLES.items() if isinstance(column.type, kind))

    with database.engine.begin() as connection:
        for table in TABLES:
            connection.execute(table.insert().values({c: sample(c) for c in table.columns}))


def contents(database):
    with database.engine.connect() as connection:
        return {table.name: connection.execute(select(table)).all() for table in TABLES}


def test_every_table_goes_to_postgresql_and_back(database, new_settings, postgres, tmp_path):
    fill_every_column(database)
    with (
        closing(Database(new_settings(database_url=postgres.new_database()))) as team,
        closing(Database(new_settings())) as laptop,
    ):
        assert restore(team, database.file) == len(TABLES)
        assert contents(team) == contents(database)
        back_up(team, tmp_path / "backup.db")
        assert [path.name for path in tmp_path.iterdir()] == ["backup.db"]
        restore(laptop, tmp_path / "backup.db")
        assert contents(laptop) == contents(database)


@pytest.mark.usefixtures("each_stack")
def test_restoring_over_data_must_be_asked_for_and_work_then_goes_on(client, database, tmp_path):
    kept = upload(client)
    back_up(database, tmp_path / "backup.db")
    later = upload(client)
    with pytest.raises(Conflict, match="--replace"):
        restore(database, tmp_path / "backup.db")
    assert client.get(f"/days/{later}").status_code == 200
    restore(database, tmp_path / "backup.db", replace=True)
    assert client.get(f"/days/{later}").status_code == 404
    assert client.get(f"/days/{kept}").json() == small_day()
    assert upload(client) > kept


def test_a_damaged_backup_changes_nothing_and_none_is_overwritten(client, database, tmp_path):
    upload(client)
    before, file = contents(database), tmp_path / "backup.db"
    back_up(database, file)
    whole = file.read_bytes()
    with pytest.raises(Conflict, match="exists"):
        back_up(database, file)
    for damaged in (b"", b"id,name\n" * 99, whole[: len(whole) // 2]):
        file.write_bytes(damaged)
        with pytest.raises(Invalid, match="not a Fleetfront backup"):
            restore(database, file, replace=True)
    assert contents(database) == before
