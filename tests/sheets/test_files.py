"""Every way of saving a sheet gives what the clean file gives, or a message with the cause."""

import datetime
import io
import zipfile

import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from fleetfront.sheets import SheetError, SheetTooLargeError
from tests.sheets.samples import (
    CLIENTS,
    HEADER,
    ORDERS,
    ROWS,
    OdsCell,
    as_csv,
    as_ods,
    as_xls,
    as_xlsx,
    messages,
    read,
    records,
)

TABLE = [HEADER, *ROWS]
CLEAN = as_csv(TABLE)
FORMS = {
    "csv": CLEAN,
    "xlsx": as_xlsx(TABLE),
    "xls": as_xls(TABLE),
    "ods": as_ods(TABLE),
    "pasted": as_csv(TABLE, "\t"),
    "semicolons and decimal commas": as_csv(TABLE, ";", ","),
    "thousands points": as_csv(TABLE, ";", ",").replace("1250", "1.250"),
    "declared separator": "sep=|\n" + as_csv(TABLE, "|"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "latin-1": CLEAN.encode("latin-1"),
    "mac": CLEAN.replace("\r\n", "\r").encode("mac-roman"),
    "one stray byte": CLEAN.encode().replace("é".encode(), b"\xe9"),
    "title": as_csv([["Deliveries for Monday"], [], *TABLE]),
    "export details": as_csv([["Date", "2026-03-02"], ["Depot", "North"], *TABLE]),
    "offset": as_xlsx([[], *(["", *row] for row in TABLE)]),
    "notes beside": as_csv(
        [[*HEADER, "", "Notes"], ROWS[0], [*ROWS[1], "", ""], [""] * 11 + ["x"]]
    ),
    "a note beside one row": as_csv([HEADER, [*ROWS[0], "", "ask first"], ROWS[1]]),
    "footnote": as_csv([*TABLE, [], ["Weights are gross"]]),
    "total": as_csv([*TABLE, ["Total", *[""] * 7, 1263.25, ""]]),
    "another table": as_csv([*TABLE, [], ["Vehicle", "Capacity"], ["van", 100]]),
    "header again": as_csv([HEADER, ROWS[0], HEADER, ROWS[1]]),
    "units row": as_csv([HEADER, [*[""] * 8, "kg", ""], *ROWS]),
    "numbers as text": as_xlsx([[str(cell) for cell in row] for row in TABLE]),
    "columns reversed": as_csv([row[::-1] for row in TABLE]),
    "grams": CLEAN.replace("(kg)", "(g)").replace("12.5", "12500").replace("1250.75", "1250750"),
    "protected zero": CLEAN.replace("01067", '"=""01067"""'),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_gives_what_the_clean_file_gives(form):
    reading = read(FORMS[form])
    assert records(reading) == ORDERS
    assert list(reading.places.values()) == CLIENTS


@pytest.mark.parametrize(
    ("form", "said"),
    [
        ("latin-1", "read as cp1252, which gives “Bäckerei”"),
        ("title", "Row 1: above the table"),
        ("total", "Row 4: not read (a total)"),
        ("footnote", "Row 5: not read (a remark"),
        ("notes beside", "not read: L “Notes”"),
    ],
)
def test_nothing_is_guessed_or_left_out_unsaid(form, said):
    assert said in messages(read(FORMS[form]))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Żabka Łódź, Świętokrzyska", "cp1250"),
        ("Żabka Łódź, Świętokrzyska", "iso8859-2"),
        ("Pão São João", "cp1252"),
        ("Crêperie Hélène à Nîmes", "cp1252"),
        ("さくらベーカリー東京本店", "cp932"),
        ("Peña y Muñoz", "cp1252"),
        ("Булочная на Тверской улице", "cp1251"),
    ],
)
def test_code_pages_are_told_apart(name, encoding):
    sheet = f"Name;Address\n{name};Main Street 1\n".encode(encoding)
    assert list(read(sheet).places) == [name]


def test_a_sheet_without_a_header_is_matched_by_its_contents():
    reading = read(as_csv(ROWS))
    assert list(reading.places.values()) == CLIENTS
    assert records(reading) == [{k: v for k, v in o.items() if k != "size"} for o in ORDERS]
    assert "not read: I." in messages(reading)


def test_a_list_of_addresses_keeps_its_commas():
    reading = read("Address\nMarkt 1, Aachen\nPontstraße 12, 52062, Aachen\n")
    assert list(reading.places) == ["Markt 1, Aachen", "Pontstraße 12, 52062, Aachen"]


def test_an_unquoted_separator_is_an_error_on_its_row():
    reading = read("Name,Address,Boxes,Notes\nA,Markt 1,3,\nB,Markt, 2,4,\nC,Markt 3,5,\n")
    assert [(error.row, error.question) for error in reading.errors] == [(3, "keep")]


def test_pasted_addresses_without_a_header_keep_their_town():
    reading = read("Markt 1, 52062 Aachen\nPontstraße 12, 52062 Aachen\n")
    assert list(reading.places) == ["Markt 1, 52062 Aachen", "Pontstraße 12, 52062 Aachen"]


def test_a_line_that_lacks_a_cell_is_pointed_out():
    assert "Row 3: fewer cells" in messages(read("Name,Boxes,Duration\nA,3,5\nB,5\nC,4,5\n"))


def test_a_stray_quotation_mark_does_not_swallow_the_rows_below():
    with pytest.raises(SheetError, match="Row 2 opens a quotation mark"):
        read('Name,Address,Notes\nA,Markt 1,"12 inch\nB,Markt 2,\nC,Markt 3,\n')


