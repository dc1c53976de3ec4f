"""Downloads an area's streets, turn restrictions and addresses with osmnx.

osmnx keeps its settings in globals, patches the process's name look-up and sleeps between
retries, so only the loader's child process imports this module. Its graphs have no turn
restrictions; so it is asked only to download, and its answers are saved as a file that is then
read like any other.
"""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import osmium
import osmnx
import requests
from osmium.osm import mutable
from osmnx._errors import CacheOnlyInterruptError

from fleetfront.travel.errors import TravelError
from fleetfront.travel.geo import Box
from fleetfront.travel.remote import USER_AGENT
from fleetfront.travel.streets import rules
from fleetfront.travel.streets.extract import Report

MAX_REFUSALS = 3  # osmnx would ask a busy server for ever, once a minute.
_ROADS = f'["highway"~"^({"|".join(rules.CLASSES)})$"]'
_EXTRAS: dict[str, bool | str | list[str]] = {"type": "restriction", "addr:housenumber": True}


def download(area: Box, overpass_url: str, timeout: float, to: Path, report: Report) -> None:
    answers = _Answers(lambda step: report(0.1, step))
    _configure(overpass_url, timeout, answers)
    box = area.west, area.south, area.east, area.north
    try:
        report(0.0, "Downloading streets")
        with suppress(CacheOnlyInterruptError):
            osmnx.graph_from_bbox(box, custom_filter=_ROADS)
        report(0.5, "Downloading addresses and turn restrictions")
        with suppress(CacheOnlyInterruptError):
            osmnx.features_from_bbox(box, _EXTRAS)
    except requests.RequestException as error:
        raise TravelError(
            f"The map server (Overpass) cannot be reached ({type(error).__name__}). "
            "Check the connection, or load an .osm.pbf file instead."
        ) from error
    answers.save(to)


def _configure(overpass_url: str, timeout: float, answers: "_Answers") -> None:
    settings = osmnx.settings
    settings.overpass_url = overpass_url
    settings.doh_url_template = None  # Or it asks a third party for a name that it cannot find.
    settings.overpass_rate_limit = False  # It sleeps a minute if the status page is missing.
    settings.use_cache = False
    settings.cache_only_mode = True
    settings.requests_timeout = int(min(timeout, 300)) or 1
    settings.requests_kwargs = {"hooks": {"response": answers.take}, "allow_redirects": False}
    settings.http_user_agent = settings.http_referer = USER_AGENT


class _Answers:
    """The elements of every answer that osmnx receives."""

    def __init__(self, say: Callable[[str], None]) -> None:
        self.say = say
        self.refusals = 0
        self.elements: dict[tuple[str, int], dict[str, Any]] = {}

    def take(self, response: requests.Response, **_: object) -> None:
        if response.status_code in (429, 504):
            self.refusals += 1
            if self.refusals < MAX_REFUSALS:
                self.say("The map server is busy; trying again in a minute")
                return
        if response.status_code != 200:
            raise _failure(f"answered HTTP {response.status_code}")
        try:
            answer = response.json()
            self.elements |= {(each["type"], each["id"]): each for each in answer["elements"]}
        except (ValueError, KeyError, TypeError) as error:
            raise _failure("gave an answer that is cut short or is not map data") from error
        if remark := answer.get("remark"):  # It ran out of time or memory, and sent only a part.
            raise _failure(f"could not finish ({str(remark)[:200]})")

    def save(self, path: Path) -> None:
        with osmium.SimpleWriter(osmium.io.File(str(path), "pbf")) as writer:
            for (kind, id_), element in self.elements.items():
                common = {"id": id_, "tags": element.get("tags", {})}
                if kind == "node":
                    writer.add(mutable.Node(location=(element["lon"], element["lat"]), **common))
                elif kind == "way":
                    writer.add(mutable.Way(nodes=element["nodes"], **common))
                elif kind == "relation":
                    members = [(m["type"][0], m["ref"], m["role"]) for m in element["members"]]
                    writer.add(mutable.Relation(members=members, **common))


def _failure(problem: str) -> TravelError:
    return TravelError(
        f"The map server (Overpass) {problem}. "
        "Try again later or with a smaller area, or load an .osm.pbf file instead."
    )
