import pytest

from fleetfront.travel import Travel
from fleetfront.travel.networks import save_network
from tests.travel.maps import town


@pytest.fixture
def stored_town(database, tmp_path):
    """Stores the one-way square as "Town", and gives the travel of a day on it."""
    with database.session() as session:
        save_network(session, "Town", town().network(tmp_path).to_bytes())
    return {"source": "streets", "network": "Town"}


@pytest.fixture
def travel(settings, database):
    with database.session() as session:
        yield Travel(settings, session)
