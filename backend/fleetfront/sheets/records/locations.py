"""A row's name, address and position, and latitudes that are really longitudes."""

from dataclasses import replace

from fleetfront.sheets.cells.numbers import read_degrees, read_position, read_quantity
from fleetfront.sheets.columns.fields import PICKUP
from fleetfront.sheets.columns.matching import Column
from fleetfront.sheets.files.grid import Cell, as_text
from fleetfront.sheets.problems import CellError, Problem, column_letter
from fleetfront.sheets.records.book import Position, Record, middle, rough_km
from fleetfront.sheets.records.row_reader import RowReader
from fleetfront.sheets.table import Row

_FAR_KM = 500
_NEARER = 5  # A swap is taken as meant when it brings a place this many times nearer.


def _is_swapped(position: Position, centre: Position | None) -> bool:
    lat, lon = position
    if abs(lat) > 90 or centre is None:
        return abs(lat) > 90 >= abs(lon)
    away = rough_km(position, centre)
    return abs(lon) <= 90 and away > _FAR_KM and rough_km((lon, lat), centre) * _NEARER < away


def _may_be_swapped(position: Position) -> bool:
    """Whether this is where the other order puts Europe, or the east of the Americas."""
    lat, lon = position
    return (-10 < lat < 31 and 36 < lon < 66) or lat < -56 or (lat < -34 and -40 < lon < 0)


def _positions(rows: list[Row], columns: list[Column]) -> list[Position]:
    positions = []
    for row in rows[:: max(1, len(rows) // 200)]:
        cells = [row.cells[column.index] for column in columns]
        try:
            positions.append(
                read_position(cells[0])
                if len(cells) == 1
                else (read_degrees(cells[0]), read_degrees(cells[1]))
            )
        except CellError:
            continue  # Reported when the row is read.
    return positions


def settle_axes(
    columns: list[Column], rows: list[Row], home: Position | None
) -> tuple[Position | None, list[Problem]]:
    """Swap latitude and longitude columns that are plainly the wrong way round.

    Returns the middle of the sheet's places, and what to tell the user.
    """
    by_field = {column.field: column for column in columns}
    centre, problems = None, []
    for side in (PICKUP, ""):
        keys = [side + "lat", side + "lon"] if side + "lat" in by_field else [side + "position"]
        pair = [by_field[key] for key in keys if key in by_field]
        if len(pair) < len(keys) or not (found := middle(_positions(rows, pair))):
            continue
        letters = " and ".join(column_letter(column.index) for column in pair)
        chosen = pair[0].matched_by == "you"
        if _is_swapped(found, home) and len(pair) == 2 and not chosen:
            pair[0].field, pair[1].field = pair[1].field, pair[0].field
            pair[0].matched_by = pair[1].matched_by = "contents"
            found = found[1], found[0]
            message = (
                f"Columns {letters} have latitude and longitude swapped, and were swapped back."
            )
            problems.append(Problem(message))
        elif _is_swapped(found, home) or (home is None and _may_be_swapped(found) and not chosen):
            message = (
                f"The places lie around latitude {found[0]:.1f}, longitude {found[1]:.1f}. If "
                f"that is wrong, latitude and longitude are swapped in {letters}."
            )
            problems.append(Problem(message, question="swap" if len(pair) == 2 else None))
            found = home if home and len(pair) == 1 else found
        centre = found
    return centre, problems


def read_location(row: RowReader, side: str, centre: Position | None) -> Record:
    """The name, address and coordinates that the row gives, and no other key."""
    location = {"name": row.text(side + "name"), "address": _address(row, side)}
    location |= _position(row, side, centre) | _pair(row, side, "x", "y")
    return {key: value for key, value in location.items() if value is not None}


def _address(row: RowReader, side: str) -> str | None:
    lines = (
        (row.text(side + "address"), row.code(side + "house_number")),
        (row.text(side + "address2"),),
        (row.code(side + "postcode"), row.text(side + "city")),
        (row.text(side + "region"),),
        (row.text(side + "country"),),
    )
    return ", ".join(" ".join(filter(None, line)) for line in lines if any(line)) or None


def _pair(row: RowReader, side: str, first: str, second: str) -> Record:
    def read(cell: Cell, column: Column) -> float:
        if first == "lat":
            return read_degrees(cell)
        return read_quantity(cell, row.decimal_mark(column) or ".")[0]

    for given, other in ((first, second), (second, first)):
        if row.filled(side + given) and not row.filled(side + other):
            names = "latitude and longitude" if first == "lat" else "X and Y"
            row.error(f"Give both {names}, or neither.", side + other, side + given)
    pair = {key: row.value(side + key, read) for key in (first, second)}
    return {} if None in pair.values() else pair


def _position(row: RowReader, side: str, centre: Position | None) -> Record:
    pair = _pair(row, side, "lat", "lon")
    keys = (side + "lat", side + "lon") if pair else (side + "position",)
    position = tuple(pair.values()) or row.value(keys[0], lambda cell, _: read_position(cell))
    if not position:
        return {}
    lat, lon = position
    if lat == lon == 0:
        row.error("0, 0 is in the sea off Africa. Type the position, or empty both cells.", *keys)
        _offer(row, keys, "", "")
    elif _is_swapped((lat, lon), centre):
        row.error("Latitude and longitude look swapped in this row.", *keys)
        _offer(row, keys, as_text(lon), as_text(lat))
    elif abs(lat) > 90:
        row.error(f"{as_text(lat)} is not a latitude, which lies between -90 and 90.", *keys)
    elif centre and (away := rough_km((lat, lon), centre)) > _FAR_KM:
        row.warn(f"This place is about {round(away, -2):,.0f} km from the others.", *keys)
    return {"lat": lat, "lon": lon}


def _offer(row: RowReader, keys: tuple[str, ...], lat: str, lon: str) -> None:
    """Attach these cells to the error just reported, as its remedy."""
    texts = [lat, lon] if len(keys) == 2 else [f"{lat}; {lon}" if lat else ""]
    columns = [row.layout.by_field[key][0].index for key in keys]
    row.problems[-1] = replace(row.problems[-1], corrections=dict(zip(columns, texts, strict=True)))
