"""From bytes to text. A code page is not marked in a file, so a guess at one is always reported."""

import codecs
import re

from charset_normalizer import from_bytes

from fleetfront.sheets.problems import Problem, SheetError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "iso8859-2", "cp1254", "cp1257", "mac-roman", "cp850")
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949"]
_ALPHABETS = (
    "äöüßé",  # German
    "áéíóúüñºª¿¡",  # Spanish
    "áàâãçéêíóôõúºª",  # Portuguese
    "àâçéèêëîïôùûüœ",  # French
    "àèéìòù",  # Italian
    "åäöæøé",  # Nordic
    "ąćęłńóśźż",  # Polish
    "áčďéěíňóřšťúůýž",  # Czech
    "áéíóöőúüű",  # Hungarian
    "ăâîşţ",  # Romanian
    "çğıİöşü",  # Turkish
    "ąčęėįšųūž",  # Lithuanian
)
_SIGNS = "€£°–—‘’“”„«»\u00a0"
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SAMPLE_BYTES = 200_000


def decode(data: bytes, encoding: str | None) -> tuple[str, str, list[Problem]]:
    """The text, the encoding that it was read in, and a warning if that was a guess."""
    if encoding := encoding or _marked_encoding(data):
        return _decode_as(data, encoding), encoding, []
    text = data.decode("utf-8-sig", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if not strays:
        return text, "utf-8", []
    if len(text) - len(text.encode("ascii", "ignore")) >= 2 * strays:
        return _mend_utf8(text)
    encoding = _guess_code_page(data[:_SAMPLE_BYTES] if len(data) > _SAMPLE_BYTES else data)
    text = data.decode(encoding, "replace")
    message = (
        f"The file does not say how its letters are encoded. It was read as {encoding}, which "
        f"gives “{_accented_word(text)}”. If that is wrong, choose another encoding."
    )
    return text, encoding, [Problem(message, question="encoding")]


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 5 and min(even, odd) < len(start) / 50:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except UnicodeError:
        raise SheetError(
            f"The file is not {encoding} text, or is cut short. Save it again as CSV UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise SheetError(f"“{encoding}” is not an encoding. Try utf-8 or cp1252.") from None


def _mend_utf8(text: str) -> tuple[str, str, list[Problem]]:
    """UTF-8 into which someone pasted a few letters from a Windows code page."""
    first = next(match.start() for match in _STRAY_BYTE.finditer(text))
    text = _STRAY_BYTE.sub(
        lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), text
    )
    line = text.count("\n", 0, first) + 1
    message = (
        f"The file mixes UTF-8 with another encoding, first on line {line}. "
        f"That letter was read as “{text[first]}”; check it."
    )
    return text, "utf-8", [Problem(message, question="encoding")]


def _guess_code_page(data: bytes) -> str:
    high = re.findall(rb"[\x80-\xff]+", data)
    if sum(len(run) for run in high if len(run) > 3) > sum(map(len, high)) / 2:
        # Whole words outside ASCII: not a Latin script.
        words = re.findall(rb"(?:[\x80-\xff][\x40-\x7e]?)+", data)
        best = from_bytes(b" ".join(words), cp_isolation=_OTHER_PAGES).best()
        return best.encoding if best else _OTHER_PAGES[0]
    # Statistical detectors confuse the Latin pages on a few names, but one language's letters
    # come out together under the right page only.
    letters = b"".join(high)
    return max(_LATIN_PAGES, key=lambda page: _fit(letters.decode(page, "replace")))


def _fit(letters: str) -> float:
    """How well these letters suit a single language, and failing that, any."""
    known = "".join(_ALPHABETS) + _SIGNS
    counts = {letter: letters.count(letter) for letter in set(letters)}

    def share(alphabet: str) -> int:
        return sum(n for letter, n in counts.items() if letter in alphabet + alphabet.upper())

    return max(share(alphabet + _SIGNS) for alphabet in _ALPHABETS) + 2 * share(known)


def _accented_word(text: str) -> str:
    word = re.search(r"[A-Za-z]{0,20}[^\x00-\x7f]\w{0,20}", text)
    return word[0] if word else ""
