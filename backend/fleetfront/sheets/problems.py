"""What can be wrong with a sheet, and the answers that a user gives to put it right."""

import datetime
from dataclasses import dataclass, field
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from fleetfront.errors import Invalid

Kind = Literal["orders", "clients", "lockers", "depots", "vehicles"]
Question = Literal["decimal_mark", "number_times", "date", "encoding", "keep", "swap", "notes"]


class SheetError(Invalid):
    """The file as a whole cannot be read."""

    code = "unreadable_sheet"


class SheetTooLargeError(SheetError):
    """The file is over one of the limits."""

    status = 413
    code = "too_large"


class CellError(ValueError):
    """One cell cannot be read. `question` names the choice that would settle it."""

    def __init__(self, message: str, question: Question | None = None) -> None:
        super().__init__(message)
        self.question = question


@dataclass(frozen=True)
class Problem:
    """Something to tell the user. An error keeps its row, or else the sheet, from being imported.

    Rows count from 1, as the spreadsheet shows them, and columns from 0.
    """

    message: str
    severity: Literal["error", "warning"] = "warning"
    row: int | None = None
    column: int | None = None
    question: Question | None = None
    corrections: dict[int, str] = field(default_factory=dict)
    """New text for cells of the row, by column, offered as the remedy."""


class Choices(BaseModel):
    """The user's corrections. Whatever is left out is worked out from the sheet."""

    model_config = ConfigDict(extra="forbid")

    sheet: str | None = None
    encoding: str | None = None
    header_row: int | None = Field(None, ge=0, description="0 when the sheet has no header.")
    fields: list[str | None] | None = Field(None, description="The field of each column.")
    columns: dict[str, str | None] = Field(
        {}, description="The field of single columns, by header or letter."
    )
    decimal_mark: Literal[".", ","] | None = None
    number_times: Literal["clock", "minutes"] | None = Field(
        None, description="Whether 720 is 7:20, or minutes after midnight."
    )
    date: datetime.date | None = Field(None, description="The day to take from a sheet of several.")
    edits: dict[int, dict[int, str]] = Field({}, description="New cell text, by row and column.")
    set_aside: set[int] = Field(set(), description="Rows to leave out.")
    keep: set[int] = Field(set(), description="Rows to read although they look like a total.")
    always_add: bool = Field(False, description="Rows without an order number are new orders.")


def column_letter(column: int) -> str:
    """The spreadsheet's name for a column: A for 0, AA for 26."""
    prefix = column_letter(column // 26 - 1) if column >= 26 else ""
    return prefix + chr(ord("A") + column % 26)


def some(items: list[str] | list[int], shown: int = 5) -> str:
    """The first few of a list, for a message."""
    listed = ", ".join(str(item) for item in items[:shown])
    return listed if len(items) <= shown else f"{listed} and {len(items) - shown:,} more"


def rows_named(numbers: list[int]) -> str:
    return f"{'Row' if len(numbers) == 1 else 'Rows'} {some(numbers)}"