def test_workbook_times_and_padded_numbers_are_read_as_shown():
    def finish(book, sheet):
        clock = book.add_format({"num_format": "hh:mm"})
        sheet.write(1, 3, 1067, book.add_format({"num_format": "00000"}))
        sheet.write_datetime(1, 6, datetime.time(8, 30), clock)
        sheet.write(1, 7, 0.5)
        sheet.write_datetime(2, 6, datetime.datetime(2026, 3, 2, 13), clock)
        sheet.write(2, 7, 46083 + 17.5 / 24)

    reading = read(as_xlsx(TABLE, finish))
    assert (records(reading), list(reading.places.values())) == (ORDERS, CLIENTS)


def test_ods_times_past_midnight():
    cell = '<table:table-cell office:value-type="time" office:time-value="PT{}H30M00S"/>'
    sheet = as_ods([["Name", "From", "To"], ["A", *(OdsCell(cell.format(h)) for h in (22, 25))]])
    assert records(read(sheet))[0]["windows"] == [[1350, 1530]]


def test_padded_numbers_keep_their_zero_in_xls_and_ods():
    padded = OdsCell(
        '<table:table-cell office:value-type="float" office:value="1067">'
        "<text:p>01067</text:p></table:table-cell>"
    )
    xls = as_xls(TABLE, lambda sheet: sheet.write(1, 3, 1067, xlwt.easyxf(num_format_str="00000")))
    ods = as_ods([HEADER, [*ROWS[0][:3], padded, *ROWS[0][4:]], ROWS[1]])
    assert list(read(xls).places.values()) == list(read(ods).places.values()) == CLIENTS


def test_a_zero_that_is_already_lost_is_pointed_out():
    reading = read(as_xlsx([HEADER, [*ROWS[0][:3], 1067, *ROWS[0][4:9], 241123], ROWS[1]]))
    assert messages(reading).count("Row 2: column") == 2
    assert "leading zero" in messages(reading)


FAILED_IN_ODS = OdsCell(
    '<table:table-cell table:formula="of:=NA()" office:value-type="string" '
    'office:string-value=""><text:p>#N/A</text:p></table:table-cell>'
)
FAILED_FORMULAS = {
    "xlsx": as_xlsx(TABLE, lambda _, sheet: sheet.write_formula(1, 8, "=NA()", None, "#N/A")),
    "never calculated": as_xlsx(TABLE, lambda _, s: s.write_formula(1, 8, "=2*3", None, "")),
    "xls": as_xls(TABLE, lambda sheet: sheet.row(1).set_cell_error(8, "#N/A!")),
    "ods": as_ods([HEADER, [*ROWS[0][:8], FAILED_IN_ODS, ""], ROWS[1]]),
}


@pytest.mark.parametrize("form", FAILED_FORMULAS)
def test_a_failed_formula_is_an_error_and_not_an_empty_cell(form):
    assert [(error.row, error.column) for error in read(FAILED_FORMULAS[form]).errors] == [(2, 8)]


def test_merged_and_hidden_rows_are_read_and_reported():
    def finish(_, sheet):
        sheet.merge_range(1, 6, 2, 6, "7:00")
        sheet.set_row(2, options={"hidden": True})

    reading = read(as_xlsx(TABLE, finish))
    assert [order["windows"][0][0] for order in records(reading)] == [420, 420]
    assert "Row 3: hidden" in messages(reading)
    assert "Row 3: a merged cell" in messages(reading)


def test_the_sheet_with_the_table_is_chosen_and_the_others_are_named():
    workbook = as_xlsx(
        [["Read me first"]],
        lambda book, _: [
            sheet.write_row(number, 0, row)
            for sheet in [book.add_worksheet("Data")]
            for number, row in enumerate(TABLE)
        ],
    )
    reading = read(workbook)
    assert records(reading) == ORDERS
    assert "“Data” is read, and not “Monday”" in messages(reading)
    assert read(workbook, sheet="Monday").errors


def packed(size):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(size))
    return content.getvalue()


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: b"x" * (20 * 2**20 + 1), "over 20 MB"),
        (lambda: "Name,Boxes\n" + "A,1\n" * 50_001, "over 50,000 rows"),
        (lambda: packed(201 * 2**20), "over 200 MB unpacked"),
        (lambda: as_xlsx(TABLE, lambda _, s: s.write(60_000, 0, "x")), "over 50,000 rows"),
        (lambda: as_xlsx(TABLE, lambda _, s: s.write("XFD1048576", "x")), "far below"),
        (lambda: as_xlsx(TABLE, lambda _, s: s.write("XFD5000", "x")), "far below"),
    ],
)
def test_a_file_over_a_limit_is_refused(make, said):
    with pytest.raises(SheetTooLargeError, match=said):
        read(make())


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b" \r\n,,\n", "empty"),
        (b"%PDF-1.7 ...", "PDF"),
        (b"<html><table><tr><td>1", "web page"),
        (b'{"orders": []}', "JSON"),
        (FORMS["xlsx"][:2000], "damaged"),
        (FORMS["xls"][:1500], "damaged|too large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_sheet_is_refused_with_the_cause(data, said):
    with pytest.raises(SheetError, match=said):
        read(data)


CELLS = st.sampled_from([*HEADER, *map(str, ROWS[0]), "", "8-12", "1,234", "Total", "kg"])


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(st.lists(CELLS | st.text(max_size=6), max_size=6), min_size=1, max_size=5))
def test_every_row_is_read_or_reported(rows):
    try:
        reading = read(as_csv([HEADER[:6], *rows]).encode(errors="replace"))
    except SheetError:
        return
    failed = {error.row for error in reading.errors}
    for row in reading.table.rows:
        assert row.number in reading.records or row.aside or {row.number, None} & failed
