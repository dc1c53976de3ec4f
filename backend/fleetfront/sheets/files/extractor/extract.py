"""A script that turns the workbook on standard input into JSON on standard output.

Its arguments are the most rows and the most cells that a sheet may have. It imports nothing from
the application, so that it starts quickly.

Calamine gives values alone. It reads `#N/A` as an empty cell and a postcode shown as `01067` as
1067, and it does not say which rows are hidden. The `_look_at_*` functions recover those.
"""

import contextlib
import datetime
import io
import json
import re
import sys
import zipfile
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

MEMORY_LIMIT_BYTES = 1536 * 2**20
EXCEL_EPOCH = datetime.datetime(1899, 12, 31)
LONG_ODS_TIME = re.compile(r"PT(\d+)H(\d+)M(\d+(?:\.\d+)?)S")  # 24:00 and later come as text.


@dataclass
class Looks:
    """How a sheet differs on screen from its bare values. Rows and columns count from 0."""

    shown: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: list[int] = field(default_factory=list)


def main() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT_BYTES, MEMORY_LIMIT_BYTES))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    try:
        answer = _extract(sys.stdin.buffer.read(), int(sys.argv[1]), int(sys.argv[2]))
    except PasswordError:
        answer = {"refused": "password"}
    sys.stdout.write(json.dumps(answer))


