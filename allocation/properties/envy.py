"""Envy between teams: EF1 and EF[1,1] (Definition 2.1), and their quota forms and quota-EF (Definition A.1).

Envy-freeness is the same comparison with nobody set aside. Weighted EF1 is not defined in the paper: here it
is EF1 once each roster's value is divided by the weight of the team that has it. Every form is exact.

The quota forms ask for some subset of one's own roster that stands up to every subset of the other's. The
k most valued members beat any other k place by place, so their total is the highest both before and after
a removal, whatever the signs. They are thus the best case on one side and the worst on the other.

    i, j                 `team`, `other`
    v_i(A_i), v_i(A_j)   `own`, `theirs`; under quotas these are v_i(B_i) and v_i(B_j)
    |B_i|, |B_j|         `own_count`, `other_count`
    X, Y                 `remove_own`, `remove_other`
"""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allocation.exact import SCALE, IntArray, to_decimal
from allocation.instance import Instance
from allocation.verdicts import EnvyPair, EnvyWitness, Verdict

NOBODY = -1
# With n teams nearly n² pairs can fail, so a witness lists only the worst and counts the rest.
LONGEST_WITNESS = 200


@dataclass(frozen=True)
class EnvyForm:
    """A way to judge envy. `removals` participants may be set aside, at most one from each roster."""

    removals: int
    under_quotas: bool = False
    weighted: bool = False


@dataclass(frozen=True)
class EnvyArrays:
    """Every field of `EnvyPair`, as an array indexed `[team, other]`.

    Amounts are whole numbers of `instance.step / divisors[other]`. The divisors are 1 except in the weighted
    form. A pair fails when `remaining` is above 0. `NOBODY` stands where nobody is set aside.
    """

    instance: Instance
    own: NDArray[Any]
    theirs: NDArray[Any]
    envy: NDArray[Any]
    remaining: NDArray[Any]
    remove_own: IntArray
    remove_other: IntArray
    own_count: IntArray
    other_count: IntArray
    divisors: tuple[int, ...]

    def pair(self, team: int, other: int) -> EnvyPair:
        """What one team makes of another, in the units that the values were given in."""
        cell = team, other
        step, divisor = int(self.instance.step * SCALE), self.divisors[other]

        def amount(table: NDArray[Any]) -> Decimal:
            # Rounded up, so that weighted envy of under a millionth still shows.
            return to_decimal((table.item(cell) * step + divisor - 1) // divisor)

        def removed(table: IntArray) -> int | None:
            return None if table.item(cell) == NOBODY else table.item(cell)

        return EnvyPair(
            team=team,
            other=other,
            own=amount(self.own),
            theirs=amount(self.theirs),
            envy=amount(self.envy),
            remaining=amount(self.remaining),
            remove_own=removed(self.remove_own),
            remove_other=removed(self.remove_other),
            own_count=self.own_count.item(cell),
            other_count=self.other_count.item(cell),
        )


@dataclass(frozen=True)
class _Part:
    """The members of a roster that a comparison counts, and the one whose removal helps the judge most."""

    total: IntArray
    count: IntArray
    removal: IntArray
    relief: IntArray

    @classmethod
    def empty(cls, team_count: int) -> "_Part":
        shape = team_count, team_count
        return cls(
            total=np.zeros(shape, np.int64),
            count=np.zeros(shape, np.int64),
            removal=np.full(shape, NOBODY, np.int64),
            relief=np.zeros(shape, np.int64),
        )


class Comparison:
    """How each team sees its own roster and every other, cut down to the quotas if asked."""

    def __init__(self, instance: Instance, roster: IntArray, *, under_quotas: bool) -> None:
        self.instance = instance
        self.own, self.theirs = _Part.empty(instance.team_count), _Part.empty(instance.team_count)
        for team in range(instance.team_count):
            members = np.flatnonzero(roster == team)
            if members.size:
                counts = np.full(instance.team_count, members.size)
                if under_quotas:
                    counts = np.minimum(counts, instance.capacities)
                self._judge_own(team, members, counts)
                self._judge_theirs(team, members, counts)

    def _judge_own(self, team: int, members: IntArray, counts: IntArray) -> None:
        """Fill in how the team sees its own best members, as many as it counts against each other team."""
        members = members[np.argsort(-self.instance.values[team, members], kind="stable")]
        values = self.instance.values[team, members]
        self.own.total[team] = np.append(0, values.cumsum())[counts]
        self.own.count[team] = counts
        self.own.removal[team] = members[counts - 1]
        self.own.relief[team] = np.maximum(-values[counts - 1], 0) * (counts > 0)

    def _judge_theirs(self, team: int, members: IntArray, counts: IntArray) -> None:
        """Fill in how each team sees the members of this one that it values most, as many as it counts."""
        values = self.instance.values[:, members]
        self.theirs.count[:, team] = counts
        self.theirs.removal[:, team] = members[values.argmax(axis=1)]
        self.theirs.relief[:, team] = np.maximum(values.max(axis=1), 0) * (counts > 0)
        if counts.min() < members.size:
            values = np.sort(values)[:, ::-1] * (np.arange(members.size) < counts[:, None])
        self.theirs.total[:, team] = values.sum(axis=1)

    def arrays(self, form: EnvyForm) -> EnvyArrays:
        """The envy in one form. Nobody is set aside unless that helps and is needed."""
        own, theirs = self.own.total, self.theirs.total
        own_relief, other_relief = self.own.relief, self.theirs.relief
        divisors = (1,) * self.instance.team_count
        if form.weighted:
            # Each side is multiplied by the other's weight, which compares the quotients without dividing.
            divisors = self.instance.weights or divisors
            weights = np.array(divisors, object)
            own, own_relief = own * weights, own_relief * weights
            theirs, other_relief = theirs * weights[:, None], other_relief * weights[:, None]
        envy = theirs - own
        np.fill_diagonal(envy, 0)
        envious = (envy > 0) & (form.removals > 0)
        both = (envy > np.maximum(own_relief, other_relief)) & (form.removals == 2)
        from_own = envious & (own_relief > 0) & (both | (own_relief > other_relief))
        from_other = envious & (other_relief > 0) & (both | (own_relief <= other_relief))
        return EnvyArrays(
            instance=self.instance,
            own=own,
            theirs=theirs,
            envy=envy,
            remaining=envy - own_relief * from_own - other_relief * from_other,
            remove_own=np.where(from_own, self.own.removal, NOBODY),
            remove_other=np.where(from_other, self.theirs.removal, NOBODY),
            own_count=self.own.count,
            other_count=self.theirs.count,
            divisors=divisors,
        )

    def verdict(self, form: EnvyForm) -> Verdict:
        """Whether the form holds, with the failing pairs if not."""
        table = self.arrays(form)
        teams, others = np.nonzero(table.remaining > 0)
        if not teams.size:
            return Verdict(True)
        excess = table.remaining[teams, others].astype(float) / np.array(table.divisors)[others]
        worst = np.argsort(-excess, kind="stable")[:LONGEST_WITNESS]
        pairs = tuple(map(table.pair, teams[worst].tolist(), others[worst].tolist()))
        return Verdict(False, EnvyWitness(pairs, teams.size))
