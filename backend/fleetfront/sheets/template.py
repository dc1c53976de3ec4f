"""Sheets to fill in, with the headers that the reader knows and two example rows."""

import io

import xlsxwriter

from fleetfront.sheets.problems import Kind

_PLACE = {
    "Name": ("Bakery", "Kiosk"),
    "Address": ("Markt 1, Aachen", "Pontstraße 12, Aachen"),
    "Latitude": ("50.7766", ""),
    "Longitude": ("6.0834", ""),
}
_HOURS = {"Opening hours": ("8:00-12:00; 14:00-18:00", ""), "Parking (min)": ("3", "")}
_CONTACT = {"Phone": ("", ""), "Notes": ("Back door", "")}
_TEMPLATES: dict[Kind, dict[str, tuple[str, str]]] = {
    "orders": {
        "Order number": ("1001", "1002"),
        **_PLACE,
        "Window from": ("8:00", ""),
        "Window until": ("12:00", ""),
        "Service (min)": ("10", "5"),
        "Quantity": ("4", "1"),
        "Weight (kg)": ("32.5", "6"),
        **_CONTACT,
    },
    "clients": {"Id": ("C1", "C2"), **_PLACE, **_HOURS, **_CONTACT},
    "lockers": {
        "Id": ("L1", "L2"),
        **_PLACE,
        "Name": ("Market lockers", "Campus lockers"),
        **_HOURS,
        **{f"Free {size}": ("4", "") for size in "SML"},
    },
    "depots": {
        "Id": ("D1", "D2"),
        **_PLACE,
        "Name": ("Main depot", "Second depot"),
        "Opening hours": ("6:00-20:00", ""),
    },
    "vehicles": {
        "Vehicle": ("van", "fridge van"),
        "Count": ("3", ""),
        "Depot": ("", ""),
        "Capacity": ("60", "40"),
        "Capacity (kg)": ("900", "700"),
        "Shift from": ("7:00", "6:00"),
        "Shift until": ("17:00", "14:00"),
        "Max duration (h)": ("9", ""),
        "Skills": ("", "chilled"),
        "Fixed cost": ("40", "55"),
        "Cost per km": ("0.3", "0.4"),
        "Cost per hour": ("22", "22"),
    },
}


def template(kind: Kind) -> bytes:
    """An XLSX workbook. Its cells are text, so that zeros stay and 8-12 does not become a date."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet(kind.capitalize())
        text = workbook.add_format({"num_format": "@"})
        bold = workbook.add_format({"bold": True, "bottom": 1})
        for column, (header, examples) in enumerate(_TEMPLATES[kind].items()):
            sheet.set_column(column, column, max(map(len, (header, *examples))) + 3, text)
            sheet.write(0, column, header, bold)
            sheet.write_column(1, column, examples, text)
        sheet.freeze_panes(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:Z50000"})
    return content.getvalue()
