"""Reduces the ways in which people spell an address to one."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from anyascii import anyascii

# The first word of each group stands for the others.
_SYNONYMS = """
    strasse str | platz pl plac place plaza plz pza | st street saint sankt | road rd | lane ln
    avenue av ave avenida avda | boulevard bd blvd | square sq | court ct | highway hwy
    dr drive doctor doktor doutor docteur | prof professor profesor | rua r rue | calle c cl
    travessa tv trav | praca pc pca | largo lg lgo | estrada estr | alameda al aleja aleje
    ulica ul | osiedle os | santa sta | santo sto | sao s | general gen gral | paseo pso
    chemin ch | impasse imp | pasaje pje | coronel cel cnel | engenheiro eng | padre pe
"""
_STANDS_FOR = {
    word: group.split()[0]
    for group in re.split(r"[|\n]", _SYNONYMS.strip())
    for word in group.split()
}
_ENDINGS = {"str": "strasse", "pl": "platz"}  # German joins them to the name: "Pontstr."
_PARTICLES = {"de", "da", "do", "dos", "das", "del", "du", "des", "ulica"}
_KINDS = {"rua", "calle", "avenue", "travessa", "strasse", "st", "road", "boulevard", "alameda"}

WORD = re.compile(r"[a-z]+|\d+")
_ONE_NUMBER = r"\d+(?:\s?[a-z](?![a-z]))?"
HOUSE_NUMBER = rf"{_ONE_NUMBER}(?:\s*[-/]\s*(?:{_ONE_NUMBER}|[a-z](?![a-z])))*"


def plain(text: str) -> str:
    """Lower-case ASCII."""
    return anyascii(unicodedata.normalize("NFC", text)).lower()


def words(text: str) -> list[str]:
    return WORD.findall(plain(text))


def name_key(name: Iterable[str]) -> str:
    """One string for a name's plain words, whatever their spacing, umlauts and abbreviations."""
    full = (_spelt_out(word) for word in name)
    joined = "".join(word for word in full if word not in _PARTICLES)
    return re.sub("(?<=[aou])e+", "", joined)  # "ü" is typed as "u" and as "ue".


def bare_key(name: Iterable[str]) -> str:
    """`name_key` without the word for the kind of street, which people often leave out."""
    return name_key(word for word in name if _spelt_out(word) not in _KINDS)


@lru_cache(maxsize=8192)
def number_key(number: str) -> str:
    return re.sub(r"\s", "", plain(number)).lstrip("0")


@lru_cache(maxsize=8192)
def numbers_within(number: str) -> list[str]:
    """The single numbers that a house answers to: "20-24" is 20, 22 and 24; "1, 1a" is both."""
    singles = []
    for part in re.split("[,;+]", plain(number)):
        key = number_key(part)
        if span := re.fullmatch(r"(\d{1,5})-(\d{1,5})", key):
            low, high = int(span[1]), int(span[2])
            step = 1 if (high - low) % 2 else 2
            singles += [str(each) for each in range(low, min(high, low + 40) + 1, step)]
        else:
            singles.append(key)
    return singles


def leading_number(number: str) -> int | None:
    digits = re.match(r"\d{1,6}", number)
    return int(digits[0]) if digits else None


def _spelt_out(word: str) -> str:
    if word in _STANDS_FOR:
        return _STANDS_FOR[word]
    for short, full in _ENDINGS.items():
        if word.endswith(short):
            return word.removesuffix(short) + full
    return word
