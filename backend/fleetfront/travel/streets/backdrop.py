"""Draws stored networks as map tiles, for when no tile server answers."""

import io
from collections.abc import Iterable
from functools import cache
from itertools import pairwise

import numpy as np
import pymupdf_fonts
from PIL import Image, ImageDraw, ImageFont

from fleetfront.travel.geo import Array, Box, Floats
from fleetfront.travel.streets.network import Network, ranges

Tile = tuple[int, int]

MAX_ZOOM = 20
PIXELS = 512  # Shown at half this size, which smooths the lines.
_MARGIN = 0.03  # Of a tile: a wide street just outside it still reaches in.
# For each rank of street: the first zoom that shows it, its width at zoom 15, and its colour.
_STYLES = (
    (0, 8.0, (184, 192, 203)),
    (9, 7.0, (192, 199, 209)),
    (11, 5.5, (200, 206, 215)),
    (12, 3.5, (208, 213, 221)),
    (15, 2.0, (216, 220, 226)),
)
_NAMES_FROM_ZOOM = 16
_PAPER, _INK = (243, 245, 248), (93, 104, 124)
_PALETTE = [_PAPER, *(colour for *_, colour in _STYLES), _PAPER, _INK]  # The first is transparent.


def tile_box(zoom: int, x: int, y: int) -> Box:
    """The area that a Web Mercator tile draws from."""
    west, east = (np.array([x - _MARGIN, x + 1 + _MARGIN]) / 2**zoom - 0.5) * 360
    rows = np.array([y - _MARGIN, y + 1 + _MARGIN]) / 2**zoom
    north, south = np.degrees(np.arctan(np.sinh(np.pi * (1 - 2 * rows))))
    return Box(float(south), float(west), float(north), float(east))


def draw_tile(networks: Iterable[Network], zoom: int, x: int, y: int) -> bytes:
    """A PNG that is transparent between the streets."""
    image = Image.new("P", (PIXELS, PIXELS))
    image.putpalette([part for colour in _PALETTE for part in colour])
    pen = ImageDraw.Draw(image)
    pen.fontmode = "1"  # Smoothing would blend the numbers of the palette's colours.
    box = tile_box(zoom, x, y)
    for network in networks:
        south, west, north, east = network.boxes.T
        seen = (south <= box.north) & (north >= box.south) & (west <= box.east) & (east >= box.west)
        for rank, (first_zoom, width, _) in reversed(list(enumerate(_STYLES))):
            if zoom < first_zoom:
                continue
            pixels = max(round(width * 1.45 ** (min(zoom, 18) - 15)), 1)
            streets = np.flatnonzero(seen & (network.streets.rank == rank))
            for line in _lines(network, streets, zoom, (x, y)):
                pen.line(line, fill=rank + 1, width=pixels, joint="curve" if pixels > 4 else None)
        if zoom >= _NAMES_FROM_ZOOM:
            _write_names(pen, network, zoom, (x, y))
    buffer = io.BytesIO()
    image.save(buffer, "PNG", transparency=0, compress_level=3)
    return buffer.getvalue()


def _lines(network: Network, streets: Array, zoom: int, tile: Tile) -> list[list[float]]:
    """Each street as x, y, x, y, ... in the tile's pixels."""
    starts, points = ranges(network.streets.starts[streets], network.streets.starts[streets + 1])
    flat = ((_mercator(network.positions[points]) * 2**zoom - tile) * PIXELS).ravel().tolist()
    return [flat[begin:end] for begin, end in pairwise((2 * starts).tolist())]


def _write_names(pen: ImageDraw.ImageDraw, network: Network, zoom: int, tile: Tile) -> None:
    """Each name once, where it fits whole into the tile and touches no other."""
    names, positions = network.signs
    pixels = (_mercator(positions) * 2**zoom - tile) * PIXELS
    halo, ink = len(_PALETTE) - 2, len(_PALETTE) - 1
    written: dict[str, tuple[float, float, float, float]] = {}
    for index in np.flatnonzero(((pixels > 0) & (pixels < PIXELS)).all(axis=1)):
        name, at = " ".join(names[index].split()), tuple(pixels[index])
        left, top, right, bottom = box = pen.textbbox(at, name, _font(), "mm", stroke_width=8)
        fits = name not in written and min(box) >= 0 and max(box) <= PIXELS
        others = written.values()
        if fits and all(left > o[2] or right < o[0] or top > o[3] or bottom < o[1] for o in others):
            written[name] = box
            pen.text(at, name, ink, _font(), "mm", stroke_width=3, stroke_fill=halo)


@cache
def _font() -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(io.BytesIO(pymupdf_fonts.myfont("notos")), 21)


def _mercator(positions: Floats) -> Floats:
    lat, lon = positions.T
    return np.column_stack([lon / 360 + 0.5, 0.5 - np.arcsinh(np.tan(np.radians(lat))) / 2 / np.pi])
