"""What a missed aim and a child with no friend cost the search."""

import numpy as np

from allocation.best.model import SearchModel
from allocation.best.state import State
from allocation.best.weighing import Weighing
from allocation.exact import BoolArray, FloatArray, IntArray

# In ranks: for a team's total that is one standard deviation or one head outside its window, for a
# participant who is alone of her group, and for one with no friend.
LEVEL = Weighing(first=3.0, least=0.3, most=3000, rise=0.3, fall=0.95, crowding=0)
ALONE = Weighing(first=3.0, least=0.3, most=3000, rise=0.3, fall=0.95, crowding=0)
FIRST_FRIEND, DEAREST_FRIEND = 5.0, 15.0
# A friend grows dearer by this share at each step without one, and returns by this share at each with one.
FRIEND_RISE, FRIEND_FALL = 0.03, 0.01
# Evening further asks for this share of the gaps that have been reached.
TIGHTENING = 0.7
# What the least excess counts as, in standard deviations.
JUMP, STEEPNESS = 0.05, np.float32(100)
# An excess below this is an error of 32-bit arithmetic.
ROUNDING_ERROR = 1e-4


class FriendPenalties:
    """`weights` is what a first friend is worth to each asker just now."""

    def __init__(self, model: SearchModel) -> None:
        self.hopeless = model.friends.hopeless
        self.weights = np.full(model.friends.asker_count, FIRST_FRIEND)

    def measure(self, state: State) -> None:
        self.wanting = state.friendless & ~self.hopeless

    def adapt(self) -> None:
        if len(self.weights):
            changed = self.weights * np.where(self.wanting, 1 + FRIEND_RISE, 1 - FRIEND_FALL)
            self.weights = np.minimum(np.maximum(changed, FIRST_FRIEND), DEAREST_FRIEND)


class AimPenalties:
    """The goal is each aim's gap within `limits`, which begin as the aims' own."""

    def __init__(self, model: SearchModel) -> None:
        self.model, evenness = model, model.evenness
        self.limits = evenness.limits.copy()
        guides = np.array([level.guide for level in evenness.levels], np.float32)
        by_unit = model.constraints.by_unit(guides.reshape(len(guides), model.instance.participant_count).T)
        # Each team's vacant seat comes after the units, and brings nothing.
        self._guides = np.vstack([by_unit, np.zeros((model.team_count, len(guides)), np.float32)]).T.copy()
        self.reset()

    def reset(self, pressure: float = 1) -> None:
        """Forget what the weights have learnt, and start them at this many times their first."""
        evenness, teams = self.model.evenness, self.model.team_count
        self.level_weights = np.full((len(evenness.levels), teams), LEVEL.first * pressure, np.float32)
        self.alone_weights = np.full((teams, len(evenness.owners)), ALONE.first * pressure)

    def tighten(self, gaps: FloatArray) -> None:
        """Ask for narrower gaps than these in every average."""
        for index, level in enumerate(self.model.evenness.levels):
            if level.averaged:
                self.limits[index] = TIGHTENING * gaps[index]

    def measure(self, state: State) -> None:
        """Place each level's window, and find how far each team's total is from its middle."""
        figures, heads, grouped, gaps = state.measures
        half = self.limits[: len(figures), None] / 2
        left_out = np.isnan(figures)
        known = np.where(left_out, 0, figures)
        mean = known.sum(axis=1, keepdims=True) / np.maximum((~left_out).sum(axis=1, keepdims=True), 1)
        # Centred between the extremes, the window holds every team just when the aim is met. It must also
        # hold the mean, which no exchange moves far.
        middle = (np.fmax.reduce(figures, axis=1) + np.fmin.reduce(figures, axis=1))[:, None] / 2
        middle = np.minimum(np.maximum(middle, mean - half), mean + half)
        self._offsets = np.where(left_out, 0, (figures - middle) * heads).astype(np.float32)
        self._reach = (half * np.where(left_out, 1, heads) + ROUNDING_ERROR).astype(np.float32)
        self._outside = np.abs(self._offsets) > self._reach
        self._alone = (grouped == 1) & (gaps > self.limits)[self.model.evenness.owners]

    def troubled_teams(self) -> BoolArray:
        return self._outside.any(axis=0) | self._alone.any(axis=1)

    def adapt(self) -> None:
        for weights, outside in zip(self.level_weights, self._outside, strict=True):
            LEVEL.adapt(weights, outside)
        ALONE.adapt(self.alone_weights, self._alone)

    def add_seat_costs(self, matrix: FloatArray, pool: IntArray, teams: IntArray) -> None:
        """Add to `matrix[seat, unit]` the change in the levels' penalties when the unit takes that seat."""
        levels = zip(self._guides, self._offsets, self._reach, self.level_weights, strict=True)
        for guide, offsets, reach, weights in levels:
            brought = guide[pool]
            excess = (offsets[teams] - brought)[:, None] + brought
            np.abs(excess, out=excess)
            excess -= reach[teams, None]
            # The hinge rises steeply at first, so that the least excess costs something.
            np.minimum(excess * STEEPNESS, excess + np.float32(JUMP), out=excess)
            np.maximum(excess, 0, out=excess)
            excess -= excess.diagonal().copy()[:, None]
            excess *= weights[teams, None]
            matrix += excess

    def of_groups(self, counts: IntArray, cost_share: float) -> FloatArray:
        """The penalty, and a share of the cost, of each team's each group, were its members this many."""
        return (counts == 1) * self.alone_weights - cost_share * self.model.pair_worth * counts * (
            counts - 1
        ) / 2
