"""The streets around a route, so that a map with no tiles can still be read."""

import numpy as np

from fleetfront.travel.geo import Box, Floats
from fleetfront.travel.streets.network import Network


def streets_within(network: Network, box: Box, most: int) -> list[Floats]:
    """Each street's (lat, lon) points. Whole classes go, smallest first, until few are left."""
    south, west, north, east = network.boxes.T
    seen = (south <= box.north) & (north >= box.south) & (west <= box.east) & (east >= box.west)
    rank = network.streets.rank
    classes = np.count_nonzero(np.bincount(rank[seen]).cumsum() <= most)
    return [network.shape(street) for street in np.flatnonzero(seen & (rank < classes)).tolist()]
