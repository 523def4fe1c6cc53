"""The first half of Algorithm 1: settle the value that each pick gets, leaving open who supplies it.

A claim is a team's right to some number of participants of one value. A pick adds one to the team's best
claim that can still grow, by taking a free participant or by passing participants along a chain of claims.
When no chain exists, the claims that were searched need all the participants whom they hold. They form a
closed block, which no later pick can touch and which can be seated on its own.

Sets of participants are the bits of Python integers, so a search costs a few word operations per claim.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from allocation.exact import IntArray

_LOWEST = np.iinfo(np.int64).min


@dataclass(eq=False, slots=True)
class Claim:
    """`members` are the participants to whom the team gives this value; `held` are those it has for now."""

    team: int
    value: int
    members: int
    held: int = 0
    closed: bool = False


@dataclass(frozen=True)
class Block:
    """Claims, and the participants who must fill them."""

    claims: list[Claim]
    participants: list[int]


class Claims:
    """The state of a draft in which teams pick values."""

    def __init__(self, values: IntArray) -> None:
        self._values = values
        count = values.shape[1]
        self._is_open = np.ones(count, bool)
        self._open = self._free = (1 << count) - 1
        self._holders: dict[int, Claim] = {}
        self._current: dict[int, Claim] = {}
        self._blocks: list[Block] = []
        # Teams with the same values share the work of finding the best that is still open.
        first_with: dict[bytes, int] = {}
        self._twins = [first_with.setdefault(row.tobytes(), team) for team, row in enumerate(values)]
        self._best = [(0, 0)] * len(values)

    def pick(self, team: int, *, positive_only: bool = False) -> bool:
        """Give the team the highest value that it can still get. False if there is none."""
        while self._free:
            claim = self._current.get(team)
            if claim is None or claim.closed:
                value, members = self._best_open(team)
                if positive_only and value <= 0:
                    return False
                claim = self._current[team] = Claim(team, value, members)
            if self._grow(claim):
                return True
        return False

    def finish(self) -> list[Block]:
        """Every claim that holds anyone, in blocks."""
        self._close([claim for claim in self._current.values() if not claim.closed])
        return self._blocks

    def _best_open(self, team: int) -> tuple[int, int]:
        """The team's highest value outside the closed blocks, and everyone to whom it gives that."""
        twin = self._twins[team]
        if not self._best[twin][1] & self._open:
            row = self._values[twin]
            value = int(np.where(self._is_open, row, _LOWEST).max())
            self._best[twin] = value, _bits(row == value)
        return self._best[twin]

    def _grow(self, start: Claim) -> bool:
        """Search breadth first for a chain of claims from this one to a free participant."""
        asked_by: dict[Claim, tuple[Claim, int]] = {}
        if start.members & self._free:
            self._pass_along(start, asked_by)
            return True
        unseen, reached = self._open & ~start.held, [start]
        for claim in reached:
            while wanted := claim.members & unseen:
                participant = wanted.bit_length() - 1
                holder = self._holders[participant]
                asked_by[holder] = claim, participant
                if holder.members & self._free:
                    self._pass_along(holder, asked_by)
                    return True
                unseen ^= holder.held
                reached.append(holder)
        self._close(reached)
        return False

    def _pass_along(self, claim: Claim, asked_by: dict[Claim, tuple[Claim, int]]) -> None:
        participant = (claim.members & self._free).bit_length() - 1
        self._free ^= 1 << participant
        while True:
            claim.held |= 1 << participant
            self._holders[participant] = claim
            if claim not in asked_by:
                return
            asker, participant = asked_by[claim]
            claim.held ^= 1 << participant
            claim = asker

    def _close(self, claims: list[Claim]) -> None:
        held = 0
        for claim in claims:
            claim.closed, claim.members = True, 0
            held |= claim.held
        if held:
            participants = _participants(held)
            self._open ^= held
            self._is_open[participants] = False
            self._blocks.append(Block([claim for claim in claims if claim.held], participants))


def _bits(chosen: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(chosen, bitorder="little").tobytes(), "little")


def _participants(bits: int) -> list[int]:
    found = []
    while bits:
        found.append(bits.bit_length() - 1)
        bits ^= 1 << found[-1]
    return found[::-1]
