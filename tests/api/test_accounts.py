from datetime import timedelta

import pytest
from sqlalchemy import select, update

from fleetfront.store.accounts import CredentialRow, SignInAttemptRow, UserRow
from fleetfront.store.base import now
from tests.support.accounts import PASSWORD, add_user, sign_in
from tests.support.days import small_day, start_run, upload


@pytest.fixture
def admin(database):
    return add_user(database, "admin")


def csrf(client):
    return {"X-CSRF-Token": client.cookies["fleetfront_csrf"]}


def test_the_first_account_must_be_an_admin_and_turns_accounts_on(client, database):
    assert client.get("/session").json() == {"accounts": False, "name": None, "role": "admin"}
    user = {"name": " Ana ", "password": PASSWORD, "role": "viewer"}
    assert client.post("/users", json=user).status_code == 422
    assert client.post("/users", json=user | {"role": "admin"}).json()["name"] == "ana"
    assert client.get("/session").json() == {"accounts": True, "name": None, "role": None}
    assert client.get("/days").status_code == 401
    assert sign_in(client, "ANA").json()["role"] == "admin"
    with database.session() as session:
        assert session.scalar(select(UserRow.password_hash)).startswith("$argon2id$")
        assert session.scalar(select(CredentialRow.digest)) != client.cookies["fleetfront_session"]


def test_a_cookie_is_hidden_from_scripts_and_changes_need_the_csrf_token(client, admin):
    cookie = sign_in(client, "admin").headers.get_list("set-cookie")[0]
    assert all(part in cookie for part in ("HttpOnly", "Max-Age=43200", "SameSite=lax"))
    assert "Secure" not in cookie
    assert client.get("/days").status_code == 200
    for headers in ({}, {"X-CSRF-Token": "wrong"}):
        assert client.post("/days", json=small_day(), headers=headers).json()["code"] == "csrf"
    assert client.post("/days", json=small_day(), headers=csrf(client)).status_code == 201


def test_a_cookie_set_over_https_is_secure(client, admin):
    client.headers["Origin"] = "https://localhost"
    assert all("Secure" in c for c in sign_in(client, "admin").headers.get_list("set-cookie"))


def test_a_cookie_stops_working_when_it_expires_or_is_signed_out(client, database, admin):
    sign_in(client, "admin")
    copied = {"Cookie": f"fleetfront_session={client.cookies['fleetfront_session']}"}
    assert client.delete("/session", headers=csrf(client)).status_code == 204
    assert client.get("/days", headers=copied).status_code == 401
    sign_in(client, "admin")
    with database.session() as session:
        session.execute(update(CredentialRow).values(expires_at=now()))
    assert client.get("/days").status_code == 401


@pytest.mark.usefixtures("each_stack")
def test_wrong_passwords_are_throttled_for_a_while(client, database, admin):
    add_user(database, "viewer")
    assert [sign_in(client, "admin", "guess").status_code for _ in range(6)] == [401] * 5 + [429]
    assert sign_in(client, "admin").status_code == 429
    assert sign_in(client, "viewer").status_code == 200
    with database.session() as session:
        session.execute(update(SignInAttemptRow).values(at=now() - timedelta(minutes=16)))
    assert sign_in(client, "admin").status_code == 200


@pytest.mark.parametrize(
    ("count", "name", "address"), [(30, "other{}", "testclient"), (50, "admin", "address{}")]
)
def test_guessing_at_many_names_or_from_many_addresses_is_throttled(
    client, database, admin, count, name, address
):
    with database.session() as session:
        for n in range(count):
            session.add(SignInAttemptRow(name=name.format(n), address=address.format(n)))
    assert sign_in(client, "admin").status_code == 429


def test_an_unknown_name_and_a_wrong_password_get_the_same_answer(client, admin):
    assert sign_in(client, "nobody").json() == sign_in(client, "admin", "guess").json()


def test_a_token_acts_as_its_user_until_revoked_and_is_theirs_alone(client, database, admin):
    viewer = add_user(database, "viewer")
    token = client.post("/tokens", json={"name": "reports", "days": 7}, headers=viewer).json()
    bearer = {"Authorization": f"Bearer {token['secret']}"}
    assert client.get("/session", headers=bearer).json()["name"] == "viewer"
    assert token["secret"] not in client.get("/tokens", headers=viewer).text
    assert client.delete(f"/tokens/{token['id']}", headers=admin).status_code == 404
    assert client.delete(f"/tokens/{token['id']}", headers=viewer).status_code == 204
    assert client.get("/days", headers=bearer).status_code == 401


def test_a_new_password_needs_the_old_and_ends_other_credentials(client, admin):
    sign_in(client, "admin")

    def change(current, new):
        body = {"current": current, "new": new}
        return client.put("/session/password", json=body, headers=csrf(client)).status_code

    assert change("guess", "a much better one") == 403
    assert change(PASSWORD, "short") == 422
    assert change(PASSWORD, "a much better one") == 204
    assert client.get("/days").status_code == 200
    assert client.get("/days", headers=admin).status_code == 401
    assert sign_in(client, "admin", "a much better one").status_code == 200


@pytest.mark.usefixtures("each_stack")
def test_the_last_admin_stays_and_a_change_of_role_holds_at_once(client, database, admin):
    viewer = add_user(database, "viewer")
    assert client.delete("/users/1", headers=admin).json()["code"] == "last_admin"
    assert client.patch("/users/1", json={"role": "viewer"}, headers=admin).status_code == 409
    assert client.patch("/users/2", json={"role": "admin"}, headers=admin).status_code == 200
    assert client.delete("/users/1", headers=viewer).status_code == 204
    assert client.get("/days", headers=admin).status_code == 401


def test_each_change_is_recorded_with_its_user_and_refusals_are_not(client, database, admin):
    client.headers.update(add_user(database, "dispatcher", "bo"))
    day_id = upload(client)
    run = start_run(client, day_id)
    assert client.get(f"/runs/{run}").json()["created_by"] == "bo"
    client.post("/days", json={"orders": 3})
    client.delete(f"/days/{day_id}")
    entries = client.get("/audit", headers=admin).json()["items"]
    assert [(e["user"], e["action"], e["subject"]) for e in entries] == [
        ("bo", "delete day", f"/days/{day_id}"),
        ("bo", "plan", f"day {day_id}"),
        ("bo", "upload", f"day {day_id}"),
    ]
