"""The dispatcher's pages: the day's report, and what is left out."""

from fleetfront.exports.pdf import typeface as t
from fleetfront.exports.pdf.map import draw_map
from fleetfront.exports.pdf.paper import WIDTH, Paper
from fleetfront.exports.pdf.table import Cell, Column, Table
from fleetfront.exports.report import Figures, Report, report
from fleetfront.exports.roadbook import Roadbook
from fleetfront.exports.wording import clock, counted, hours

_NONE = "\N{EN DASH}"
_VEHICLES = (
    Column("", 18),
    Column("Vehicle"),
    Column("Leave", 48, right=True),
    Column("Finish", 52, right=True),
    Column("Stops", 36, right=True),
    Column("Working time", 66, right=True),
    Column("km", 48, right=True),
    Column("km/h", 34, right=True),
    Column("Load", 36, right=True),
    Column("Cost", 62, right=True),
)
_ACTUALS = (
    Column("Vehicle"),
    Column("Done", 50, right=True),
    Column("Failed", 50, right=True),
    Column("Open", 50, right=True),
    Column("Against the plan, on average", 150, right=True),
)


def draw_overview(paper: Paper, book: Roadbook) -> None:
    day = report(book)
    with paper.section("Overview", book.title, t.NAVY):
        paper.paragraph("THE DAY'S PLAN", t.LABEL)
        paper.paragraph(t.shorten(book.title, t.TITLE, 1.8 * WIDTH), t.TITLE)
        paper.paragraph(book.subtitle, t.Style(9.5, colour=t.SOFT))
        paper.y -= 10
        paper.tiles(_totals(day))
        draw_map(paper, book, book.roadmaps, height=300)
        _vehicles(paper, day)
        if day.stops:
            _actuals(paper, day)
        if book.left_out:
            _left_out(paper, book)


def _totals(day: Report) -> list[tuple[str, str]]:
    stops, working, km, speed, load, cost = _figures(day.total)
    totals = [
        ("Vehicles used", f"{len(day.vehicles)} of {day.fleet_size}"),
        ("Stops", stops),
        ("Working time", working),
        ("km", km),
        ("Average km/h", speed),
        ("Load factor", load),
        ("Cost", cost),
    ]
    return [(label, value) for label, value in totals if value != _NONE]


def _figures(of: Figures) -> list[str]:
    optional = (
        (of.distance, ",.1f"),
        (of.speed, ".0f"),
        (of.load_factor, ".0%"),
        (of.cost or None, ",.2f"),
    )
    known = [_NONE if value is None else format(value, spec) for value, spec in optional]
    return [f"{of.stops:,}", hours(of.duration), *known]


def _vehicles(paper: Paper, day: Report) -> None:
    table = Table(paper, _VEHICLES)
    for vehicle in day.vehicles:
        texts = (clock(vehicle.depart), clock(vehicle.end), *_figures(vehicle))
        line: Cell = [("\N{EM DASH}", t.Style(9, True, vehicle.colour))]
        table.row([line, [(vehicle.name, t.STRONG)], *([(text, t.BODY)] for text in texts)])


def _actuals(paper: Paper, day: Report) -> None:
    paper.heading("Planned against actual")
    table = Table(paper, _ACTUALS)
    for v in day.vehicles:
        delay = _NONE
        if v.delay is not None:
            delay = f"{hours(abs(v.delay))} {'behind' if v.delay > 0 else 'ahead'}"
        texts = (v.name, str(v.done), str(v.failed), str(v.stops - v.done - v.failed), delay)
        table.row([[(text, t.BODY)] for text in texts])


def _left_out(paper: Paper, book: Roadbook) -> None:
    paper.heading("Not on any route", counted(len(book.left_out), "order"))
    table = Table(paper, (Column("Order", 90), Column("For", 130), Column("Reason")))
    for order in book.left_out:
        table.row([[(order.id, t.STRONG)], [(order.name, t.BODY)], [(order.reason, t.BODY)]])
