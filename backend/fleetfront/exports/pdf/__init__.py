"""Roadmaps as a PDF to print: an overview for the dispatcher, then each driver's pages."""

from fleetfront.exports.pdf.overview import draw_overview
from fleetfront.exports.pdf.paper import Paper
from fleetfront.exports.pdf.roadmap import draw_roadmap
from fleetfront.exports.roadbook import Roadbook


def write(book: Roadbook) -> bytes:
    """Every driver starts on a new page, and has page numbers of their own."""
    paper = Paper(book.title)
    if book.whole:
        draw_overview(paper, book)
    for roadmap in book.roadmaps:
        draw_roadmap(paper, book, roadmap)
    return paper.finish()
