"""Small days for tests of the backend."""


def small_day(shops=6, **changes):
    """Two vans, and scattered shops with an order each."""
    numbers = range(1, shops + 1)
    return {
        "name": "Monday",
        "depots": [{"id": "D", "x": 0, "y": 0}],
        "clients": [{"id": f"C{n}", "x": n * 7 % 23 - 11, "y": n * 5 % 17 - 8} for n in numbers],
        "vehicles": [{"id": "van", "count": 2, "start": "D", "capacity": shops}],
        "orders": [{"id": f"O{n}", "to": f"C{n}", "size": 1, "service": 5} for n in numbers],
        "travel": {"source": "plane", "speed": 60},
    } | changes


def upload(client, day=None, **query):
    """The id of a day that was accepted."""
    response = client.post("/days", json=day or small_day(), params=query)
    assert response.status_code == 201, response.text
    return response.json()["id"]


def start_run(client, day_id, **request):
    """The id of a run that was accepted."""
    response = client.post(f"/days/{day_id}/runs", json=request)
    assert response.status_code == 201, response.text
    return response.json()["id"]
