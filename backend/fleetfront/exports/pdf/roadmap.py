"""One driver's pages: totals, map, stops and loading lists."""

from collections import Counter

import segno

from fleetfront.exports.pdf import typeface as t
from fleetfront.exports.pdf.map import draw_map
from fleetfront.exports.pdf.paper import RIGHT, WIDTH, Paper
from fleetfront.exports.pdf.table import Cell, Column, Table
from fleetfront.exports.roadbook import Roadbook, Roadmap, Row, Trip
from fleetfront.exports.wording import amounts, clock, counted, hours, spans

_QR_SIDE = 66.0
_STOPS = (
    Column("No.", 25),
    Column("Arrive", 44),
    Column("Window", 68),
    Column("Name, address, phone"),
    Column("Task and load", 96),
    Column("Notes", 84),
    Column("Signature", 68, box=True),
)
_LOADING = (
    Column("", 18, box=True),
    Column("Stop", 32),
    Column("Order", 110),
    Column("For"),
    Column("Size", 110, right=True),
)


def draw_roadmap(paper: Paper, book: Roadbook, roadmap: Roadmap) -> None:
    footer = " · ".join(filter(None, (book.title, book.subtitle)))
    with paper.section(roadmap.name, footer, roadmap.colour):
        _head(paper, book, roadmap)
        paper.tiles(_totals(roadmap))
        for warning in roadmap.warnings:
            paper.paragraph(warning, t.ALERT)
            paper.y -= 4
        draw_map(paper, book, [roadmap], height=230 if len(roadmap.rows_by_point()) < 25 else 340)
        table = Table(paper, _STOPS)
        for previous, row in zip([None, *roadmap.rows], roadmap.rows, strict=False):
            table.row(_cells(row, previous), tinted=not row.number, box=24 if row.number else 0)
        if book.estimated:
            paper.y -= 4
            paper.paragraph("Driving times are estimated from straight-line distances.", t.SMALL)
        for trip in roadmap.trips():
            _loading_list(paper, roadmap, trip)


def _head(paper: Paper, book: Roadbook, roadmap: Roadmap) -> None:
    top = paper.y
    width = WIDTH - (_QR_SIDE + 100 if roadmap.link else 0)
    if roadmap.link:
        _qr_code(paper, roadmap.link, top + 4)
    paper.paragraph("DRIVER'S ROADMAP", t.LABEL)
    paper.paragraph(t.shorten(roadmap.name, t.TITLE, 1.8 * width), t.TITLE, width)
    vehicle = roadmap.vehicle if roadmap.vehicle != roadmap.name else ""
    paper.paragraph(" · ".join(filter(None, (vehicle, book.title))), t.Style(9.5), width)
    paper.paragraph(book.subtitle, t.Style(9.5, colour=t.SOFT), width)
    paper.y = min(paper.y, top - _QR_SIDE + 4 if roadmap.link else top) - 10


def _qr_code(paper: Paper, link: str, top: float) -> None:
    modules = segno.make_qr(link, mask=2).matrix  # any mask is valid; choosing takes 8 encodings
    side, left = _QR_SIDE / len(modules), RIGHT - _QR_SIDE
    squares = (f"{x} {y} 1 1 re" for y, row in enumerate(modules) for x, on in enumerate(row) if on)
    paper.canvas.addLiteral(f"q {side} 0 0 {-side} {left} {top} cm 0 g {' '.join(squares)} f Q")
    paper.canvas.linkURL(link, (left, top - _QR_SIDE, RIGHT, top))
    paper.text(left - 10, top - 30, "Scan to open this", t.SMALL, align=1)
    paper.text(left - 10, top - 40, "route on your phone", t.SMALL, align=1)


def _totals(roadmap: Roadmap) -> list[tuple[str, str]]:
    totals = [
        ("Leave", clock(roadmap.depart)),
        ("Finish", clock(roadmap.end)),
        ("Working time", hours(roadmap.duration)),
        ("Driving", hours(roadmap.driving)),
        ("Stops", str(len(roadmap.stops))),
    ]
    if roadmap.distance is not None:
        totals.append(("Distance", f"{roadmap.distance:,.1f} km"))
    if roadmap.load_factor is not None:
        totals.append(("Peak load", f"{roadmap.load_factor:.0%}"))
    return totals


def _cells(row: Row, previous: Row | None) -> list[Cell]:
    return [
        [(str(row.number or ""), t.STRONG)],
        [
            (clock(row.arrival), t.STRONG),
            (f"wait until {clock(row.start)}" if row.wait >= 1 else "", t.SMALL),
        ],
        _deadlines(row),
        _place(row, previous),
        _task(row),
        [(row.notes, t.Style(7.5)), *((warning, t.ALERT) for warning in row.warnings)],
        _outcome(row),
    ]


def _deadlines(row: Row) -> Cell:
    return [
        *((spans([window]), t.Style(8)) for window in row.windows),
        ("" if row.due is None else f"due {clock(row.due)}", t.Style(8)),
        (f"{hours(max(1, row.late))} late" if row.late else "", t.Style(7.5, True, t.WARNING)),
    ]


def _place(row: Row, previous: Row | None) -> Cell:
    """Of several stops at one place, only the first gives its address."""
    stays = previous is not None and previous.place == row.place
    phone = "" if previous and stays and previous.phone == row.phone else row.phone
    return [
        (row.name, t.STRONG),
        (row.recipient, t.BODY),
        ("same place", t.SMALL) if stays else (row.address, t.BODY),
        (phone, t.BODY),
    ]


def _task(row: Row) -> Cell:
    load = f"{amounts(row.load)} aboard" if row.load and row.type != "break" else ""
    if not row.number:
        until = f"until {clock(row.leave)}" if row.leave > row.start else ""
        return [(f"{row.action} {until}", t.STRONG), (load, t.SMALL)]
    colour = t.ACCENT if row.type == "pickup" else t.INK
    return [
        (f"{row.action} {row.order}", t.Style(8.5, True, colour)),
        (amounts(row.size), t.BODY),
        (f"Locker, size {row.compartment}" if row.compartment else "", t.BODY),
        (load, t.SMALL),
    ]


def _outcome(row: Row) -> Cell:
    if row.outcome is None:
        return []
    colour = t.GOOD if row.outcome.status == "done" else t.DANGER
    summary = f"{row.outcome.status.capitalize()} {clock(row.outcome.minute)}"
    return [(summary, t.Style(8, True, colour)), (row.outcome.note, t.SMALL)]


def _loading_list(paper: Paper, roadmap: Roadmap, trip: Trip) -> None:
    reloads = any(row.type == "reload" for row in roadmap.rows)
    title = f"Loading list, trip {trip.number}" if reloads else "Loading list"
    paper.heading(
        title, f"Load from the top down: last delivery first · leaves {clock(trip.leaves)}"
    )
    table = Table(paper, _LOADING)
    total: Counter[str] = Counter()
    for row in trip.parcels:
        total.update(row.size)
        name = " · ".join(filter(None, (row.name, row.recipient)))
        texts = (str(row.number), row.order, name, amounts(row.size))
        table.row([[], *([(text, t.BODY)] for text in texts)], box=10)
    sums = (counted(len(trip.parcels), "order"), "", amounts(total))
    table.row([[], [], *([(text, t.STRONG)] for text in sums)], tinted=True)
