"""Finds addresses among a network's own house numbers and street names.

Any run of words may be the street's name, so the parts of an address can come in any order. The
house number stands beside the name. What is left must agree with the house's town and postcode,
or the match is not exact.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from fleetfront.travel.addresses import spelling
from fleetfront.travel.addresses.directory import Directory, House, NamedStreet
from fleetfront.travel.addresses.match import QUALITIES, Match, Quality
from fleetfront.travel.geo import distance_text, metres_between

SAME_HOUSE_METRES = 100  # Entries of one address that lie further apart are different places.
NEIGHBOUR_METRES = 500  # A missing number is placed between neighbours no further apart.
MAX_WORDS = 30
MAX_NAME_WORDS = 8

_NUMBER_AFTER = re.compile(rf"[\s,.#]*(?:(?:no|nr|n|ndeg|num)\b[\s.]*)?({spelling.HOUSE_NUMBER})")
_NUMBER_BEFORE = re.compile(rf"(?<![a-z\d])({spelling.HOUSE_NUMBER})[\s,.]*$")
_SHORT_WORD_BEFORE = re.compile(r"\b([a-z]{1,2})[.\s]+$")  # "Am Markt" is not "Markt".
# Words that say nothing about which house is meant.
_HARMLESS = set(
    spelling.words(
        "floor flat apt apartment unit suite door etage stock hinterhaus piso andar esq dto krs "
        "lok germany Deutschland Portugal Brasil Brazil Finland Suomi Poland Polska France Spain "
        "España Argentina Italia Italy Österreich Austria Schweiz Nederland Netherlands USA"
    )
)


@dataclass
class _Street:
    """Everything that goes by one name, which may be in several towns."""

    name: str
    houses: list[House] = field(default_factory=list)
    points: list[NamedStreet] = field(default_factory=list)


class _Reading(NamedTuple):
    """One way to read an address: a street, and the text on either side of its name."""

    street: _Street
    before: str
    after: str
    score: int  # Letters of the address that the name accounts for.
    guessed: bool


class Gazetteer:
    def __init__(self, directory: Directory) -> None:
        self.streets: dict[str, _Street] = {}
        keys: dict[str, str] = {}

        def street(name: str) -> _Street:
            if name not in keys:
                keys[name] = _key(name)
            return self.streets.setdefault(keys[name], _Street(name))

        for house in directory.houses:
            street(house.street).houses.append(house)
        for point in directory.streets:
            street(point.main_name).points.append(point)
        for point in directory.streets:
            if point.name != point.main_name:
                self.streets.setdefault(_key(point.name), street(point.main_name))
        self.streets.pop("", None)
        # A typo may fall inside the abbreviation, which then is not spelt out: "Pontsrt."
        self.spellings = {key.replace("strasse", "str"): s for key, s in self.streets.items()}
        self.spellings |= self.streets
        self.keys = list(self.spellings)
        self.bare: dict[str, list[_Street]] = defaultdict(list)
        for each in self.streets.values():
            self.bare[spelling.bare_key(spelling.words(each.name))].append(each)
        self.town_words = {word for town in directory.towns for word in _word_keys(town)}
        self.postal_towns = {_key(town) for town in {house.town for house in directory.houses}}

    def find(self, address: str) -> Match:
        text = spelling.plain(address)
        matches = self._answers(address, list(self._readings(text, guess=False)))
        if not matches or matches[0].quality != "exact":
            readings = [*self._readings(text, guess=False), *self._readings(text, guess=True)]
            matches = self._answers(address, readings)
        if matches:
            return matches[0]
        return Match(address=address, quality="none", note="No street of this name is on the map.")

    def _answers(self, address: str, readings: list[_Reading]) -> list[Match]:
        """The likeliest first: a name with a number beside it, then the one that explains most."""
        readings = sorted(readings, key=_standing)
        best = [r for r in readings if _standing(r) == _standing(readings[0])]
        matches = [self._answer(address, reading) for reading in best]
        return sorted(matches, key=lambda match: QUALITIES.index(match.quality))

    def _readings(self, text: str, *, guess: bool) -> Iterator[_Reading]:
        found = list(spelling.WORD.finditer(text))[:MAX_WORDS]
        for first in range(len(found)):
            for last in range(first, min(first + MAX_NAME_WORDS, len(found))):
                name = [word[0] for word in found[first : last + 1]]
                key = spelling.name_key(name)
                before, after = text[: found[first].start()], text[found[last].end() :]
                if not guess and key in self.streets and not key.isdigit():
                    yield _Reading(self.streets[key], before, after, len(key), guessed=False)
                elif guess and not (name[0].isdigit() or name[-1].isdigit()):
                    for street, typos in self._similar(key):
                        yield _Reading(street, before, after, len(key) - 2 * typos, guessed=True)

    def _similar(self, key: str) -> Iterator[tuple[_Street, int]]:
        """Streets whose name is a typo or two away, or lacks only its "Rua" or "Street"."""
        if len(key) < 5 or key in self.town_words:
            return
        yield from ((street, 1) for street in self.bare.get(key, []))
        allowed = 1 if len(key) < 12 else 2
        for other, typos, _ in process.extract(
            key, self.keys, scorer=OSA.distance, score_cutoff=allowed, limit=5
        ):
            if typos:
                yield self.spellings[other], int(typos)

    def _answer(self, address: str, reading: _Reading) -> Match:
        street = reading.street
        options = _numbers(reading) or [("", f"{reading.before} {reading.after}")]
        listed = [option for option in options if _numbered(street.houses, option[0])]
        number, rest = (listed or options)[0]
        doubts = []
        if reading.guessed:
            doubts.append(f'The street was read as "{street.name}".')
        elif (lead := _SHORT_WORD_BEFORE.search(reading.before)) and lead[1] in spelling.words(
            rest
        ):
            doubts.append(f'The map has no "{lead[1]}" in the street\'s name.')
        if len(listed) > 1 and listed[0][0] != listed[1][0]:
            doubts.append("There is a house number on each side of the street's name.")

        quality: Quality = "near"
        if houses := _in_town(_numbered(street.houses, number), rest):
            house, spread = _central(houses)
            if spread > SAME_HOUSE_METRES:
                doubts.append(f"The map has this address twice, {distance_text(spread)} apart.")
        elif estimate := _between_neighbours(_in_town(street.houses, rest), number):
            house = estimate
            doubts.append(f"Number {number} is not on the map; the pin is by its neighbours.")
        else:
            house, quality = _middle_of(street, rest), "street"
            missing = f"Number {number} is not on the map" if number else "There is no house number"
            doubts.append(f"{missing}; the pin is midway along the street.")
        doubts += self._disagreements(house, rest)
        return Match(
            address=address,
            quality=quality if doubts else "exact",
            lat=house.lat,
            lon=house.lon,
            label=_label(house),
            note=" ".join(doubts) or None,
        )

    def _disagreements(self, house: House, rest: str) -> list[str]:
        doubts = []
        codes = _postcodes(rest)
        if codes and house.postcode and not _has_postcode(house, codes):
            doubts.append(f"The map gives the postcode {house.postcode}.")
        said = [word for word in spelling.words(rest) if len(word) > 2 and word.isalpha()]
        keys = {word: spelling.name_key([word]) for word in said if word not in _HARMLESS}
        towns = self.postal_towns & set(keys.values())
        if unknown := [word for word, key in keys.items() if key not in self.town_words]:
            doubts.append(f'"{" ".join(unknown)}" is not a town or district on the map.')
        elif towns and house.town and not towns & set(_word_keys(house.town)):
            doubts.append(f"The map puts it in {house.town}.")
        return doubts


def _key(name: str) -> str:
    return spelling.name_key(spelling.words(name))


def _word_keys(text: str) -> list[str]:
    return [spelling.name_key([word]) for word in spelling.words(text)]


def _standing(reading: _Reading) -> tuple[bool, int, bool]:
    return not _numbers(reading), -reading.score, reading.guessed


def _numbers(reading: _Reading) -> list[tuple[str, str]]:
    """Each house number beside the street's name, with the rest of the address."""
    before, after = reading.before, reading.after
    options = []
    if found := _NUMBER_AFTER.match(after):
        options.append((spelling.number_key(found[1]), f"{before} {after[found.end() :]}"))
    if found := _NUMBER_BEFORE.search(before):
        options.append((spelling.number_key(found[1]), f"{before[: found.start()]} {after}"))
    # The shorter first, because the longer may be a postcode.
    return sorted(options, key=lambda option: len(option[0]))


