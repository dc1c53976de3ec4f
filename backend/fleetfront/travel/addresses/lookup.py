"""Looks addresses up in the stored networks first, and only then asks the geocoding server."""

import hashlib
import time
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta

from sqlalchemy import delete
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from fleetfront.store.base import now
from fleetfront.store.streets import GeocodedRow
from fleetfront.travel.addresses.gazetteer import SAME_HOUSE_METRES, Gazetteer
from fleetfront.travel.addresses.match import Match, best_match
from fleetfront.travel.addresses.server import GeocodingServer
from fleetfront.travel.errors import TravelError
from fleetfront.travel.geo import distance_text, metres_between

SERVER_SECONDS = 8  # Of one call; the addresses that are left come back as pending.
KEEP_ANSWERS = timedelta(days=180)


def find_locally(address: str, gazetteers: Sequence[Gazetteer]) -> Match:
    if not gazetteers:
        return Match(address=address, quality="none", note="No street network is loaded.")
    matches = [gazetteer.find(address) for gazetteer in gazetteers]
    best = best_match(matches)
    if exact := [(match.lat, match.lon) for match in matches if match.quality == "exact"]:
        apart = float(metres_between(exact, exact[0]).max())  # type: ignore[arg-type]
        if apart > SAME_HOUSE_METRES:
            note = f"Another network has the same address, {distance_text(apart)} away."
            return best.model_copy(update={"quality": "near", "note": note})
    return best


def improve(matches: list[Match], server: GeocodingServer, session: Session) -> list[Match]:
    """Ask the server about the addresses for which no house was found."""
    deadline = time.monotonic() + SERVER_SECONDS
    fresh: dict[str, Match] = {}
    failure = None
    improved = []
    for match in matches:
        if match.quality in ("exact", "near") or not match.address.strip():
            improved.append(match)
            continue
        key = _key(server, match.address)
        answer = fresh.get(key) or _recall(session, key)
        if answer is None and failure is None:
            try:
                if answer := server.find(match.address, deadline):
                    fresh[key] = answer
            except TravelError as error:
                failure = error.message
        if answer:
            improved.append(
                best_match([match, answer]).model_copy(update={"address": match.address})
            )
        elif failure:
            improved.append(match.model_copy(update={"note": f"{match.note} {failure}"}))
        else:
            improved.append(match.model_copy(update={"pending": True}))
    _remember(session, fresh)  # Last, so that no write lock is held while the server thinks.
    return improved


def _key(server: GeocodingServer, address: str) -> str:
    return hashlib.sha256(f"{server.url} {address.casefold().split()}".encode()).hexdigest()


def _recall(session: Session, key: str) -> Match | None:
    row = session.get(GeocodedRow, key)
    return Match(**row.answer) if row and row.asked_at > now() - KEEP_ANSWERS else None


def _remember(session: Session, answers: dict[str, Match]) -> None:
    if answers:
        session.execute(delete(GeocodedRow).where(GeocodedRow.asked_at <= now() - KEEP_ANSWERS))
    for key, answer in answers.items():
        with suppress(IntegrityError), session.begin_nested():  # Another request was quicker.
            session.merge(GeocodedRow(key=key, answer=answer.model_dump()))
