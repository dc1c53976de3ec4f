"""One small sheet of orders, what it must give, and writers of it in each file format."""

import csv
import io
import zipfile
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

from fleetfront.sheets import Book, Choices, read_sheet

HEADER = ["Order", "Name", "Address", "Zip", "Lat", "Lon", "From", "To", "Weight (kg)", "Phone"]
ROWS = [
    ["A1", "Bäckerei Süß", "Markt 1", "01067", 50.7766, 6.0834, "8:30", "12:00", 12.5, "0241 123"],
    ["A2", "Café Möwe", "Pontstraße 12", "52062", 50.7791, 6.0801, "13:00", "17:30", 1250.75, ""],
]
ORDERS = [
    {
        "id": "A1",
        "to": "Bäckerei Süß",
        "size": {"kg": 12.5},
        "windows": [[510, 720]],
        "phone": "0241 123",
    },
    {"id": "A2", "to": "Café Möwe", "size": {"kg": 1250.75}, "windows": [[780, 1050]]},
]
CLIENTS = [
    {"id": name, "name": name, "address": address, "lat": lat, "lon": lon}
    for name, address, lat, lon in [
        ("Bäckerei Süß", "Markt 1, 01067", 50.7766, 6.0834),
        ("Café Möwe", "Pontstraße 12, 52062", 50.7791, 6.0801),
    ]
]


def read(content, kind="orders", book=None, **choices):
    data = content.encode() if isinstance(content, str) else content
    return read_sheet(data, kind, Choices(**choices), book)


def records(reading):
    assert reading.errors == []
    return list(reading.records.values())


def messages(reading):
    return " | ".join(problem.message for problem in reading.problems)


def book_of(vehicles=(), date=None, **places):
    return Book(
        places={place["id"]: place for listed in places.values() for place in listed},
        kinds={place["id"]: kind for kind, listed in places.items() for place in listed},
        vehicles={vehicle["id"]: vehicle for vehicle in vehicles},
        date=date,
    )


def as_csv(rows, separator=",", decimal_mark="."):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        [str(c).replace(".", decimal_mark) if isinstance(c, float) else c for c in row]
        for row in rows
    )
    return text.getvalue()


def as_xlsx(rows, finish=lambda book, sheet: None):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Monday")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        finish(book, sheet)
    return content.getvalue()


def as_xls(rows, finish=lambda sheet: None):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Monday", cell_overwrite_ok=True)
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    finish(sheet)
    book.save(content)
    return content.getvalue()


class OdsCell(str):
    """A cell's XML, written as it is."""


def _ods_cell(cell):
    if isinstance(cell, OdsCell):
        return cell
    kind = '"string"' if isinstance(cell, str) else f'"float" office:value="{cell}"'
    text = escape(str(cell))
    return f"<table:table-cell office:value-type={kind}><text:p>{text}</text:p></table:table-cell>"


def as_ods(rows):
    urn = "urn:oasis:names:tc:opendocument:xmlns"
    spaces = " ".join(f'xmlns:{name}="{urn}:{name}:1.0"' for name in ("office", "table", "text"))
    lines = "".join(
        f"<table:table-row>{''.join(map(_ods_cell, r))}</table:table-row>" for r in rows
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f'<manifest xmlns="{urn}:manifest:1.0"/>')
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Monday">{lines}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return content.getvalue()
