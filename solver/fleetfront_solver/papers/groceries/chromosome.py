"""The chromosome: one row of four genomes.

G1 is the sequence of clients. G2 has a slot for each vehicle, depot by depot, with the position
in G1 at which its route ends, or 0. G3 is the number of routes of each depot. G4 holds the
probabilities of crossover and mutation, in millionths. A depot here is a kind of vehicle, and
clients after the last route are left out.
"""

from typing import NamedTuple

import numpy as np

from fleetfront_solver.kernels.problem import Problem
from fleetfront_solver.kernels.structs import array

MILLIONTHS = 1_000_000
RATES = 2  # the length of G4


class Genomes(NamedTuple):
    clients: np.ndarray
    ends: np.ndarray
    routes: np.ndarray
    rates: np.ndarray


def split_genomes(genes: np.ndarray, vehicles: int, depots: int) -> Genomes:
    clients = len(genes) - vehicles - depots - RATES
    return Genomes(*np.split(genes, np.cumsum([clients, vehicles, depots])))


def routes_of(genomes: Genomes, first_slots: np.ndarray) -> dict[int, np.ndarray]:
    """The clients of each slot that is in use."""
    routes, begins = {}, 0
    for first, count in zip(first_slots.tolist(), genomes.routes.tolist(), strict=True):
        for slot in range(first, first + count):
            routes[slot], begins = genomes.clients[begins : genomes.ends[slot]], genomes.ends[slot]
    return routes


def tour_of(problem: Problem, genes: np.ndarray) -> np.ndarray:
    vehicles, first_slots = array(problem.kind_members), array(problem.kind_starts)[:-1]
    routes = routes_of(split_genomes(genes, len(vehicles), len(first_slots)), first_slots)
    return np.array([task for slot, own in routes.items() for task in (vehicles[slot], *own)])
