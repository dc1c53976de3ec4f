"""Roadmaps as files. `build.build_roadbook` gathers a plan's facts; `export` writes them."""

import importlib
import re
from dataclasses import dataclass
from enum import StrEnum

from fleetfront.errors import Invalid
from fleetfront.exports.roadbook import Roadbook


class Format(StrEnum):
    """Each has a module of its name, with a function `write(book) -> bytes`."""

    PDF = "pdf"
    XLSX = "xlsx"
    CSV = "csv"
    GPX = "gpx"
    GEOJSON = "geojson"
    HTML = "html"

    @property
    def has_map(self) -> bool:
        """Whether it draws the routes' lines, which may take a street network or a server."""
        return self not in (Format.XLSX, Format.CSV)


MEDIA_TYPES = {
    Format.PDF: "application/pdf",
    Format.XLSX: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    Format.CSV: "text/csv",
    Format.GPX: "application/gpx+xml",
    Format.GEOJSON: "application/geo+json",
    Format.HTML: "text/html",
}


@dataclass(frozen=True)
class File:
    name: str
    content: bytes


def export(book: Roadbook, file_format: Format) -> File:
    """Write a roadbook; `Invalid` if the format is a map and the day has nothing to put on one."""
    _check_positions(book, file_format)
    # Imported on first use: folium brings in pandas, which the other formats can do without.
    writer = importlib.import_module(f"{__name__}.{file_format}")
    return File(f"{_file_stem(book)}.{file_format}", writer.write(book))


def _check_positions(book: Roadbook, file_format: Format) -> None:
    remedy = "Export PDF, XLSX or CSV instead."
    if file_format in (Format.GPX, Format.GEOJSON) and not book.geographic:
        raise Invalid(
            f"{file_format.upper()} needs latitudes and longitudes, and this day has none. {remedy}"
        )
    if file_format is Format.HTML and not any(roadmap.points for roadmap in book.roadmaps):
        raise Invalid(f"No stop of this plan has coordinates, so there is no map. {remedy}")


def _file_stem(book: Roadbook) -> str:
    driver = "roadmaps" if book.whole else book.roadmaps[0].vehicle[:40]
    return (
        "-".join(re.findall(r"\w+", f"{book.title[:40]} {book.date or ''} {driver}")) or "roadmap"
    )