def _extract(data: bytes, max_rows: int, max_cells: int) -> dict[str, Any]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets, cells = [], 0
    for about in workbook.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = workbook.get_sheet_by_name(about.name)
            if sheet.end is None:
                continue
            rows, columns = sheet.end[0] + 1, sheet.end[1] + 1
            cells += rows * columns
            if rows > max_rows or cells > max_cells:
                return {"extent": [max(rows, -(-cells // columns)), columns]}
            sheets.append(sheet)
    looks = _look_at(data)
    return {"sheets": [_describe(sheet, looks.get(sheet.name, Looks())) for sheet in sheets]}


def _describe(sheet: CalamineSheet, looks: Looks) -> dict[str, Any]:
    rows = [[_plain(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
    for (row, column), text in looks.shown.items():
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = text
    merged = set()
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        for row in range(top + 1, min(bottom + 1, len(rows))):
            if left < len(rows[top]) and rows[top][left] != "":
                rows[row][left] = rows[top][left]
                merged.add(row + 1)
    hidden = [r + 1 for r in looks.hidden_rows if r < len(rows) and any(c != "" for c in rows[r])]
    return {"name": sheet.name, "rows": rows, "hidden_rows": hidden, "merged_rows": sorted(merged)}


def _plain(cell: object) -> str | float:
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, str) and (long := LONG_ODS_TIME.fullmatch(cell)):
        return _clock(int(long[1]) * 3600 + int(long[2]) * 60 + float(long[3]))
    if isinstance(cell, str | int | float):
        return cell
    if isinstance(cell, datetime.timedelta):
        return _clock(cell.total_seconds())
    if isinstance(cell, datetime.time):
        return _clock(cell.hour * 3600 + cell.minute * 60 + cell.second + cell.microsecond / 1e6)
    if isinstance(cell, datetime.date):
        timed = isinstance(cell, datetime.datetime)
        moment = datetime.datetime.fromisoformat(cell.isoformat()).replace(tzinfo=None)
        if moment.year <= 1900:  # A time of 24:00 or later, in a cell formatted as a clock.
            return _clock((moment - EXCEL_EPOCH).total_seconds())
        return f"{moment.date()} {_plain(moment.time())}" if timed else cell.isoformat()
    return str(cell)


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{rest:02}" if rest else "")


def _padded(value: float, number_format: str) -> str | None:
    """A whole number as a format such as `00000` or `00-000` shows it, if that adds a zero."""
    pattern = re.sub(r'\[[^]]*]|[\\"]', "", number_format)
    if not re.fullmatch(r"0[0 -]*0", pattern) or value < 0 or value != int(value):
        return None
    digits = str(int(value)).zfill(pattern.count("0"))
    if len(digits) > pattern.count("0"):
        return None
    remaining = iter(digits)
    return "".join(next(remaining) if mark == "0" else mark for mark in pattern)


def _look_at(data: bytes) -> dict[str, Looks]:
    if not data.startswith(b"PK"):
        return _look_at_xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            return _look_at_ods(archive.read("content.xml"))
        return _look_at_xlsx(archive) if "xl/workbook.xml" in archive.namelist() else {}


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}


def _look_at_xlsx(archive: zipfile.ZipFile) -> dict[str, Looks]:
    def elements(member: str, path: str) -> list[dict[str, str]]:
        if member not in archive.namelist():
            return []
        return [_attributes(e) for e in ElementTree.fromstring(archive.read(member)).iterfind(path)]

    codes = {
        code["numFmtId"]: code["formatCode"]
        for code in elements("xl/styles.xml", "{*}numFmts/{*}numFmt")
    }
    padding = {
        str(index): code
        for index, style in enumerate(elements("xl/styles.xml", "{*}cellXfs/{*}xf"))
        if _padded(0, code := codes.get(style.get("numFmtId", ""), ""))
    }
    targets = {r["Id"]: r["Target"] for r in elements("xl/_rels/workbook.xml.rels", "*")}
    looks = {}
    for sheet in elements("xl/workbook.xml", "{*}sheets/{*}sheet"):
        member = "xl/" + targets[sheet["id"]].removeprefix("/").removeprefix("xl/")
        if member in archive.namelist():
            looks[sheet["name"]] = _look_at_xlsx_sheet(archive.read(member), padding)
    return looks


def _look_at_xlsx_sheet(xml: bytes, padding: dict[str, str]) -> Looks:
    looks = Looks()
    if not padding and not re.search(rb't="e"|hidden="|<(\w+:)?f[ >]', xml):
        return looks
    row = -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.rpartition("}")[2] != "row":
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        if element.get("hidden") in ("1", "true"):
            looks.hidden_rows.append(row)
        for cell in element:
            column = _column_of(cell.get("r", "")) if "r" in cell.attrib else column + 1
            if shown := _shown_in_xlsx(cell, padding):
                looks.shown[row, column] = shown
        element.clear()
    return looks


def _column_of(reference: str) -> int:
    number = 0
    for letter in reference.rstrip("0123456789"):
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _shown_in_xlsx(cell: ElementTree.Element, padding: dict[str, str]) -> str | None:
    parts = {part.tag.rpartition("}")[2]: part.text for part in cell}
    kind, value = cell.get("t", "n"), parts.get("v")
    if kind == "e":
        return value or "#N/A"
    if kind != "n":
        return None
    if "f" in parts and not value:
        return "#UNCALCULATED!"
    code = padding.get(cell.get("s", ""))
    return _padded(float(value), code) if code and value else None


def _look_at_ods(xml: bytes) -> dict[str, Looks]:
    if not re.search(rb':p>(#|0\d|Err:)|:visibility="', xml):
        return {}
    looks = {}
    for table in ElementTree.fromstring(xml).iterfind(".//{*}table"):
        sheet = looks[_attributes(table).get("name", "")] = Looks()
        row = 0
        for line in table.iterfind(".//{*}table-row"):
            about = _attributes(line)
            rows = range(row, row + int(about.get("number-rows-repeated", 1)))
            if "".join(line.itertext()).strip():
                if about.get("visibility", "visible") != "visible":
                    sheet.hidden_rows.extend(rows)
                shown = _shown_in_ods(line)
                sheet.shown.update({(r, c): text for c, text in shown.items() for r in rows})
            row = rows.stop
    return looks


def _shown_in_ods(line: ElementTree.Element) -> dict[int, str]:
    shown, column = {}, 0
    for cell in line:
        about, text = _attributes(cell), cell.findtext("{*}p") or ""
        columns = range(column, column + int(about.get("number-columns-repeated", 1)))
        failed = "formula" in about and text.startswith(("#", "Err:"))
        padded = "value" in about and re.fullmatch(r"0\d[\d -]*", text)
        if failed or padded:
            shown.update(dict.fromkeys(columns, text))
        column = columns.stop
    return shown


def _look_at_xls(data: bytes) -> dict[str, Looks]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=sys.stderr)
    codes = [getattr(book.format_map.get(xf.format_key), "format_str", "") for xf in book.xf_list]
    padding = {index: code for index, code in enumerate(codes) if _padded(0, code or "")}
    looks = {}
    for sheet in book.sheets():
        hidden = sorted(row for row, about in sheet.rowinfo_map.items() if about.hidden)
        shown = {}
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    shown[row, column] = xlrd.error_text_from_code.get(cell.value, "#N/A")
                elif cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in padding:
                    shown[row, column] = _padded(cell.value, padding[cell.xf_index]) or cell.value
        looks[sheet.name] = Looks(shown, hidden)
    return looks


if __name__ == "__main__":
    main()
