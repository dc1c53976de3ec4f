"""From the bytes of a file to grids of cells. The format is told by content, never by name."""

from fleetfront.sheets.files.delimited import read_delimited
from fleetfront.sheets.files.grid import MAX_BYTES, Grid
from fleetfront.sheets.files.workbook import is_workbook, read_workbook
from fleetfront.sheets.problems import SheetError, SheetTooLargeError


def read_grids(data: bytes, encoding: str | None = None) -> list[Grid]:
    """One grid for each visible sheet of a workbook that holds anything, or one for text."""
    if len(data) > MAX_BYTES:
        raise SheetTooLargeError(
            f"The file is over {MAX_BYTES // 2**20} MB. Split it, or remove pictures and "
            "sheets that are not needed."
        )
    grids = read_workbook(data) if is_workbook(data) else [read_delimited(data, encoding)]
    grids = [grid for grid in grids if any(cell != "" for row in grid.rows for cell in row)]
    if not grids:
        raise SheetError("The file is empty.")
    return grids
