"""Cells that hold words: flags, lists and choices from a few."""

import re
import unicodedata
from functools import lru_cache
from typing import TypeVar

from fleetfront.sheets.problems import CellError

T = TypeVar("T")

_PLAIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "œ": "oe", "æ": "ae"})
_SPREADSHEET_ERROR = re.compile(
    r"#(N/A|NV|N/D|NULL!|[¡¿]?[A-ZÀ-Ż/0_]{3,14}[!?])|Err:\d{3}|#{4,}",
)


@lru_cache(maxsize=65_536)
def fold(text: str) -> str:
    """Words in lower case, without accents or punctuation, for comparing."""
    text = text.casefold()
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN_LETTERS)
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", text))


def phrases(listed: str) -> list[str]:
    """The folded phrases of a comma-separated list."""
    return [fold(phrase) for phrase in listed.split(",") if phrase.strip()]


def _meanings(words: dict[T, str]) -> dict[str, T]:
    return {phrase: meaning for meaning, listed in words.items() for phrase in phrases(listed)}


_FLAGS = _meanings(
    {
        True: "yes, y, true, 1, x, sí, s, sim, oui, ja, j, tak, t, wahr, vrai, verdadero, "
        "verdadeiro, prawda",
        False: "no, n, false, 0, f, não, non, nein, nie, falsch, faux, falso, fałsz",
    }
)
_ORDER_TYPES = _meanings(
    {
        "delivery": "d, delivery, deliver, dropoff, drop off, drop, t, task, service, entrega, "
        "tarea, tarefa, livraison, tâche, lieferung, zustellung, auslieferung, aufgabe, dostawa, "
        "zadanie, shipment, transport, pickup dropoff, pickup and delivery",
        "collection": "p, pickup, pick up, collection, collect, recogida, retiro, recolección, "
        "coleta, recolha, retirada, collecte, enlèvement, ramassage, abholung, odbiór",
    }
)
_PRIORITIES = _meanings(
    {
        0.5: "l, low, baja, baixa, basse, faible, niedrig, niski",
        1.0: "m, medium, normal, standard, media, moyenne, normale, mittel, średni, normalny",
        2.0: "h, high, alta, haute, élevée, hoch, wysoki",
        4.0: "c, critical, urgent, crítica, urgente, critique, kritisch, dringend, krytyczny, "
        "pilny",
    }
)
_COMPARTMENTS = _meanings(
    {
        "S": "s, small, a, pequeño, pequeno, petit, klein, mała, mały",
        "M": "m, medium, b, mediano, médio, moyen, mittel, średnia, średni",
        "L": "l, large, c, grande, grand, groß, duża, duży",
    }
)


def refuse_spreadsheet_error(text: str) -> None:
    if text == "#UNCALCULATED!":
        raise CellError(
            "This formula was never calculated. Open the file in a spreadsheet program and save it."
        )
    if text[0] in "#E" and _SPREADSHEET_ERROR.fullmatch(text):
        raise CellError(f"The spreadsheet shows the error {text} here. Type the value.")


def _one_of(meanings: dict[str, T], text: str, expected: str) -> T:
    word = fold(text.removesuffix(".0"))
    if word not in meanings:
        raise CellError(f"“{text}” is not {expected}.")
    return meanings[word]


def read_flag(text: str) -> bool:
    return _one_of(_FLAGS, text, "yes or no")


def read_order_type(text: str) -> str:
    return _one_of(_ORDER_TYPES, text, "“delivery” or “pickup”")


def read_priority_word(text: str) -> float:
    return _one_of(_PRIORITIES, text, "a number, or low, medium, high or critical")


def read_compartment(text: str) -> str:
    return _one_of(_COMPARTMENTS, text, "S, M or L")


def read_list(text: str) -> list[str]:
    return list(dict.fromkeys(item.strip() for item in re.split(r"[,;|]", text) if item.strip()))


def read_code(text: str) -> str:
    """An id, a phone number or a postcode, whose every character matters."""
    if re.fullmatch(r"\d[.,]\d+E\+\d+", text, re.IGNORECASE):
        raise CellError(
            f"The spreadsheet has shortened this to {text}, and digits are lost. Format the "
            "column as text and type it again."
        )
    return text[:-2] if re.fullmatch(r"\d+\.0", text) else text.removeprefix("'")
