"""Argon2 hashes of passwords."""

import secrets
import threading
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from fleetfront.errors import Invalid

SHORTEST, LONGEST = 10, 200

_hasher = PasswordHasher()
_at_once = threading.Semaphore(4)  # each hash takes 64 MB


def hash_password(password: str) -> str:
    if not SHORTEST <= len(password) <= LONGEST:
        raise Invalid(f"A password has {SHORTEST} to {LONGEST} characters.", code="bad_password")
    with _at_once:
        return _hasher.hash(_normal(password))


def matches(password_hash: str | None, password: str) -> bool:
    """With no hash it is False after as long, so that timing does not tell which names exist."""
    against = password_hash or _decoy()
    try:
        with _at_once:
            return _hasher.verify(against, _normal(password))
    except VerificationError:
        return False


def _normal(password: str) -> str:
    """Keyboards differ in how they encode an accented letter."""
    return unicodedata.normalize("NFKC", password)


@cache
def _decoy() -> str:
    return hash_password(secrets.token_hex())
