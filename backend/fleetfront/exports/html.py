"""A folium map in one HTML file that works from disk, with no network.

folium renders its own output as a Jinja template a second time, and pastes tooltips into
JavaScript template strings. So users' text reaches it only through `_inert`.
"""

import json
import re
from pathlib import Path
from typing import Any

import folium
from branca.element import Element, MacroElement
from folium.template import Template
from xstatic.pkg import leaflet

from fleetfront.exports.backdrop import streets_within
from fleetfront.exports.roadbook import Roadbook, Roadmap, Row
from fleetfront.exports.wording import clock, counted, hours
from fleetfront.travel.geo import Box

_MOST_STREETS = 20_000
_STYLE = """<style>
.leaflet-container { background: #f3f5f8; font: 13px/1.45 system-ui, sans-serif !important; }
.leaflet-control-layers-list { max-height: 70vh; overflow-y: auto; }
.leaflet-tooltip { white-space: normal; width: max-content; max-width: 320px; }
.pin { box-sizing: border-box; width: 22px; height: 22px; border: 2px solid; border-radius: 50%;
  background: #fff; text-align: center; font: 700 10px/18px system-ui, sans-serif; }
.pin b { color: #17202f; }
.pin.locker { border-radius: 4px; }
.pin.depot { border-radius: 4px; border-color: #fff; background: #131c31; }
.pin.depot b { color: #fff; }
.swatch { display: inline-block; width: 14px; height: 4px; margin: 0 6px 3px 2px; }
.heading { position: fixed; z-index: 1000; top: 10px; left: 56px; max-width: 45vw;
  padding: 8px 14px; border-radius: 6px; background: #fff; color: #445066;
  box-shadow: 0 1px 5px #0004; font: 13px/1.4 system-ui, sans-serif; }
.heading h1 { margin: 0; color: #17202f; font-size: 16px; }
</style>"""


class _Verbatim(Element):
    """Text that goes into the page without being read as a template."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.text = text

    def render(self, **kwargs: Any) -> str:
        return self.text


class _Pins(MacroElement):
    """A route's markers as one array; folium would compile three templates for each marker."""

    _template = Template("""
        {% macro script(this, kwargs) %}
        for (const [point, html, tooltip] of {{ this.pins }}) {
            const icon = L.divIcon({html, className: "", iconSize: [22, 22]});
            L.marker(point, {icon}).bindTooltip(tooltip).addTo({{ this._parent.get_name() }});
        }
        {% endmacro %}
    """)

    def __init__(self, roadmap: Roadmap) -> None:
        super().__init__()
        self.pins = json.dumps(
            [
                (point, _pin(roadmap, rows[0]), _tooltip(roadmap, rows))
                for point, rows in roadmap.rows_by_point().items()
            ]
        )


def write(book: Roadbook) -> bytes:
    """The page's bytes, with Leaflet inside. It has no tiles, which would need the network."""
    chart = folium.Map(
        tiles=None,
        crs="EPSG3857" if book.geographic else "Simple",
        control_scale=book.geographic,
        prefer_canvas=True,
        minZoom=1 if book.geographic else -20,
        maxZoom=19,
        zoomSnap=0.25,
    )
    chart.default_js, chart.default_css, chart.glyphicons_css = [], [], ""
    box = Box.around([point for roadmap in book.roadmaps for point in roadmap.points])
    if book.network:
        around = Box.around([box[:2], box[2:]], margin=1500)
        if streets := [
            line.round(5).tolist() for line in streets_within(book.network, around, _MOST_STREETS)
        ]:
            folium.PolyLine(streets, color="#c3cad6", weight=1.2).add_to(chart)
    for roadmap in book.roadmaps:
        _layer(roadmap).add_to(chart)
    folium.LayerControl(collapsed=False).add_to(chart)
    chart.fit_bounds([box[:2], box[2:]], padding=(50, 50), max_zoom=17)

    page: Any = chart.get_root()
    page.header.add_child(_Verbatim(_head(book)))
    page.html.add_child(_Verbatim(_heading(book)))
    return str(page.render()).encode()


def _inert(text: str) -> str:
    """Spell all but letters, digits and spaces as entities, which only a browser decodes."""
    return re.sub(r"[^\w ]", lambda found: f"&#{ord(found.group())};", text)


def _head(book: Roadbook) -> str:
    files = Path(leaflet.BASE_DIR)
    script = (files / "leaflet.js").read_text(encoding="utf-8").partition("//# sourceMappingURL")[0]
    style = (files / "leaflet.css").read_text(encoding="utf-8")
    title = f"<title>{_inert(book.title)}</title>"
    return f"{title}<style>{style}</style>{_STYLE}<script>{script}</script>"


def _heading(book: Roadbook) -> str:
    lines = "<br>".join(map(_inert, filter(None, (book.subtitle, book.credit))))
    return f"<header class='heading'><h1>{_inert(book.title)}</h1>{lines}</header>"


def _layer(roadmap: Roadmap) -> folium.FeatureGroup:
    totals = f"{counted(len(roadmap.stops), 'stop')}, {hours(roadmap.duration)}"
    label = _inert(f"{roadmap.name}: {totals}")
    layer = folium.FeatureGroup(f"<i class=swatch style=background:{roadmap.colour}></i>{label}")
    if len(roadmap.line) > 1:
        folium.PolyLine(roadmap.line, color=roadmap.colour, weight=3, tooltip=label).add_to(layer)
    layer.add_child(_Pins(roadmap))
    return layer


def _pin(roadmap: Roadmap, row: Row) -> str:
    kind = "depot" if not row.number else "locker" if row.locker else ""
    return (
        f"<div class='pin {kind}' style='color:{roadmap.colour}'><b>{row.number or 'D'}</b></div>"
    )


def _tooltip(roadmap: Roadmap, rows: list[Row]) -> str:
    lines = [rows[0].address]
    for row in rows:
        task = f"{roadmap.name} {clock(row.start)}: {row.action} {row.order}"
        late = f"{hours(row.late)} late" if row.late else ""
        lines.append(" · ".join(filter(None, (task, row.recipient, late, row.notes))))
    return "<br>".join([f"<b>{_inert(rows[0].title)}</b>", *map(_inert, filter(None, lines))])
