"""Users for tests, made without the wait for a password hash each."""

from functools import cache

from fleetfront.accounts import credentials
from fleetfront.accounts.passwords import hash_password
from fleetfront.store.accounts import UserRow

PASSWORD = "correct horse battery"


@cache
def _hash():
    return hash_password(PASSWORD)


def add_user(database, role, name=None):
    """The headers with which a new user, by default named after the role, calls the API."""
    with database.session() as session:
        user = UserRow(name=name or role, role=role, password_hash=_hash())
        session.add(user)
        session.flush()
        _, secret = credentials.issue(session, user.id, "token", "tests", None)
    return {"Authorization": f"Bearer {secret}"}


def sign_in(client, name, password=PASSWORD):
    return client.post("/session", json={"name": name, "password": password})
