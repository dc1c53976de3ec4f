"""The day's report: what the plan asks of the fleet, and how the day went."""

from collections.abc import Sequence
from statistics import fmean
from typing import Literal

from pydantic import BaseModel, Field

from fleetfront.exports.roadbook import Roadbook, Roadmap


class Figures(BaseModel):
    """Totals of one route or of all. Times are minutes."""

    stops: int
    duration: float
    driving: float
    waiting: float
    distance: float | None = Field(description="Kilometres; null if the day has no distances.")
    speed: float | None = Field(description="Kilometres an hour while driving.")
    load_factor: float | None = Field(description="Peak load over capacity; for a fleet, the mean.")
    cost: float
    late_stops: int = Field(description="Stops planned to end after their due time.")
    done: int
    failed: int
    delay: float | None = Field(description="Mean of actual less planned time, where reported.")


class VehicleReport(Figures):
    vehicle: str
    name: str
    colour: str
    depart: float
    end: float
    actual_end: float | None = Field(description="The last report, once every stop has one.")


class StopReport(BaseModel):
    """A reported stop. `planned` comes from the version that the driver had at the time."""

    vehicle: str
    number: int | None
    action: str
    order: str
    name: str
    status: Literal["done", "failed"]
    note: str
    planned: float
    actual: float


class Report(BaseModel):
    title: str
    subtitle: str
    fleet_size: int
    unassigned: int
    total: Figures
    vehicles: list[VehicleReport]
    stops: list[StopReport]


def report(book: Roadbook) -> Report:
    """Sum up a roadbook."""
    return Report(
        title=book.title,
        subtitle=book.subtitle,
        fleet_size=book.fleet_size,
        unassigned=len(book.left_out),
        total=figures(book.roadmaps),
        vehicles=[_vehicle(roadmap) for roadmap in book.roadmaps],
        stops=[stop for roadmap in book.roadmaps for stop in _reported_stops(roadmap)],
    )


def figures(roadmaps: Sequence[Roadmap]) -> Figures:
    """The totals of these routes."""
    stops = [row for roadmap in roadmaps for row in roadmap.stops]
    outcomes = [row.outcome for row in stops if row.outcome]
    distances = [roadmap.distance for roadmap in roadmaps if roadmap.distance is not None]
    factors = [factor for roadmap in roadmaps if (factor := roadmap.load_factor) is not None]
    driving = sum(roadmap.driving for roadmap in roadmaps)
    return Figures(
        stops=len(stops),
        duration=sum(roadmap.duration for roadmap in roadmaps),
        driving=driving,
        waiting=sum(roadmap.waiting for roadmap in roadmaps),
        distance=sum(distances) if distances else None,
        speed=60 * sum(distances) / driving if distances and driving else None,
        load_factor=fmean(factors) if factors else None,
        cost=sum(roadmap.cost for roadmap in roadmaps),
        late_stops=sum(row.late > 0 for row in stops),
        done=sum(outcome.status == "done" for outcome in outcomes),
        failed=sum(outcome.status == "failed" for outcome in outcomes),
        delay=fmean(o.minute - o.planned for o in outcomes) if outcomes else None,
    )


def _vehicle(roadmap: Roadmap) -> VehicleReport:
    reported = [row.outcome.minute for row in roadmap.stops if row.outcome]
    return VehicleReport(
        **figures([roadmap]).model_dump(),
        vehicle=roadmap.vehicle,
        name=roadmap.name,
        colour=roadmap.colour,
        depart=roadmap.depart,
        end=roadmap.end,
        actual_end=max(reported, default=None) if len(reported) == len(roadmap.stops) else None,
    )


def _reported_stops(roadmap: Roadmap) -> list[StopReport]:
    return [
        StopReport(
            vehicle=roadmap.name,
            number=row.number,
            action=row.action,
            order=row.order,
            name=row.name,
            status=row.outcome.status,
            note=row.outcome.note,
            planned=row.outcome.planned,
            actual=row.outcome.minute,
        )
        for row in roadmap.stops
        if row.outcome
    ]
