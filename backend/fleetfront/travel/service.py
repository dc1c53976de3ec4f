"""What the rest of the application asks of travel: matrices, lines and addresses."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path

from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from fleetfront.settings import Settings
from fleetfront.store.database import Database
from fleetfront.travel.addresses.lookup import find_locally, improve
from fleetfront.travel.addresses.match import Match
from fleetfront.travel.addresses.server import GeocodingServer
from fleetfront.travel.cache import TravelCache
from fleetfront.travel.errors import TravelError
from fleetfront.travel.lines import RouteLine, route_lines
from fleetfront.travel.matrix import road_matrix
from fleetfront.travel.networks import find_network, kept_open, open_network, open_networks
from fleetfront.travel.osrm import Osrm
from fleetfront.travel.roads import Roads, ShouldStop, never
from fleetfront.travel.streets.build import build_network
from fleetfront.travel.streets.extract import file_format, read_extract
from fleetfront.travel.streets.network import FORMAT, Network
from fleetfront.travel.streets.router import Router
from fleetfront_solver.model.day import Day
from fleetfront_solver.model.plan import Route
from fleetfront_solver.model.travel import TravelMatrix, travel_matrix


class _Sources(ABC):
    """A source that fails raises `TravelError`. None ever stands in for another."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.cache = TravelCache(settings.data_dir / "travel-cache")

    def matrix(self, day: Day, should_stop: ShouldStop = never) -> TravelMatrix:
        """Raises `Stopped` if `should_stop` says so before the matrix is ready."""
        if roads := self.roads(day):
            return road_matrix(day, roads, self.cache, self.settings.snap_distance, should_stop)
        return travel_matrix(day)

    def lines(self, day: Day, routes: Sequence[Route]) -> list[RouteLine]:
        return route_lines(day, routes, self.roads(day))

    def roads(self, day: Day) -> Roads | None:
        """None for a day whose travel needs no roads."""
        settings, name = self.settings, day.travel.network or ""
        if day.travel.source == "streets":
            return Router(self.network(name), Path(name).name, settings.threads)
        if day.travel.source != "osrm":
            return None
        if not settings.osrm_url:
            raise TravelError("No OSRM server is set up. Name one in FLEETFRONT_OSRM_URL.")
        return Osrm(settings.osrm_url, settings.osrm_table_size, settings.osrm_timeout)

    @abstractmethod
    def network(self, name: str) -> Network:
        """The network that a day's `travel.network` stands for."""


class Travel(_Sources):
    """For the API and the workers: a day's `network` is only ever a stored name."""

    def __init__(self, settings: Settings, session: Session) -> None:
        super().__init__(settings)
        self.session = session

    @staticmethod
    def from_files(settings: Settings, folder: Path) -> "FileTravel":
        return FileTravel(settings, folder)

    def network(self, name: str) -> Network:
        return open_network(self.session, name)

    def geocode(self, addresses: Sequence[str], network: str | None = None) -> list[Match]:
        """Search one stored network, or all of them, and then the geocoding server, if any."""
        networks = [self.network(network)] if network else open_networks(self.session)
        gazetteers = [each.gazetteer for each in networks]
        found = {address: find_locally(address, gazetteers) for address in set(addresses)}
        matches = [found[address] for address in addresses]
        settings = self.settings
        if not settings.geocoder_url:
            return matches
        server = GeocodingServer(
            settings.geocoder, settings.geocoder_url, settings.geocoder_interval
        )
        return improve(matches, server, self.session)


class FileTravel(_Sources):
    """For the command line: `network` is a file, looked for beside the day first, or a name."""

    def __init__(self, settings: Settings, folder: Path) -> None:
        super().__init__(settings)
        self.folder = folder

    def network(self, name: str) -> Network:
        for path in (self.folder / name, Path(name).expanduser()):
            with suppress(OSError):  # Such as a name that is too long to be a file's.
                if path.is_file():
                    return self._read(path)
        if network := self._stored(name):
            return network
        raise TravelError(f"There is no street file or stored network named '{name}'.")

    def _read(self, path: Path) -> Network:
        def build() -> bytes:
            return build_network(read_extract(path)).to_bytes()

        try:
            file_format(path)
            with path.open("rb") as file:
                key = f"network-{FORMAT}-{hashlib.file_digest(file, 'sha256').hexdigest()[:20]}"
            return kept_open(key, lambda: self.cache.blob(key, build))
        except TravelError as error:
            raise TravelError(f"{path}: {error}") from error

    def _stored(self, name: str) -> Network | None:
        with closing(Database(self.settings)) as database, suppress(SQLAlchemyError):
            if database.file is None or database.file.exists():
                with database.session() as session:
                    return open_network(session, name) if find_network(session, name) else None
        return None
