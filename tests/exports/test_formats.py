"""Each file is read back by a reader that shares nothing with its writer."""

import csv
import io
import json
import zipfile
from xml.etree import ElementTree as ET

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from fleetfront.errors import Invalid
from fleetfront.exports import Format, export
from fleetfront.exports.build import Dispatched
from tests.dispatch.days import routes_of, street_day
from tests.exports.books import (
    NAMES,
    every_stop_day,
    every_stop_routes,
    named_day,
    roadbook,
)

GPX = {"": "http://www.topografix.com/GPX/1/1"}
LONG = [f"Shop {n:03}" for n in range(200)]


def content(book, file_format):
    return export(book, Format(file_format)).content


def csv_rows(book):
    return list(csv.DictReader(io.StringIO(content(book, "csv").decode("utf-8-sig"), newline="")))


def sheets(book):
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content(book, "xlsx")))
    return {name: workbook.get_sheet_by_name(name).to_python() for name in workbook.sheet_names}


def table(sheet):
    return [dict(zip(sheet[3], row, strict=True)) for row in sheet[4:]]


def pdf_pages(book):
    return PdfReader(io.BytesIO(content(book, "pdf"))).pages


def pdf_text(book):
    return " ".join(" ".join(page.extract_text() for page in pdf_pages(book)).split())


def gpx_names(book):
    names = ET.fromstring(content(book, "gpx")).findall("rte/rtept/name", GPX)
    return [name.text.partition(" ")[2] for name in names[1:-1]]


def geojson_names(book):
    features = json.loads(content(book, "geojson"))["features"]
    return [f["properties"]["name"] for f in features if f["properties"]["type"] == "delivery"]


NAME_READERS = {
    "csv": lambda book: [row["Name"].removeprefix("'") for row in csv_rows(book)[1:-1]],
    "xlsx": lambda book: [row["Name"] for row in table(list(sheets(book).values())[1])[1:-1]],
    "gpx": gpx_names,
    "geojson": geojson_names,
}


@pytest.fixture(scope="module")
def every_stop():
    return roadbook(every_stop_day(), every_stop_routes())


@pytest.mark.parametrize("names", [NAMES, LONG], ids=["awkward", "200 stops"])
@pytest.mark.parametrize("reader", NAME_READERS)
def test_names_come_back_as_they_were_and_in_order(reader, names):
    assert NAME_READERS[reader](roadbook(named_day(names))) == names


def test_the_pdf_prints_every_name_as_it_is():
    names = [name for name in NAMES if "\N{FULLWIDTH EQUALS SIGN}" not in name]
    text = pdf_text(roadbook(named_day(names)))
    assert [name for name in names if name not in text] == []


def test_the_pdf_spells_out_a_script_that_its_font_lacks():
    assert "BeiJing Kebab" in pdf_text(roadbook(named_day(["北京 Kebab"])))


def test_a_route_of_200_stops_runs_over_numbered_pages_and_is_loaded_in_reverse():
    pages = [page.extract_text() for page in pdf_pages(roadbook(named_day(LONG), vehicle="van"))]
    stops, loading = "\n".join(pages).split("Loading list")
    assert sorted(LONG[1:-1], key=stops.index) == LONG[1:-1]
    assert sorted(LONG[1:-1], key=loading.index, reverse=True) == LONG[1:-1]
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in " ".join(page.split())
        assert "SIGNATURE" in page or "SIZE" in page


def test_a_note_longer_than_a_page_is_printed_whole():
    day = named_day(["Shop"])
    words = [f"word{n}." for n in range(600)]
    day["orders"][0]["notes"] = " ".join(words)
    text = pdf_text(roadbook(day))
    assert all(word in text for word in words)


def test_the_roadmap_shows_pickups_lockers_reloads_breaks_lateness_and_load(every_stop):
    text = pdf_text(every_stop)
    for phrase in (
        "Monday 2 March 2026",
        "Deliver grain 12.5 kg 1 kg aboard Back door",
        "Pick up flour 4 kg 5 kg aboard",
        "due 8:15 10 min late Station",
        "Locker, size S",
        "Break until 8:55",
        "Reload until 9:30 10 kg aboard",
        "Loading list, trip 2",
        "Not on any route",
    ):
        assert phrase in text


def test_loading_lists_hold_each_trips_depot_orders_last_delivery_first(every_stop):
    trips = every_stop.roadmaps[0].trips()
    assert [[row.order for row in trip.parcels] for trip in trips] == [["book", "grain"], ["seed"]]


