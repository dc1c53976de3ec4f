"""Checking a password, a limited number of times."""

from datetime import timedelta

from sqlalchemy import ColumnElement, delete, func, select
from sqlalchemy.orm import Session

from fleetfront.accounts import passwords
from fleetfront.accounts.users import canonical, find_user
from fleetfront.errors import TooMany
from fleetfront.store.accounts import SignInAttemptRow as Attempt
from fleetfront.store.accounts import UserRow
from fleetfront.store.base import now

WINDOW = timedelta(minutes=15)
# The tight limit is for a name from one address, so that a stranger cannot easily lock its owner
# out. The wider ones stop guessing at many names, or from many addresses.
MOST_FOR_PAIR, MOST_FOR_ADDRESS, MOST_FOR_NAME = 5, 30, 50


def check_password(session: Session, name: str, password: str, address: str) -> UserRow | None:
    """The user, if the password is right. Raises TooMany after too many that were not.

    The attempt is committed before it is judged, so that guesses made side by side all count.
    """
    name = canonical(name)
    session.execute(delete(Attempt).where(Attempt.at < now() - WINDOW))
    attempt = Attempt(name=name, address=address)
    session.add(attempt)
    session.commit()
    of_name, of_address = Attempt.name == name, Attempt.address == address
    if (
        _count(session, of_name & of_address) > MOST_FOR_PAIR
        or _count(session, of_address) > MOST_FOR_ADDRESS
        or _count(session, of_name) > MOST_FOR_NAME
    ):
        session.delete(attempt)  # or each refusal would put off the end of the wait
        session.commit()
        minutes = WINDOW.seconds // 60
        raise TooMany(f"Too many wrong passwords. Try again in {minutes} minutes.")
    user = find_user(session, name)
    if not passwords.matches(user.password_hash if user else None, password):
        return None
    session.execute(delete(Attempt).where(of_name, of_address))
    return user


def _count(session: Session, which: ColumnElement[bool]) -> int:
    return session.scalar(select(func.count()).where(which)) or 0
