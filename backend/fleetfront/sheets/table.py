"""Finds the table in a grid: its header, its rows, and what only surrounds it."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import islice, pairwise
from statistics import median_high

from fleetfront.sheets.cells.numbers import UNITS
from fleetfront.sheets.cells.words import fold, phrases
from fleetfront.sheets.columns.headers import read_header
from fleetfront.sheets.files.grid import (
    HEADING_ROWS,
    MAX_ROWS,
    Cell,
    Grid,
    as_text,
    too_many_rows,
)
from fleetfront.sheets.problems import Problem, rows_named

_SAMPLE_SIZE = 40
_TOTAL_WORDS = set(
    phrases(
        "total, totals, grand total, subtotal, sum, suma, total general, soma, total geral, "
        "totaux, somme, summe, gesamt, gesamtsumme, insgesamt, razem, łącznie"
    )
)
_OTHER_UNITS = phrases("deg, degrees, hh:mm, h:mm, hh:mm:ss, yyyy-mm-dd, text")


@dataclass
class Row:
    number: int
    cells: list[Cell]
    """As many as the table has columns."""
    aside: str | None = None
    """Why the row is not read, if it is not."""
    overflows: bool = False
    """Whether its line has more cells than the others, as after an unquoted separator."""


@dataclass
class Table:
    header_row: int
    """Counted from 1; 0 when there is no header."""
    titles: list[str]
    rows: list[Row]
    problems: list[Problem] = field(default_factory=list)

    def sample(self, column: int) -> list[Cell]:
        """The first filled cells of a column."""
        cells = (row.cells[column] for row in self.rows if not row.aside)
        return list(islice((cell for cell in cells if cell != ""), _SAMPLE_SIZE))

    def is_margin(self, column: int) -> bool:
        """Whether a column holds remarks beside the table: beyond a gap, and sparse or unnamed."""
        if read_header(self.titles[column]).concept not in (None, "notes"):
            return False
        used = [bool(self.titles[c] or self.sample(c)) for c in range(column)]
        beyond_gap = any(used) and not all(used[used.index(True) :])
        sparse = len(self.sample(column)) < min(len(self.rows), _SAMPLE_SIZE) * 0.7
        return beyond_gap and sparse


def known_headers(cells: list[Cell]) -> int:
    """How much a row looks like a header: the fields it names, less the figures it holds."""
    texts = [as_text(cell) for cell in cells if cell != ""]
    named = {read_header(text) for text in texts[:100] if read_header(text).concept}
    return len(named) - sum(_is_figure(text) for text in texts)


def _is_figure(text: str) -> bool:
    return bool(re.fullmatch(r"[-+]?\d[\d.,:/ -]*", text))


def _filled(cells: list[Cell]) -> int:
    return len(cells) - cells.count("")


def find_table(grid: Grid, header_row: int | None = None) -> Table:
    lines = {number: cells for number, cells in enumerate(grid.rows, 1) if _filled(cells)}
    width = max(max(i for i, c in enumerate(cells) if c != "") + 1 for cells in lines.values())
    padded = {n: [*cells[:width], *[""] * (width - len(cells))] for n, cells in lines.items()}
    if header_row is None:
        header_row = _find_header(padded)
    titles, heading = _read_titles(padded, header_row, width)
    first = max(heading) + 1 if heading else header_row + 1 if header_row else _first_full(padded)
    rows = [Row(number, cells) for number, cells in padded.items() if number >= first]
    if len(rows) > MAX_ROWS:
        raise too_many_rows()
    _mark_totals(rows, padded.get(header_row))
    _mark_next_table(rows)
    if grid.separator:
        _mark_overflows(rows, lines, header_row)
    table = Table(header_row, titles, rows)
    if grid.separator and (short := _short_lines(rows, lines)):
        message = "fewer cells than the other rows. Check that no value is in the wrong column."
        table.problems.append(Problem(f"{rows_named(short)}: {message}"))
    if above := [number for number in lines if number < first and number not in heading]:
        table.problems.append(Problem(f"{rows_named(above)}: above the table, and not read."))
    return table


def _first_full(lines: dict[int, list[Cell]]) -> int:
    """The first row that is not a title: it has over half as many cells as most rows."""
    usual = Counter(_filled(cells) for cells in islice(lines.values(), 200)).most_common()
    count = max(usual, key=lambda item: (item[1], item[0]))[0]
    return next(number for number, cells in lines.items() if _filled(cells) * 2 > count)


def _find_header(lines: dict[int, list[Cell]]) -> int:
    merits = {number: known_headers(cells) for number, cells in islice(lines.items(), HEADING_ROWS)}
    best = max(merits, key=lambda number: merits[number])
    first = _first_full(lines)
    if merits[best] >= 2:
        return best
    if merits.get(first, 0) >= 1:
        return first
    # Headers in another language: words, over a column that holds figures.
    below = [cells for number, cells in islice(lines.items(), HEADING_ROWS) if number > first]
    texts = [as_text(cell) for cell in lines[first]]
    over_figures = any(
        text
        and below
        and all(re.search(r"\d|^$", as_text(cells[i])) for cells in below)
        and any(cells[i] != "" for cells in below)
        for i, text in enumerate(texts)
    )
    return first if over_figures and not any(re.search(r"\d", text) for text in texts) else 0


def _read_titles(
    lines: dict[int, list[Cell]], header_row: int, width: int
) -> tuple[list[str], list[int]]:
    """Each column's title, and the rows that the titles take up."""
    if header_row not in lines:
        return [""] * width, []
    titles, heading = [as_text(cell) for cell in lines[header_row]], [header_row]
    above = [as_text(cell) for cell in lines.get(header_row - 1, [])]
    if above and (grouped := _under_groups(above, titles)) != titles:
        titles, heading = grouped, [header_row - 1, header_row]
    below = [as_text(cell) for cell in lines.get(header_row + 1, [])]
    if _continues_header(below, titles):
        titles, heading = _over_subtitles(titles, below), [*heading, header_row + 1]
    return titles, heading


