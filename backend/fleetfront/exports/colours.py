"""Route colours, the same as on the planning screen (`frontend/src/map/colours.ts`)."""

ROUTE_COLOURS = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#882255",
    "#56b4e9",
    "#332288",
    "#999933",
    "#cc79a7",
    "#225555",
    "#8c6bd8",
    "#664422",
    "#44aa99",
    "#117733",
    "#aa4499",
    "#c98a5e",
    "#555f70",
    "#6699cc",
    "#5f6b00",
    "#cc6677",
    "#004488",
    "#77b255",
    "#5c1a6e",
    "#a0522d",
    "#00838f",
)


def route_colour(fleet_index: int) -> str:
    """The colour of the vehicle at this index of the day's fleet."""
    return ROUTE_COLOURS[fleet_index % len(ROUTE_COLOURS)]
