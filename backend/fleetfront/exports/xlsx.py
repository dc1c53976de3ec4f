"""Roadmaps as an XLSX workbook: the day's report, then a sheet a driver."""

import io
import re
from collections.abc import Sequence
from typing import Any

import xlsxwriter

from fleetfront.exports.columns import Cell, stop_columns
from fleetfront.exports.report import Figures, report
from fleetfront.exports.roadbook import Roadbook, Roadmap
from fleetfront.exports.wording import MINUTES_A_DAY, clock, counted, hours

_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15},
    "remark": {"font_color": "#55606E"},
    "header": {"bold": True, "font_color": "white", "bg_color": "#1B2A41", "text_wrap": True},
    "text": {"num_format": "@", "text_wrap": True},
    "number": {},
    "decimal": {"num_format": "#,##0.0"},
    "money": {"num_format": "#,##0.00"},
    "share": {"num_format": "0%"},
    "time": {"num_format": "[h]:mm"},
}
_SUMMARY = (
    ("Vehicle", "text"),
    ("Leaves", "time"),
    ("Ends", "time"),
    ("Stops", "number"),
    ("Working time", "time"),
    ("Driving", "time"),
    ("Waiting", "time"),
    ("Distance (km)", "decimal"),
    ("Average speed (km/h)", "decimal"),
    ("Load factor", "share"),
    ("Cost", "money"),
    ("Done", "number"),
    ("Failed", "number"),
    ("Mean delay (min)", "decimal"),
)
_HEADER_ROW = 3
_LONGEST_SHEET_NAME = 31


class _Workbook:
    """A workbook in which a cell is text or a number, and never a formula or a link."""

    def __init__(self, out: io.BytesIO) -> None:
        self.book = xlsxwriter.Workbook(out, {"in_memory": True})
        self.styles = {
            name: self.book.add_format({"valign": "top", **style})
            for name, style in _STYLES.items()
        }
        self.names = {"history"}  # Excel keeps this name for itself

    def sheet(self, name: str, title: str, remark: str, headers: Sequence[str]) -> Any:
        sheet = self.book.add_worksheet(self._free_name(name))
        self.write(sheet, 0, [(title, "title")])
        self.write(sheet, 1, [(remark, "remark")])
        self.write(sheet, _HEADER_ROW, [(header, "header") for header in headers])
        sheet.freeze_panes(_HEADER_ROW + 1, 0)
        sheet.repeat_rows(_HEADER_ROW)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def write(self, sheet: Any, line: int, cells: Sequence[tuple[Cell, str]]) -> None:
        for column, (value, style) in enumerate(cells):
            if not isinstance(value, str):
                if value is not None:
                    number = value / MINUTES_A_DAY if style == "time" else value
                    sheet.write_number(line, column, number, self.styles[style])
            elif value.startswith("<r>") and value.endswith("</r>"):
                # XlsxWriter copies such a string into the file as XML; two pieces are escaped.
                sheet.write_rich_string(line, column, *value.partition("r"), self.styles[style])
            elif value:
                sheet.write_string(line, column, value, self.styles[style])

    def _free_name(self, wanted: str) -> str:
        stem = re.sub(r"[\[\]:*?/\\\n]", " ", wanted)[: _LONGEST_SHEET_NAME - 7]
        name = stem = stem.strip("' ") or "Route"
        copy = 1
        while name.lower() in self.names:
            copy += 1
            name = f"{stem} ({copy})"
        self.names.add(name.lower())
        return name


def write(book: Roadbook) -> bytes:
    """The workbook's bytes."""
    out = io.BytesIO()
    workbook = _Workbook(out)
    _summary(workbook, book)
    for roadmap in book.roadmaps:
        _driver(workbook, book, roadmap)
    if book.left_out:
        _left_out(workbook, book)
    workbook.book.close()
    return out.getvalue()


def _summary(workbook: _Workbook, book: Roadbook) -> None:
    day = report(book)
    used = f"{len(day.vehicles)} of {counted(book.fleet_size, 'vehicle')} used"
    remark = " · ".join(filter(None, (book.subtitle, used if book.whole else "", book.credit)))
    sheet = workbook.sheet("Summary", book.title, remark, [header for header, _ in _SUMMARY])
    sheet.set_column(0, 0, 24)
    sheet.set_column(1, len(_SUMMARY) - 1, 11)
    lines: list[list[Cell]] = [[v.name, v.depart, v.end, *_totals(v)] for v in day.vehicles]
    lines.append(["Total", None, None, *_totals(day.total)])
    for line, values in enumerate(lines, _HEADER_ROW + 1):
        workbook.write(sheet, line, [(v, s) for v, (_, s) in zip(values, _SUMMARY, strict=True)])


def _totals(of: Figures) -> list[Cell]:
    times = [of.duration, of.driving, of.waiting]
    progress = [of.done, of.failed, of.delay]
    return [of.stops, *times, of.distance, of.speed, of.load_factor, of.cost, *progress]


def _driver(workbook: _Workbook, book: Roadbook, roadmap: Roadmap) -> None:
    columns = stop_columns(book)
    leaves = f"Leaves {clock(roadmap.depart)}, works {hours(roadmap.duration)}"
    remark = " · ".join(filter(None, (book.subtitle, leaves, *roadmap.warnings)))
    sheet = workbook.sheet(roadmap.name, roadmap.name, remark, [c.header for c in columns])
    sheet.set_tab_color(roadmap.colour)
    for index, column in enumerate(columns):
        unused = all(column.read(row) in (None, "") for row in roadmap.rows)
        sheet.set_column(index, index, column.width, options={"hidden": unused})
    for line, row in enumerate(roadmap.rows, _HEADER_ROW + 1):
        workbook.write(sheet, line, [(column.read(row), column.kind) for column in columns])


def _left_out(workbook: _Workbook, book: Roadbook) -> None:
    sheet = workbook.sheet("Unassigned", "Unassigned", book.subtitle, ["Order", "Name", "Reason"])
    sheet.set_column(0, 1, 24)
    sheet.set_column(2, 2, 80)
    for line, order in enumerate(book.left_out, _HEADER_ROW + 1):
        workbook.write(sheet, line, [(t, "text") for t in (order.id, order.name, order.reason)])
