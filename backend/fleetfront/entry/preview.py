"""What an import would do, row by row, for the page to show before anything is stored."""

import datetime
from typing import Any, Literal

from pydantic import BaseModel, Field

from fleetfront.entry.imports import Import, ImportChoices, Imported, Outcome
from fleetfront.sheets import Problem
from fleetfront.sheets.columns.fields import LOAD, SheetField, list_fields
from fleetfront.sheets.columns.matching import MatchedBy
from fleetfront.sheets.files.grid import as_text
from fleetfront.sheets.table import Row
from fleetfront.store.records import PLACE_KINDS


class PreviewColumn(BaseModel):
    title: str
    field: str | None
    matched_by: MatchedBy | None
    empty: bool


class PreviewRow(BaseModel):
    number: int
    cells: list[str]
    status: Outcome | Literal["error", "aside", "waiting"]
    aside: str | None = Field(description="Why the row is not read.")
    record: dict[str, Any] | None = Field(description="What would be stored.")


class Preview(BaseModel):
    sheets: list[str]
    sheet: str | None
    encoding: str | None
    header_row: int
    remembered: bool = Field(description="Whether the matching is one that was confirmed before.")
    dates: dict[datetime.date, int] = Field(description="How many rows each date has.")
    date: datetime.date | None = Field(description="The one whose rows are read.")
    fields: list[SheetField] = Field(description="What a column can be matched to.")
    columns: list[PreviewColumn]
    rows: list[PreviewRow]
    places: list[dict[str, Any]] = Field(description="The places of the good rows, for the map.")
    problems: list[Problem]
    totals: Imported
    choices: ImportChoices = Field(description="Those that this preview was made with.")


def preview_of(job: Import) -> Preview:
    reading = job.reading
    failed = {problem.row for problem in reading.errors}
    loads = [c.field.removeprefix(LOAD) for c in reading.columns if c.field and LOAD in c.field]
    places = reading.records if reading.kind in PLACE_KINDS else reading.places

    def row_view(row: Row) -> PreviewRow:
        record = reading.records.get(row.number)
        unread: Literal["error", "waiting"] = "error" if row.number in failed else "waiting"
        return PreviewRow(
            number=row.number,
            cells=[as_text(cell) for cell in row.cells],
            status="aside" if row.aside else job.outcome(record) if record else unread,
            aside=row.aside,
            record=record,
        )

    return Preview(
        sheets=reading.sheets,
        sheet=reading.grid.name,
        encoding=reading.grid.encoding,
        header_row=reading.table.header_row,
        remembered=reading.remembered,
        dates=reading.dates,
        date=reading.date,
        fields=list_fields(reading.kind, job.book.units + loads),
        columns=[
            PreviewColumn(title=c.title, field=c.field, matched_by=c.matched_by, empty=not c.sample)
            for c in reading.columns
        ],
        rows=[row_view(row) for row in reading.table.rows],
        places=list(places.values()),
        problems=reading.problems,
        totals=job.totals(),
        choices=job.choices,
    )
