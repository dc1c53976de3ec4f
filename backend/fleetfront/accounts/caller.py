"""Who is asking, and how much their role allows."""

from dataclasses import dataclass
from typing import get_args

from fleetfront.store.accounts import Role

_RANKS = (None, *get_args(Role))


@dataclass(frozen=True)
class Caller:
    """Whoever sent a request. Without accounts, that is an admin with no name."""

    role: Role | None = None
    name: str | None = None
    user_id: int | None = None
    credential_id: int | None = None

    def is_at_least(self, role: Role) -> bool:
        return _RANKS.index(self.role) >= _RANKS.index(role)