def test_a_link_is_printed_on_its_own_drivers_page_only():
    url = "https://routes.example.com/driver/abc"
    book = roadbook(
        every_stop_day(), every_stop_routes(), dispatched=Dispatched(links={"van-2": url})
    )
    links = [
        [a.get_object()["/A"]["/URI"] for a in page.get("/Annots", [])] for page in pdf_pages(book)
    ]
    assert links[-1] == [url]
    assert not any(links[:-1])


def test_no_csv_cell_begins_as_a_formula_but_numbers_keep_their_sign(every_stop):
    book = roadbook(named_day([*NAMES, "\t=1+1", " =1+1", "\r=1+1"]))
    assert content(book, "csv").startswith(b"\xef\xbb\xbf")
    cells = [cell.lstrip() for row in csv_rows(book) for cell in row.values()]
    assert not [c for c in cells if c.startswith(tuple("=+-@\N{FULLWIDTH EQUALS SIGN}"))]

    rows = {row["Order"]: row for row in csv_rows(every_stop)}
    assert (rows["seed"]["X"], rows["grain"]["Phone"]) == ("-10", "'0171555")
    assert (rows["grain"]["Arrival"], rows["grain"]["Aboard (kg)"]) == ("08:10", "1")


def test_the_workbook_holds_no_formula_and_no_link():
    with zipfile.ZipFile(io.BytesIO(content(roadbook(named_day(NAMES)), "xlsx"))) as archive:
        parts = [ET.fromstring(archive.read(n)) for n in archive.namelist() if n.endswith(".xml")]
    tags = {element.tag.rpartition("}")[2] for part in parts for element in part.iter()}
    assert "c" in tags
    assert tags.isdisjoint({"f", "hyperlink"})


def test_the_workbook_has_a_summary_and_a_sheet_a_driver_whatever_they_are_called():
    day = street_day()
    names = ["summary", "'a/b:[c]*?' " + "x" * 40, "'a/b:[c]*?' " + "x" * 41]
    day["vehicles"] = [
        {"id": f"v{n}", "name": name, "start": "depot"} for n, name in enumerate(names)
    ]
    found = sheets(roadbook(day, routes_of(day, v0="A B", v1="C", v2="D")))
    assert len(found) == 5
    summary = table(found["Summary"])
    assert [row["Vehicle"] for row in summary] == [*names, "Total"]
    assert [row["Distance (km)"] for row in summary] == [40, 60, 20, 120]
    assert table(found["Unassigned"])[0]["Order"] == "E"


def test_gpx_and_geojson_put_latitude_and_longitude_where_they_belong():
    book = roadbook(named_day(["Shop\x0b\x1b"]))
    root = ET.fromstring(content(book, "gpx"))
    assert [child.tag.rpartition("}")[2] for child in root] == ["metadata", "rte", "trk"]
    assert root.find("trk/trkseg/trkpt", GPX).attrib == {"lat": "52.190000", "lon": "20.990000"}
    line = json.loads(content(book, "geojson"))["features"][0]["geometry"]
    assert line["coordinates"] == [[20.99, 52.19], [21, 52.2], [20.99, 52.19]]


def test_a_day_without_latitudes_gets_what_can_be_made_of_it(every_stop):
    for file_format in ("gpx", "geojson"):
        with pytest.raises(Invalid, match="latitudes"):
            content(every_stop, file_format)
    assert b"L.CRS.Simple" in content(every_stop, "html")

    nowhere = roadbook(
        {
            "depots": [{"id": "depot"}],
            "clients": [{"id": "shop"}],
            "vehicles": [{"id": "van", "start": "depot"}],
            "orders": [{"id": "box", "to": "shop"}],
            "travel": {
                "source": "matrix",
                "places": ["depot", "shop"],
                "minutes": [[0, 5], [7, 0]],
            },
        }
    )
    assert "12 min" in pdf_text(nowhere)
    assert "DISTANCE" not in pdf_text(nowhere)
    assert table(sheets(nowhere)["Summary"])[0]["Distance (km)"] == ""
    with pytest.raises(Invalid, match="no map"):
        content(nowhere, "html")


def test_a_plan_with_no_routes_lists_what_is_left_out():
    book = roadbook(named_day(["Shop"]), routes=[])
    assert "Not on any route" in pdf_text(book)
    assert csv_rows(book) == []
    assert list(sheets(book)) == ["Summary", "Unassigned"]
    assert json.loads(content(book, "geojson"))["features"] == []
