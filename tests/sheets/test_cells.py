import pytest

from fleetfront.sheets.cells.numbers import read_amount, read_degrees, read_position
from fleetfront.sheets.cells.times import read_duration, read_time, read_windows
from fleetfront.sheets.problems import CellError
from tests.sheets.samples import read, records


@pytest.mark.parametrize(
    ("minutes", "texts"),
    [
        (480, ["8", "8h", "08:00", "8 AM", "8.00", "8 Uhr", "0800", "0.333333333", "8:00:00"]),
        (510, ["8h30", "8:30 AM", "8:30a.m.", "0830", "830", "8.30", "8,30 Uhr", "0,354166667"]),
        (720, ["12", "12:00 PM", "noon", "0.5", "１２：００"]),
        (30, ["12:30 am", "0:30", "0030"]),
        (1230, ["8:30 PM", "20h30", "2030", "830pm", "20:30:00+01:00"]),
        (1530, ["25:30", "1:30 +1", "1:30am (+1)", "1.0625"]),
    ],
)
def test_times(minutes, texts):
    assert {text: read_time(text) for text in texts} == dict.fromkeys(texts, minutes)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("8.5", "8:30 or 8:50"),
        ("8:75", "not a time"),
        ("0870", "not a time"),
        ("45", "not a time"),
        ("08:00:00Z", "UTC"),
        ("morning", "not a time"),
        ("1767225600", "timestamp"),
        ("-1", "not a time"),
    ],
)
def test_a_doubtful_time_is_an_error(text, said):
    with pytest.raises(CellError, match=said):
        read_time(text)


@pytest.mark.parametrize(
    ("windows", "texts"),
    [
        (
            [(480, 720)],
            ["8-12", "8:00 – 12:00", "8h-12h", "0800-1200", "de 8 a 12", "8 bis 12 Uhr"],
        ),
        (
            [(480, 720)],
            ["between 8 and 12", "8am to noon", "od 8 do 12", "8.00-12.00", "8,00-12,00"],
        ),
        ([(780, 900)], ["1-3pm", "1 PM - 3 PM"]),
        ([(540, 1020)], ["9-5pm", "9am-5pm"]),
        ([(480, 720), (840, 1080)], ["8-12, 14-18", "8-12;14-18", "8-12 14-18", "8-12 y 14-18"]),
        ([(1380, 1500)], ["23:00-01:00"]),
        ([(0, 600)], ["before 10", "bis 10:00", "<10"]),
        ([(840, 1440)], ["after 14", "ab 14 Uhr", "14-0", "14-24"]),
        ([], ["any time", "24/7"]),
    ],
)
def test_windows(windows, texts):
    assert {text: list(read_windows(text)) for text in texts} == dict.fromkeys(texts, windows)


@pytest.mark.parametrize(
    ("text", "said"),
    [("9-5", "Write 17:00"), ("9:00", "start and end"), ("8-noonish", "not a time")],
)
def test_a_doubtful_window_is_an_error(text, said):
    with pytest.raises(CellError, match=said):
        read_windows(text)


def test_durations():
    texts = ["90", "90 min", "1:30", "01:30:00", "1h30", "1,5 h", "5400 s", "90'", "0.0625"]
    assert {read_duration(text, None, None) for text in texts} == {90}
    assert read_duration("1.5", None, "h") == 90


def test_amounts():
    texts = ["1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1'234.5", "1.2345e3", "1,2345 t"]
    assert {read_amount(text, None, "kg", None) for text in texts} == {1234.5}


@pytest.mark.parametrize(
    "text", ["NaN", "inf", "n/a", "-3", "about 3", "3 pallets", "1,2,3", "1e999"]
)
def test_what_is_no_amount_is_an_error(text):
    with pytest.raises(CellError):
        read_amount(text, ".", "kg", None)


def test_coordinates():
    assert read_degrees("34°36'S") == read_degrees("-34,6") == -34.6
    assert read_position("50.776, 6.083") == read_position("50,776 6,083") == (50.776, 6.083)
    with pytest.raises(CellError, match="decimal mark"):
        read_degrees("507766")


def sizes(reading):
    return [order["size"]["kg"] for order in records(reading)]


def test_a_number_that_could_be_read_two_ways_needs_proof_or_an_answer():
    sheet = "Name;kg\nA;1.250\nB;40\n"
    assert [error.question for error in read(sheet).errors] == ["decimal_mark"]
    assert sizes(read(sheet, decimal_mark=",")) == [1250, 40]
    assert sizes(read(sheet + "C;2,5")) == [1250, 40, 2.5]
    assert sizes(read(sheet + "C;2.5")) == [1.25, 40, 2.5]


def test_times_that_could_be_minutes_after_midnight_need_an_answer():
    sheet = "Name;From;To\nA;540;720\n"
    assert {error.question for error in read(sheet).errors} == {"number_times"}
    assert records(read(sheet, number_times="minutes"))[0]["windows"] == [[540, 720]]
    assert records(read(sheet, number_times="clock"))[0]["windows"] == [[340, 440]]


def test_a_window_that_the_spreadsheet_turned_into_a_date_says_so():
    errors = read("Name;Window\nA;12-Aug\nB;2026-08-12\n").errors
    assert ["is a date" in error.message for error in errors] == [True, True]


def test_a_window_of_two_dates_and_times():
    sheet = "Name;Window\nA;2026-03-02 08:00 - 2026-03-02 12:00\n"
    assert records(read(sheet))[0]["windows"] == [[480, 720]]
