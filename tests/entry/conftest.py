import pytest

DEPOT = {"id": "depot", "lat": 50.79, "lon": 6.1}
BAKERY = {"id": "bakery", "name": "Bakery", "address": "Markt 1", "lat": 50.7766, "lon": 6.0834}
VAN = {"id": "van", "start": "depot", "capacity": 10, "shift": [420, 1020]}


@pytest.fixture
def day(client):
    """The path of a new day, with a depot, a client and a van in the address book."""
    for kind, record in (("depots", DEPOT), ("clients", BAKERY), ("vehicles", VAN)):
        client.post(f"/{kind}", json=record).raise_for_status()
    return f"/days/{client.post('/days/new', json={'date': '2026-03-02'}).json()['id']}"