def _numbered(houses: Sequence[House], number: str) -> list[House]:
    if not number:
        return []
    same = [house for house in houses if spelling.number_key(house.number) == number]
    return same or [house for house in houses if number in spelling.numbers_within(house.number)]


def _postcodes(text: str) -> list[str]:
    return [code.replace("-", "") for code in re.findall(r"\d[\d-]{2,}\d", text)]


def _has_postcode(house: House, codes: list[str]) -> bool:
    own = re.sub(r"\D", "", house.postcode)
    return bool(own) and any(own.startswith(code) or code.startswith(own) for code in codes)


def _in_town(houses: list[House], rest: str) -> list[House]:
    """Those of the houses that have the address's postcode and town, as far as any has."""
    if not rest.strip(" ,."):
        return houses
    codes, said = _postcodes(rest), set(_word_keys(rest))
    houses = [house for house in houses if _has_postcode(house, codes)] or houses
    towns = {town for town in {h.town for h in houses} if town and said >= set(_word_keys(town))}
    return [house for house in houses if house.town in towns] or houses


def _central(houses: Sequence[House]) -> tuple[House, float]:
    """The house nearest to the middle of them all, and the metres to the furthest from it."""
    positions = np.array([(house.lat, house.lon) for house in houses])
    middle = int(metres_between(positions, np.median(positions, axis=0)).argmin())
    return houses[middle], float(metres_between(positions, positions[middle]).max())


