"""What a header says: its concept, which end of a shipment it is about, and its unit."""

import difflib
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from importlib.resources import files

from fleetfront.sheets.cells.numbers import UNITS
from fleetfront.sheets.cells.words import fold, phrases

_VOCABULARY = tomllib.loads((files(__package__) / "vocabulary.toml").read_text("utf-8"))
_FILLER = set(phrases(_VOCABULARY["filler"]))
_SIDES = {
    side: re.compile(rf"\b(?:{'|'.join(sorted(phrases(listed), key=len, reverse=True))})\b")
    for side, listed in _VOCABULARY["sides"].items()
}
_COMPOUND = re.compile(r"\b(abhol|liefer|zustell|ziel)(?!ung)(?=\w)|(?<=\w)(?=(?:beginn|ende)\b)")
_UNIT_CONCEPTS = {"kg": "weight", "lb": "weight", "m3": "volume", "min": "service"}
_LONGEST_HEADER = 60


@dataclass(frozen=True)
class Header:
    concept: str | None = None
    """A key of the vocabulary, or None when the header is not understood."""
    side: str | None = None
    unit: str | None = None
    number: int = 1
    """The 2 of "Load #2" or "Time window 2"."""
    misspelt: bool = False


def _entries() -> Iterator[tuple[str, str]]:
    for concept, listed in _VOCABULARY["concepts"].items():
        yield from ((phrase, concept) for phrase in phrases(listed))
    for period, listed in _VOCABULARY["periods"].items():
        yield from ((phrase, period) for phrase in phrases(listed))
    for end, words in _VOCABULARY["ends"].items():
        for word in phrases(words):
            yield word, end
            for period, listed in _VOCABULARY["periods"].items():
                yield from ((f"{phrase} {word}", f"{period}_{end}") for phrase in phrases(listed))


def _key(words: list[str]) -> str:
    return " ".join(sorted(words))


def _without_filler(words: list[str]) -> list[str]:
    return [word for word in words if word not in _FILLER]


def _index() -> tuple[dict[str, str], dict[str, str]]:
    """Concepts by phrase as listed, and by phrase without its filler. The first listed wins."""
    exact: dict[str, str] = {}
    loose: dict[str, str] = {}
    for phrase, concept in _entries():
        exact.setdefault(_key(phrase.split()), concept)
        loose.setdefault(_key(_without_filler(phrase.split())), concept)
    loose.pop("", None)
    return exact, loose


_EXACT, _LOOSE = _index()
_SPELLINGS = [
    phrase
    for listed in _VOCABULARY["concepts"].values()
    for phrase in phrases(listed)
    if len(phrase) > 5
]


def _concept(words: list[str]) -> str | None:
    return _EXACT.get(_key(words)) or _LOOSE.get(_key(_without_filler(words)))


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    if text.strip() == "#":
        return Header("id")
    if len(text) > _LONGEST_HEADER or not re.search(r"[^\W\d]", text):
        return Header()
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z]{3})(?=\d\b)", " ", text)
    if (header := _read_words(fold(text))).concept:
        return header
    # A remark in brackets, as in "Phone (optional)".
    remark = re.search(r"[(\[（](.*?)[)\]）]", text)
    if remark and (header := _read_words(fold(text.replace(remark[0], " ")))).concept:
        is_load = header.concept in ("load", "weight", "volume")
        return replace(header, unit=fold(remark[1]) or None) if is_load else header
    return Header()


def _read_words(folded: str) -> Header:
    folded = re.sub(r"\bde$", "desde", folded)  # "De" is "from" only at the end, and else "of".
    if concept := _EXACT.get(_key(folded.split())):
        return Header(concept)
    rest, side = _COMPOUND.sub(r"\1 ", folded), None
    for name, pattern in _SIDES.items():
        if pattern.search(rest):
            rest, side = pattern.sub("", rest), name
            break
    words = rest.split()
    if side and not _without_filler(words):
        return Header("side", side)
    header = _read_rest(words)
    if not header.concept and words[:1] in (["from"], ["to"]):  # "From address"
        side = "pickup" if words[0] == "from" else "delivery"
        header = _read_rest(words[1:])
    return replace(header if header.concept else _read_misspelt(" ".join(words)), side=side)


def _read_rest(words: list[str]) -> Header:
    if concept := _EXACT.get(_key(words)):
        return Header(concept)
    units = [word for word in words if word in UNITS]
    numbers = [word for word in words if word in ("1", "2", "3", "4", "5")]
    unit = UNITS[units[-1]] if units else None
    number = int(numbers[0]) if numbers else 1
    for left_out in (units[-1:], numbers, units[-1:] + numbers, []):
        if concept := _concept([word for word in words if word not in left_out]):
            dropped_unit = unit if units and units[-1] in left_out else None
            return Header(concept, unit=dropped_unit, number=number)
    if len(words) == 1 and unit in _UNIT_CONCEPTS:
        return Header(_UNIT_CONCEPTS[unit], unit=unit)
    return Header()


def _read_misspelt(phrase: str) -> Header:
    if len(phrase) < 5 or re.search(r"\d", phrase):
        return Header()
    alike = [p for p in _SPELLINGS if p[0] == phrase[0] and p.count(" ") == phrase.count(" ")]
    close = difflib.get_close_matches(phrase, alike, n=1, cutoff=0.87)
    return Header(_EXACT[_key(close[0].split())], misspelt=True) if close else Header()
