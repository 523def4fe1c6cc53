"""Step 2 of Algorithm 1, which `balanced` states in full: the value w(q, μ_q) that each turn q in Q gets.

The paper finds each by an assignment problem over all of Q. Here a matching of the turns so far is kept, with
a team's turns of one value merged into a claim. For the next turn:

1. Take the team's claim on its highest value among the participants who are in no closed block.
2. Search for a chain from that claim to a free participant, in which each claim could use someone whom the
   next one holds. This is an augmenting path.
3. If there is one, pass participants along it. The first claim gains one and the others keep their counts, so
   no earlier turn's value changes.
4. If there is none, close the claims that the search reached as a block, and go back to 1.

Closing loses nothing. Outside earlier blocks, the claims reached can use only the participants whom they
hold, and they need all of those. Every matching that honours the earlier turns thus spends exactly those
participants on them, and none is left for a later turn. So the first value that succeeds is the highest that
the turn can have, as in μ.

Each search either serves a turn or closes at least one participant, so there are at most 2m. A team has one
open claim at most, so a search takes O(n) operations on sets of participants, which are the bits of integers.
"""

from dataclasses import dataclass

import numpy as np

from allocation.exact import BoolArray, IntArray

_LOWEST = np.iinfo(np.int64).min


@dataclass(eq=False, slots=True)
class Claim:
    """The turns of one team that get one value.

    `members` are the participants to whom the team gives that value. `held` are those whom the claim has for
    now, one for each turn.
    """

    team: int
    value: int
    members: int
    held: int = 0
    closed: bool = False


@dataclass(frozen=True)
class Block:
    """Some claims, and the participants who fill them in every matching."""

    claims: list[Claim]
    participants: list[int]


class Claims:
    """The state of a draft in which teams pick values."""

    def __init__(self, values: IntArray) -> None:
        self._values = values
        count = values.shape[1]
        everyone = (1 << count) - 1
        # A participant is free until a claim holds her, and open until her block closes.
        self._free = everyone
        self._open = everyone
        self._is_open = np.ones(count, bool)  # The same set as `_open`, for NumPy.
        self._holders: dict[int, Claim] = {}
        self._current: dict[int, Claim] = {}
        self._blocks: list[Block] = []
        # Teams with the same values share the work of finding the best that is still open.
        first_with: dict[bytes, int] = {}
        self._twins = [first_with.setdefault(row.tobytes(), team) for team, row in enumerate(values)]
        self._best = [(0, 0)] * len(values)

    def pick(self, team: int, *, positive_only: bool = False) -> bool:
        """Give the team the highest value that it can still get, and say whether there was one."""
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
        """End the draft, and return in blocks every claim that holds anyone."""
        self._close([claim for claim in self._current.values() if not claim.closed])
        return self._blocks

    def _best_open(self, team: int) -> tuple[int, int]:
        """The team's highest value outside the closed blocks, and everyone to whom it gives that."""
        twin = self._twins[team]
        value, members = self._best[twin]
        if not members & self._open:
            row = self._values[twin]
            value = int(np.where(self._is_open, row, _LOWEST).max())
            members = _bits(row == value)
            self._best[twin] = value, members
        return value, members

    def _grow(self, start: Claim) -> bool:
        """Add a participant to the claim by a shortest chain. If there is no chain, close a block instead."""
        # For each claim reached: the claim before it in the chain, and the participant whom that one wants.
        asked_by: dict[Claim, tuple[Claim, int]] = {}
        if start.members & self._free:
            self._pass_along(start, asked_by)
            return True
        unseen, reached = self._open & ~start.held, [start]
        for claim in reached:  # The list grows as it is read, which makes the search breadth first.
            while wanted := claim.members & unseen:
                participant = _last(wanted)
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
        """Give the chain's last claim a free participant, and have each claim hand one to its asker."""
        participant = _last(claim.members & self._free)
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
        """Set these claims and their participants aside as a block."""
        held = 0
        for claim in claims:
            claim.closed = True
            claim.members = 0  # It is not read again, and would keep m bits for every claim ever made.
            held |= claim.held
        if held:
            participants = _participants(held)
            self._open ^= held
            self._is_open[participants] = False
            self._blocks.append(Block([claim for claim in claims if claim.held], participants))


def _bits(chosen: BoolArray) -> int:
    """The set of the chosen participants, in which bit p stands for participant p."""
    return int.from_bytes(np.packbits(chosen, bitorder="little").tobytes(), "little")


def _last(bits: int) -> int:
    """The participant with the highest number in a set that is not empty."""
    return bits.bit_length() - 1


def _participants(bits: int) -> list[int]:
    """The participants in a set, in rising order."""
    found = []
    while bits:
        participant = _last(bits)
        found.append(participant)
        bits ^= 1 << participant
    return found[::-1]