def _is_group(title: str) -> bool:
    return read_header(title).concept in ("side", "window", "break_window")


def _under_groups(groups: list[str], titles: list[str]) -> list[str]:
    """Titles with the "Pickup" or "Time window" that spans them in the row above."""
    if sum(map(bool, groups)) < 2 and len(set(titles)) == len(titles) and groups[0]:
        return titles  # A lone title of the sheet.
    joined, group = [], ""
    for above, title in zip(groups, titles, strict=True):
        group = above or group
        both = f"{group} {title}"
        if title and group != title and _is_group(group) and read_header(both).concept:
            joined.append(both)
        else:
            joined.append(title or (above if read_header(above).concept else ""))
    return joined


def _is_unit(text: str) -> bool:
    return fold(text) in UNITS or fold(text) in _OTHER_UNITS or not fold(text)


def _continues_header(cells: list[str], titles: list[str]) -> bool:
    """Whether a row holds only units, or the "from" and "to" of the header above it."""
    own = [cell for cell, title in zip(cells, titles, strict=False) if cell and cell != title]
    bracketed = all(re.fullmatch(r"[(\[].*[)\]]", cell) for cell in own)
    return bool(own) and (
        bracketed or all(_is_unit(c) or read_header(c).concept in ("start", "end") for c in own)
    )


def _over_subtitles(titles: list[str], subtitles: list[str]) -> list[str]:
    joined, group = [], ""
    for title, below in zip(titles, subtitles, strict=True):
        group = title or group
        if read_header(below).concept in ("start", "end") and below != title:
            joined.append(f"{group} {below}")
        else:
            joined.append(f"{title} ({below.strip('()[]')})" if fold(below) in UNITS else title)
    return joined


def _mark_totals(rows: list[Row], header: list[Cell] | None) -> None:
    for row in rows:
        texts = [as_text(cell) for cell in row.cells if cell != ""]
        if row.cells == header:
            row.aside = "a repeat of the header"
        elif any(fold(text) in _TOTAL_WORDS for text in texts[:2]):
            words = [text for text in texts if not re.match(r"[-+=]?\d|=", text)]
            if len(words) == 1 and (len(texts) < len(row.cells) or row is rows[-1]):
                row.aside = "a total"


def _mark_next_table(rows: list[Row]) -> None:
    """Another header, below a gap or a title, ends the table."""
    for index, (above, row) in enumerate(pairwise(rows), 1):
        parted = above.number < row.number - 1 or _filled(above.cells) == 1
        if parted and not row.aside and known_headers(row.cells) == _filled(row.cells) > 1:
            for later in rows[index:]:
                later.aside = "another table"
            return


def _short_lines(rows: list[Row], lines: dict[int, list[Cell]]) -> list[int]:
    """The odd lines that lack a separator. Where many do, the file just omits empty last cells."""
    lengths = {row.number: len(lines[row.number]) for row in rows if not row.aside}
    usual = median_high(lengths.values()) if lengths else 0
    return [number for number, length in lengths.items() if 1 < length < usual]


def _mark_overflows(rows: list[Row], lines: dict[int, list[Cell]], header_row: int) -> None:
    """Extra cells put a line's later values in the wrong columns, unless a gap parts them."""
    lengths = Counter(len(lines[row.number]) for row in rows)
    if not lengths:
        return
    usual = lengths.most_common(1)[0][0]
    header = lines.get(header_row)
    for row in rows:
        cells = lines[row.number]
        extra = cells[len(header) if header else usual :]
        is_gap = bool(extra) and extra[0] == "" and (any(extra) or len(cells) == usual)
        row.overflows = bool(extra) and not is_gap
