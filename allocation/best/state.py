"""The roster under search, with its tallies and envy table kept up to date."""

import numpy as np

from allocation.best.model import PLACES, Score, SearchModel
from allocation.exact import IntArray
from allocation.incremental.constraints import SIZE
from allocation.incremental.envy import EMPTY, seating
from allocation.incremental.evenness import Measures


class State:
    """`places` is the team of each unit. `unforgiven` is the `envy` that is left after EF1's removals."""

    def __init__(self, model: SearchModel, places: IntArray) -> None:
        self.model = model
        self.places = places.copy()
        self.tallies = model.constraints.tallies(places)
        seats = seating(self.teams, model.team_count)
        self.rosters: list[list[int]] = [row[row != EMPTY].tolist() for row in seats]
        self.appraisal = model.appraiser.appraise(np.arange(model.team_count), seats)
        self._judge()

    def _judge(self) -> None:
        model = self.model
        self.envy, self.unforgiven = model.appraiser.table(self.appraisal)
        self.cost = float(model.cost(self.places))
        self.breaches = model.constraints.breaches(self.tallies)
        self.friendless = model.friends.friendless(self.places)
        self.missed = self.unevenness = 0.0
        if model.instance.aims:
            self.measures = Measures(*(part[0] for part in model.evenness.measure(self.teams[None])))
            self.missed, parted, self.unevenness = map(float, model.judge_aims(self.measures))
            self.cost = round(self.cost + parted, PLACES)

    @property
    def teams(self) -> IntArray:
        """The team of each participant."""
        return self.places[self.model.constraints.unit_of]

    def move(self, moves: list[tuple[int, int]]) -> list[int]:
        """Put each unit on its new team, and return the teams that changed."""
        constraints = self.model.constraints
        changed = set()
        for unit, target in moves:
            source = int(self.places[unit])
            changed |= {source, target}
            self.places[unit] = target
            self.tallies[source] -= constraints.counts[unit]
            self.tallies[target] += constraints.counts[unit]
            for participant in constraints.members[unit]:
                self.rosters[source].remove(participant)
                self.rosters[target].append(participant)
        listed = sorted(changed)
        teams = np.array(listed)
        fresh = self.model.appraiser.appraise(teams, self.seats(listed))
        for field, rows in zip(self.appraisal, fresh, strict=True):
            field[teams] = rows
        self._judge()
        return listed

    def seats(self, teams: list[int]) -> IntArray:
        """These teams' rosters, padded to one length."""
        width = int(self.tallies[:, SIZE].max())
        return np.array(
            [self.rosters[team] + [EMPTY] * (width - len(self.rosters[team])) for team in teams], np.int64
        )

    def score(self, unstable: bool = False) -> Score:
        """Swap stability is the dearest thing to check, so the caller says whether it fails."""
        broken, strayed = self.model.constraints.known_faults(self.places, self.tallies, self.breaches)
        shortfall = float(np.maximum(self.unforgiven, 0).sum())
        envy = max(float(self.envy.max()), self.model.tolerance)
        return Score(
            broken,
            strayed,
            shortfall > 0,
            self.missed,
            unstable,
            shortfall,
            envy,
            int(np.count_nonzero(self.friendless)),
            self.cost,
            self.unevenness,
        )
