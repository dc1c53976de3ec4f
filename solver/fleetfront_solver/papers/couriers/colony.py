"""The ants of MACO: a colony for each courier, on a graph of its visits and the cities."""

import numpy as np

from fleetfront_solver.kernels.chance import Dice, uniform
from fleetfront_solver.kernels.jit import entry
from fleetfront_solver.kernels.structs import Struct, Table, Vector, array
from fleetfront_solver.papers.couriers.decoding import Decoder
from fleetfront_solver.papers.population import Population
from fleetfront_solver.papers.run import Run
from fleetfront_solver.search.ranking import crowding

_FAINTEST = 1e-30  # no trail fades below this, so that an ant always has a way on


class Ants(Struct):
    dice: Dice
    trails: Table[float]  # [gene * cities + from][to]; a courier's first visit comes from city 0
    closeness: Table[float]  # [from][to]: the inverse of the distance, to the power of beta
    odds: Vector[float]  # [to]: summed
    paths: Table[int]  # [ant]: a chromosome
    visits: int
    alpha: float


@entry
def walk(ants: Ants) -> None:
    cities = len(ants.odds)
    for ant in range(len(ants.paths)):
        path = ants.paths[ant]
        for gene in range(len(path)):
            is_first, total = gene % ants.visits == 0, 0.0
            here = 0 if is_first else path[gene - 1]
            trails, closeness = ants.trails[gene * cities + here], ants.closeness[here]
            for city in range(cities):
                trail = trails[city] if ants.alpha == 1 else trails[city] ** ants.alpha
                total += trail if is_first else trail * closeness[city]
                ants.odds[city] = total
            draw, chosen = uniform(ants.dice) * total, 0
            for city in range(cities - 1):
                chosen += ants.odds[city] < draw
            path[gene] = chosen


class Colonies:
    def __init__(self, run: Run, decoder: Decoder) -> None:
        self._evaporation, cities = run.options["evaporation"], decoder.cities
        closeness = np.maximum(decoder.minutes, 1.0) ** -run.options["beta"]
        np.fill_diagonal(closeness, 0)
        self._ants = Ants(
            dice=decoder.roads.draft.dice,
            trails=np.full((decoder.length * cities, cities), 1 / cities),
            closeness=closeness,
            odds=np.zeros(cities),
            paths=np.zeros((run.options["population"], decoder.length)),
            visits=run.options["visits"],
            alpha=run.options["alpha"],
        )

    def walk(self) -> np.ndarray:
        walk(self._ants)
        return array(self._ants.paths).copy()

    def deposit(self, front: Population) -> None:
        """Equation 14. The ends of the front count as the largest finite crowding distance can."""
        trails, genes = array(self._ants.trails), front.genes
        trails *= 1 - self._evaporation
        np.maximum(trails, _FAINTEST, out=trails)
        origins = np.roll(genes, 1, axis=1)
        origins[:, :: self._ants.visits] = 0
        rows = np.arange(genes.shape[1]) * trails.shape[1] + origins
        most = float(front.points.shape[1])
        amounts = np.minimum(crowding(front.points), most) if len(front) > 1 else np.array([most])
        np.add.at(trails, (rows, genes), self._evaporation * amounts[:, None])
