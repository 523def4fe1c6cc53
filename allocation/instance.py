"""Teams' values for participants and participants' ranks for teams, checked and made exact."""

import copy
import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from numbers import Integral
from typing import Any, Literal, get_args

import numpy as np

from allocation.aims import Aim, EvenAverage, EvenBestHalf, Strength, line_up_aims, settled
from allocation.compiled import CompiledRules, compile_rule
from allocation.errors import InvalidInstance
from allocation.exact import SCALE, IntArray, Number, millionths, millionths_table, to_decimal
from allocation.rules import AtLeast, Ban, Lock, Rule, Wish


class Instance:
    """One allocation problem. It does not change once made.

    `values[team][participant]` is held as a whole number of `step`s. `ranks[participant][team]` is held
    as the paper's rank: 1 plus the number of teams strictly preferred. `None`, for all ranks or for one
    participant's, means indifference. A quota of `None` is no limit. `compiled` has the rules as solvers read
    them.

    `strength` says what even teams are: "line-ups" adds its own `aims` to those given, among them one that
    spreads the `unrated`. With `requests` "mutual", only the mutual `wishes` are kept.

    >>> league = Instance([[0.5, 1.5], [1, 0]], [[7, 7], [9, 2]])
    >>> league.values.tolist(), league.step, league.ranks.tolist()
    ([[1, 3], [2, 0]], Decimal('0.5'), [[1, 1], [2, 1]])
    """

    def __init__(
        self,
        values: Any,
        ranks: Any = None,
        quotas: Sequence[int | None] | None = None,
        weights: Sequence[Number] | None = None,
        rules: Iterable[Rule] = (),
        wishes: Iterable[Wish] = (),
        *,
        strength: Strength | None = None,
        aims: Iterable[Aim] = (),
        unrated: Iterable[int] = (),
        requests: Literal["all", "mutual"] = "all",
    ) -> None:
        if strength not in (None, *get_args(Strength)):
            raise InvalidInstance(f"strength is 'line-ups' or 'totals', not {strength!r}.")
        if requests not in ("all", "mutual"):
            raise InvalidInstance(f"requests is 'all' or 'mutual', not {requests!r}.")
        self.strength, self.requests = strength, requests
        table = millionths_table(values, "values")
        self.team_count: int = table.shape[0]
        self.participant_count: int = table.shape[1]
        if self.team_count == 0:
            raise InvalidInstance("There must be at least one team.")
        self._step = int(np.gcd.reduce(table, axis=None)) or SCALE
        self.step: Decimal = to_decimal(self._step)
        self.values: IntArray = table // self._step
        self.ranks: IntArray = self._read_ranks(ranks)
        self.values.flags.writeable = self.ranks.flags.writeable = False
        self.quotas: tuple[int, ...] | None = self._read_quotas(quotas)
        self.weights: tuple[int, ...] | None = self._read_weights(weights)
        self.rules: tuple[Rule, ...] = self._read_rules(rules)
        self.compiled = CompiledRules(self.rules)
        self.wishes: tuple[Wish, ...] = self._read_wishes(wishes)
        self._set_aims(list(aims), unrated)

    @cached_property
    def ratings(self) -> list[Decimal]:
        """Each participant's value, or the mean of the teams' own, in the units that they were given in."""
        totals = self.values.sum(axis=0).tolist()
        return [to_decimal(round(Fraction(total * self._step, self.team_count))) for total in totals]

    @property
    def has_league_priorities(self) -> bool:
        """Whether aims and a first friend for everyone come before the paper's swap stability."""
        return bool(self.aims or (self.strength and self.wishes))

    def millionths_of(self, aim: EvenAverage | EvenBestHalf) -> list[int | None]:
        """The numbers of one of this instance's own aims, as whole numbers."""
        return next(numbers for own, numbers in zip(self.aims, self._millionths, strict=True) if own is aim)

    @property
    def capacities(self) -> IntArray:
        """Each team's quota, which is the number of participants where it has none."""
        return np.array(self.quotas or [self.participant_count] * self.team_count, np.int64)

    def amount(self, steps: int | np.integer[Any]) -> Decimal:
        """A whole number of steps, in the units that the values were given in."""
        return to_decimal(int(steps) * self._step)

    def steps(self, amount: Number) -> int:
        """An amount in the units that the values were given in, rounded down to whole steps."""
        return millionths(amount) // self._step

    def with_rules(self, rules: Iterable[Rule]) -> "Instance":
        """The same instance under other hard rules."""
        other = copy.copy(self)
        other.rules = self._read_rules(rules)
        other.compiled = CompiledRules(other.rules)
        return other

    def with_wishes(self, wishes: Iterable[Wish]) -> "Instance":
        """The same instance with other friend requests."""
        other = copy.copy(self)
        other.wishes = self._read_wishes(wishes)
        return other

    def with_aims(
        self, strength: Strength | None, aims: Iterable[Aim] = (), unrated: Iterable[int] = ()
    ) -> "Instance":
        """The same instance with other aims."""
        other = copy.copy(self)
        other.strength = strength
        other._set_aims(list(aims), unrated)
        return other

    def without_values(self) -> "Instance":
        """The same instance with teams that are indifferent."""
        other = copy.copy(self)
        other.values, other.ratings = np.zeros_like(self.values), [Decimal(0)] * self.participant_count
        return other

    def without_ranks(self) -> "Instance":
        """The same instance with participants who are indifferent."""
        other = copy.copy(self)
        other.ranks = np.ones_like(self.ranks)
        return other

    def first_choices_only(self) -> "Instance":
        """The same sizes and rules with no values, aims or requests.

        Ranks are 0 for a first choice, and else 1.
        """
        other = self.without_values()
        other.ranks, other.wishes = (self.ranks > 1).astype(np.int64), ()
        other.strength, other.aims = None, ()
        return other

    def roster(self, teams: Iterable[int]) -> IntArray:
        """The team of each participant as an array, checked to be an allocation of this instance."""
        roster = np.array(list(teams))
        if roster.shape != (self.participant_count,):
            raise InvalidInstance(
                f"A roster needs one team for each of {self.participant_count} participants."
            )
        if roster.size and (
            roster.dtype.kind not in "iu" or roster.min() < 0 or roster.max() >= self.team_count
        ):
            raise InvalidInstance(f"A roster's teams are whole numbers from 0 to {self.team_count - 1}.")
        return roster.astype(np.int64)

    def _read_ranks(self, ranks: Any) -> IntArray:
        shape = (self.participant_count, self.team_count)
        if ranks is None or (self.participant_count == 0 and len(ranks) == 0):
            return np.ones(shape, np.int64)
        if isinstance(ranks, list | tuple):
            ranks = [[1] * self.team_count if row is None else row for row in ranks]
        table = millionths_table(ranks, "ranks")
        if table.shape != shape:
            raise InvalidInstance(f"ranks must have {shape[0]} rows (participants) of {shape[1]} (teams).")
        for row in table:
            row[:] = np.sort(row).searchsorted(row) + 1
        return table

    def _read_quotas(self, quotas: Sequence[int | None] | None) -> tuple[int, ...] | None:
        if quotas is None:
            return None
        count = self.participant_count
        if len(quotas) != self.team_count:
            raise InvalidInstance("quotas must have one entry for each team.")
        if any(quota is not None and (not isinstance(quota, Integral) or quota < 0) for quota in quotas):
            raise InvalidInstance("A quota is a whole number, 0 or more.")
        capped = tuple(count if quota is None else min(int(quota), count) for quota in quotas)
        if (missing := count - sum(capped)) > 0:
            short = "1 place is" if missing == 1 else f"{missing} places are"
            raise InvalidInstance(
                f"The teams have room for {sum(capped)} of {count} players: {short} missing."
            )
        return capped

    def _read_weights(self, weights: Sequence[Number] | None) -> tuple[int, ...] | None:
        if weights is None:
            return None
        if len(weights) != self.team_count:
            raise InvalidInstance("weights must have one entry for each team.")
        scaled = [millionths(weight) for weight in weights]
        if min(scaled) <= 0:
            raise InvalidInstance("A weight must be above 0.")
        common = math.gcd(*scaled)
        return tuple(weight // common for weight in scaled)

    def _read_rules(self, rules: Iterable[Rule]) -> tuple[Rule, ...]:
        checked = tuple(rules)
        for rule in checked:
            if not isinstance(rule, Rule):
                raise InvalidInstance(f"{rule!r} is not a rule.")
            self._check_named(rule, compile_rule(rule).members)
            if isinstance(rule, Lock | Ban | AtLeast) and rule.team not in range(self.team_count):
                raise InvalidInstance(f"{rule} names a team that does not exist.")
        return tuple(dict.fromkeys(checked))

    def _read_wishes(self, wishes: Iterable[Wish]) -> tuple[Wish, ...]:
        checked = tuple(wishes)
        for wish in checked:
            if not isinstance(wish, Wish):
                raise InvalidInstance(f"{wish!r} is not a wish.")
            self._check_named(wish, (wish.participant, wish.friend))
        made = dict.fromkeys(checked)
        return tuple(
            wish for wish in made if self.requests == "all" or Wish(wish.friend, wish.participant) in made
        )

    def _set_aims(self, added: list[Aim], unrated: Iterable[int]) -> None:
        self.aims: tuple[Aim, ...] = self._read_aims(added, unrated)
        self._millionths = [
            [None if number is None else millionths(number) for number in getattr(aim, "numbers", ())]
            for aim in self.aims
        ]

    def _read_aims(self, added: list[Aim], unrated: Iterable[int]) -> tuple[Aim, ...]:
        """Those of even line-ups first."""
        if not added and self.strength != "line-ups":
            return ()
        for aim in added:
            if not isinstance(aim, Aim):
                raise InvalidInstance(f"{aim!r} is not an aim.")
        ratings, playing = self.ratings, max(int(np.count_nonzero(self.capacities)), 1)
        own = line_up_aims(ratings, unrated, playing) if self.strength == "line-ups" else []
        replaced = [
            type(aim) for aim in added if isinstance(aim, EvenAverage | EvenBestHalf) and aim.numbers is None
        ]
        return tuple(
            settled(aim, ratings, playing)
            for aim in [*(aim for aim in own if type(aim) not in replaced), *added]
        )

    def _check_named(self, rule: Rule | Wish, named: tuple[int, ...]) -> None:
        if not all(isinstance(index, Integral) and 0 <= index < self.participant_count for index in named):
            raise InvalidInstance(f"{rule} names a participant who does not exist.")
        if len(set(named)) != len(named):
            raise InvalidInstance(f"{rule} names a participant twice.")
