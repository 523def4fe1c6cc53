"""The search of `best`: a walk that keeps the best roster it meets, once its beneficial swaps are made."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from allocation.best import work_estimates
from allocation.best.budget import Budget
from allocation.best.model import Score, SearchModel
from allocation.best.walk import Walk
from allocation.exact import FloatArray, IntArray

# In ranks.
NOISE = 0.1
# The share of the relaxation's charges that the search adds to ranks. All of them would bias it.
CHARGED = 0.7
# What is added, in ranks, to a placement that proved unstable.
NUDGE = 0.5
# After a check for swaps, a small gain waits for the next until steps have taken this many times as long.
STEPPING_PER_CHECK = 2
SWAPS_TRIED_PER_BLOCK = 130

# When to check for beneficial swaps. Until EF1 seems out of reach, a roster without it is not worth a check.
Stability = Literal["never", "if fair", "always"]


class Search(Walk):
    """Keeps the `best` score that it has met, and that roster as `best_places`."""

    def __init__(
        self,
        model: SearchModel,
        places: IntArray,
        budget: Budget,
        random: np.random.Generator,
        stability: Stability = "if fair",
    ) -> None:
        super().__init__(model, places, budget, random, NOISE)
        self.stability = stability
        self.set_charges(0)
        self.best, self.best_places = self.state.score(unstable=True), places
        self._check_work = work_estimates.SWAP_CHECK.of(
            teams=model.team_count,
            participant_pairs=model.instance.participant_count**2,
            rules=len(model.instance.rules),
        )
        self._next_check = 0
        self.consider()

    def set_charges(self, charges: FloatArray | float) -> None:
        """Guide the search by the prices of the relaxation."""
        self.set_costs(self.model.leaning(CHARGED * charges))

    def offer(self, places: IntArray) -> None:
        """Go on from this roster, and keep it if it is the best."""
        self.jump(places)
        self._next_check = 0
        self.consider()

    def run(
        self,
        mark: float,
        patience: float | Callable[[], float],
        done: Callable[[Score], bool],
        judged_by: Callable[[Score], tuple[float, ...]] = tuple,
    ) -> None:
        """Step until `done`, the mark, or `patience` steps with no gain in the part it is `judged_by`.

        A patience that is a function is asked again after each gain.
        """
        asked = patience if callable(patience) else lambda: patience
        left = asked()
        self.penalties.measure(self.state)
        while len(self.free) and left > 0 and not done(self.best) and self.budget.lasts(mark):
            before = judged_by(self.best)
            self.step()
            left = asked() if judged_by(self.best) < before else left - 1

    def consider(self) -> None:
        """Keep the roster if it is the best yet. One that would be but for beneficial swaps has them made."""
        score = self.state.score()
        if self.steps < self._next_check and score.fairness() == self.best.fairness():
            return
        while score < self.best:
            wanted = self.stability == "always" or (self.stability == "if fair" and not score.unfair)
            swaps = self._beneficial_swaps() if wanted and not score.broken else []
            score = score._replace(unstable=bool(swaps) if wanted else self.stability != "never")
            if score < self.best:
                self.best, self.best_places = score, self.state.places.copy()
            if not swaps or not self.budget.lasts(np.inf):
                return
            for unit, _ in swaps:
                self.nudges[unit, self.state.places[unit]] += NUDGE
            self.apply(swaps)
            score = self.state.score()

    def settle(self) -> None:
        """Make the best roster's better swaps singly, so that no aim can suffer, and keep the result."""
        self.jump(self.best_places)
        while swaps := self._beneficial_swaps():
            self.apply(swaps[:2])
        if self.state.score() < self.best:
            self.best, self.best_places = self.state.score(), self.state.places.copy()

    def _beneficial_swaps(self) -> list[tuple[int, int]]:
        """As many of them as can be made at once without upsetting each other."""
        constraints, teams = self.model.constraints, self.state.teams
        self.budget.spend(self._check_work)
        pause = STEPPING_PER_CHECK * self._check_work.seconds
        self._next_check = self.steps + int(pause / self.step_work.seconds)
        separated = set(constraints.apart.ravel().tolist())
        moves: list[tuple[int, int]] = []
        moved_units: set[int] = set()
        # A swap that bears on a rule or an aim needs its two teams to itself, among such swaps.
        claimed_teams: set[int] = set()
        for block in self.model.swap_blocks(teams):
            pairs = self.random.permutation(block)[:SWAPS_TRIED_PER_BLOCK]
            units, homes = constraints.unit_of[pairs], teams[pairs]
            alike = (constraints.counts[units[:, 0]] == constraints.counts[units[:, 1]]).all(axis=1).tolist()
            for pair, (here, there), plain in zip(units.tolist(), homes.tolist(), alike, strict=True):
                claims = (
                    ()
                    if plain and not self.model.instance.aims and separated.isdisjoint(pair)
                    else (here, there)
                )
                if moved_units.isdisjoint(pair) and claimed_teams.isdisjoint(claims):
                    moved_units.update(pair)
                    claimed_teams.update(claims)
                    moves += zip(pair, (there, here), strict=True)
        return moves
