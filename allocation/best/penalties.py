"""What a broken constraint costs the search."""

import numpy as np

from allocation.best.aim_penalties import AimPenalties, FriendPenalties
from allocation.best.model import SearchModel
from allocation.best.state import State
from allocation.best.weighing import Weighing
from allocation.exact import BoolArray, FloatArray, IntArray
from allocation.incremental.constraints import SIZE

# In ranks: more than any exchange can gain.
PROHIBITIVE = 1e4


ENVY = Weighing(first=0.2, least=0.01, most=100, rise=0.25, fall=0.85, crowding=0.5)
# With thousands of pairs, weights that start lighter and share their rise would take thousands of steps.
HURRIED_ENVY = ENVY._replace(first=0.8, crowding=0.2)
TALLY = Weighing(first=3.0, least=0.1, most=3000, rise=0.4, fall=0.96, crowding=0)
# How many times their first weights the penalties start at when pressed.
PRESSURE = 20
# What the least excess of envy counts as, in typical values.
JUMP = 0.05
# An excess below this, in typical values, is an error of 32-bit arithmetic.
ROUNDING_ERROR = 1e-4
# With more teams than this an exchange touches more pairs, so each pair's weight starts lighter.
USUAL_TEAMS = 12


class Penalties:
    """The aim is envy up to `level`, EF1 short by up to `shortfall`, and sizes off by up to `strayed`."""

    def __init__(self, model: SearchModel) -> None:
        self.model = model
        self.level = model.tolerance
        self.shortfall: FloatArray | float = 0.0
        self.strayed = 0
        self.excess = np.zeros((model.team_count,) * 2, np.float32)
        self.broken = np.zeros(model.constraints.low.shape, bool)
        self._envy_weighing = ENVY
        half_a_step = 0.5 / model.scale
        self._rounding = min(ROUNDING_ERROR, half_a_step)
        self.aims = AimPenalties(model) if model.instance.aims else None
        self.friends = FriendPenalties(model)
        self.reset()

    def reset(self) -> None:
        """Forget what the weights have learnt."""
        lightening = min(1, USUAL_TEAMS / len(self.excess))
        self.envy_weights = np.full(self.excess.shape, self._envy_weighing.first * lightening, np.float32)
        self.tally_weights = np.full(self.broken.shape, TALLY.first)
        if self.aims:
            self.aims.reset()

    def press(self) -> None:
        """Start again with weights so high that ranks count for little."""
        self.reset()
        self.envy_weights *= PRESSURE
        self.tally_weights *= PRESSURE
        if self.aims:
            self.aims.reset(PRESSURE)

    def hurry(self) -> None:
        """Have envy's weights rise fast from now on, however many pairs fail."""
        self._envy_weighing = HURRIED_ENVY

    def ease_envy(self, weight: float) -> None:
        """Hold envy at one weight from now on, as a preference rather than a constraint."""
        self._envy_weighing = Weighing(weight, weight, weight, rise=0, fall=1, crowding=0)
        self.envy_weights[:] = weight

    def measure(self, state: State) -> None:
        """Set `excess`, how far each pair's envy is above its limit, and `broken`, the tallies that fail."""
        excess = np.maximum(state.unforgiven - self.shortfall, state.envy - self.level)
        self.excess = (excess / self.model.scale).astype(np.float32)
        np.fill_diagonal(self.excess, -PROHIBITIVE)
        self.broken = state.breaches > 0
        if self.strayed:
            # Some teams must be off balance, and it is open which, so all sizes fail or hold together.
            self.broken[:, SIZE] = state.breaches[:, SIZE].sum() > self.strayed
        self.friends.measure(state)
        if self.aims:
            self.aims.measure(state)

    def troubled_teams(self) -> BoolArray:
        """For each team, whether it is in a pair with too much envy or has a tally that fails."""
        failing = self.excess > 0
        troubled = np.count_nonzero(np.hstack([failing, failing.T, self.broken]), axis=1) > 0
        return troubled | self.aims.troubled_teams() if self.aims else troubled

    def adapt(self, stuck: bool) -> None:
        """Reweigh after a step. Envy's weights rise only once the search has stopped gaining without."""
        self._envy_weighing.adapt(self.envy_weights, self.excess > 0, may_rise=stuck)
        TALLY.adapt(self.tally_weights, self.broken)
        self.friends.adapt()
        if self.aims:
            self.aims.adapt()

    def hinge(self, excess: FloatArray) -> FloatArray:
        """What an excess costs for each unit of weight. The least excess costs something."""
        return (excess + JUMP) * (excess > self._rounding)

    def of_tallies(self, tallies: IntArray) -> FloatArray:
        """The penalty of each team's each tally, were they these."""
        constraints = self.model.constraints
        penalty = constraints.breaches(tallies) * self.tally_weights
        if self.strayed:
            penalty[..., SIZE] += PROHIBITIVE * np.maximum(tallies[..., SIZE] - constraints.capacities, 0)
        return penalty