def _between_neighbours(houses: Sequence[House], number: str) -> House | None:
    """A house made up between the nearest numbers on its side of the street, or by the nearest."""
    wanted = spelling.leading_number(number)
    if wanted is None:
        return None
    numbered = [(spelling.leading_number(house.number), house) for house in houses]
    side = sorted((n, house) for n, house in numbered if n is not None and (n - wanted) % 2 == 0)
    below = [entry for entry in side if entry[0] <= wanted][-1:]
    above = [entry for entry in side if entry[0] >= wanted][:1]
    if below and above:
        (low, a), (high, b) = below[0], above[0]
        if metres_between((a.lat, a.lon), (b.lat, b.lon)) <= NEIGHBOUR_METRES:
            share = (wanted - low) / max(high - low, 1)
            lat, lon = a.lat + share * (b.lat - a.lat), a.lon + share * (b.lon - a.lon)
            return a._replace(number=number, lat=round(lat, 6), lon=round(lon, 6))
    close = [(abs(n - wanted), house) for n, house in below + above if abs(n - wanted) <= 10]
    return min(close)[1]._replace(number=number) if close else None


def _middle_of(street: _Street, rest: str) -> House:
    houses = _in_town(street.houses, rest)
    if street.points and len(houses) == len(street.houses):
        houses = [House(street.name, "", "", "", point.lat, point.lon) for point in street.points]
    return _central(houses)[0]._replace(number="")


def _label(house: House) -> str:
    parts = f"{house.street} {house.number}", f"{house.postcode} {house.town}"
    return ", ".join(part.strip() for part in parts if part.strip())
