"""Every route, as each role and as nobody; and requests from other sites."""

import re

import pytest

from tests.support.accounts import add_user

ROLES = ["nobody", "viewer", "dispatcher", "admin"]

# Stated here apart from the routes, so that opening one up has to be done twice, on purpose.
EXCEPTIONS = {
    "GET /health": "nobody",
    "GET /session": "nobody",
    "POST /session": "nobody",
    "DELETE /session": "viewer",
    "PUT /session/password": "viewer",
    "POST /tokens": "viewer",
    "DELETE /tokens/{token_id}": "viewer",
    "GET /users": "admin",
    "POST /users": "admin",
    "PATCH /users/{user_id}": "admin",
    "DELETE /users/{user_id}": "admin",
    "GET /audit": "admin",
    "GET /days/{day_id}/driver-links": "dispatcher",
    "GET /driver/{token}": "nobody",
    "POST /driver/{token}/taps": "nobody",
}


def test_every_route_admits_its_role_and_those_above_and_no_one_else(client, database):
    headers = {"nobody": {}} | {role: add_user(database, role) for role in ROLES[1:]}
    expected, found = {}, {}
    for path, operations in client.get("/openapi.json").json()["paths"].items():
        url = "http://localhost" + re.sub(r"{\w+}", "999", path)
        for method in map(str.upper, operations):
            route = f"{method} {path.removeprefix('/api/v1')}"
            least = EXCEPTIONS.get(route, "viewer" if method == "GET" else "dispatcher")
            refusals = [401, 403, 403][: ROLES.index(least)]
            expected[route] = refusals + ["admitted"] * (len(ROLES) - len(refusals))
            statuses = [client.request(method, url, headers=headers[r]).status_code for r in ROLES]
            found[route] = [s if s in (401, 403) or s >= 500 else "admitted" for s in statuses]
    assert found == expected
    assert EXCEPTIONS.keys() < found.keys()


def test_a_strangers_body_is_refused_before_it_is_read(client, database):
    add_user(database, "admin")
    response = client.post("/days", content=b"[" * 99, headers={"Content-Type": "application/json"})
    assert (response.status_code, response.json()["code"]) == (401, "not_signed_in")


@pytest.mark.parametrize(
    ("headers", "code"),
    [
        ({"Host": "other.example"}, "foreign_host"),
        ({"Host": "localhost.other.example:8000"}, "foreign_host"),
        ({"Origin": "https://other.example"}, "foreign_origin"),
        ({"Origin": "http://localhost:9999"}, "foreign_origin"),
        ({"Origin": "null"}, "foreign_origin"),
        ({"X-Forwarded-For": "192.0.2.1"}, "not_signed_in"),
        ({"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:8000"}, None),
        ({"Host": "[::1]:8000"}, None),
    ],
)
def test_without_accounts_only_this_machines_own_page_is_served(client, headers, code):
    assert client.get("/days", headers=headers).json().get("code") == code


def test_without_accounts_the_public_address_reaches_only_public_routes(client, settings):
    settings.public_url = "https://fleet.example"
    client.headers["Host"] = "fleet.example"
    assert client.get("/health").status_code == 200
    assert client.get("/days").status_code == 401


def test_the_content_security_policy_allows_only_this_site_and_the_tiles(client, settings):
    settings.tile_url = "https://{s}.tiles.example/{z}/{x}/{y}.png?key=1"
    policy = client.get("http://localhost/docs").headers["Content-Security-Policy"].split("; ")
    assert "default-src 'self'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "img-src 'self' data: blob: https://*.tiles.example" in policy
