"""Travel times, route lines and addresses, from streets, an OSRM server or the day itself."""

from fleetfront.travel.addresses.match import Match
from fleetfront.travel.errors import Stopped, TravelError
from fleetfront.travel.geo import OSM_CREDIT
from fleetfront.travel.lines import RouteLine
from fleetfront.travel.service import Travel

__all__ = ["OSM_CREDIT", "Match", "RouteLine", "Stopped", "Travel", "TravelError"]
