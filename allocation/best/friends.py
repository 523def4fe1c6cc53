"""Friend requests as the search weighs them."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from allocation.exact import BoolArray, FloatArray, IntArray
from allocation.instance import Instance
from allocation.rules import Wish


class WishWeights(NamedTuple):
    """What an unmet request costs, in ranks. A mutual pair is two requests."""

    one_way: float
    mutual: float


# Where requests are simply counted, and where a first friend for everyone has come before them.
COUNTED = WishWeights(one_way=3, mutual=4)
AFTER_FIRST_FRIENDS = WishWeights(one_way=0.5, mutual=1)


def wish_weights(instance: Instance) -> WishWeights:
    return AFTER_FIRST_FRIENDS if instance.has_league_priorities else COUNTED


class Links(NamedTuple):
    """Each mover is charged a cost on its anchor's team, less the lapse if it takes the anchor's seat."""

    movers: IntArray
    anchors: IntArray
    costs: FloatArray
    lapses: FloatArray


class Friends:
    """Requests between units. `pairs` has the two units of each link, and `weights` what parting them costs.

    Where first friends come first, `askers` numbers the participants whose own unit has no friend of theirs.
    It has an entry for each unit that one of them asks for: the unit is in `asked`, and her own in `asking`.
    """

    def __init__(self, instance: Instance, unit_of: IntArray, allowed: BoolArray) -> None:
        wishes, worth = set(instance.wishes), wish_weights(instance)
        links: dict[tuple[int, int], float] = defaultdict(float)
        wanted: dict[int, set[int]] = {}
        for wish in instance.wishes:
            own, other = unit_of[[wish.participant, wish.friend]].tolist()
            if own != other:
                is_mutual = Wish(wish.friend, wish.participant) in wishes
                links[min(own, other), max(own, other)] += worth.mutual if is_mutual else worth.one_way
            if instance.has_league_priorities:
                wanted.setdefault(wish.participant, set()).add(other)
        self.pairs = np.array(list(links), np.int64).reshape(-1, 2)
        self.weights = np.array(list(links.values()), float)
        needy = [
            (int(unit_of[asker]), units) for asker, units in wanted.items() if unit_of[asker] not in units
        ]
        entries = [(asker, own, other) for asker, (own, units) in enumerate(needy) for other in sorted(units)]
        self.askers, self.asking, self.asked = np.array(entries, np.int64).reshape(-1, 3).T
        self.asker_count = len(needy)
        self._first_entries = np.searchsorted(self.askers, np.arange(len(needy)))
        self._team_count = instance.team_count

        # What no roster can avoid, because two units have no team in common.
        first, second = allowed[self.pairs.T]
        self.lost_weight = float(self.weights[~(first & second).any(axis=1)].sum())
        possible = (allowed[self.asking] & allowed[self.asked]).any(axis=1)
        self.hopeless = np.bincount(self.askers, possible, len(needy)) == 0

    def parted_weight(self, places: IntArray) -> FloatArray:
        """Of one roster or of each row."""
        return (places[..., self.pairs[:, 0]] != places[..., self.pairs[:, 1]]) @ self.weights

    def friendless(self, places: IntArray) -> BoolArray:
        """`[..., asker]`: whether she is with none of those whom she asked for."""
        met = places[..., self.asking] == places[..., self.asked]
        return ~np.logical_or.reduceat(met, self._first_entries, axis=-1) if self.asker_count else met

    def first_friend_links(self, places: IntArray, worth: FloatArray) -> Links:
        """What each asker's first friend, of this `worth`, does to the cost of single moves from here."""
        there, home = places[self.asked], places[self.asking]
        cells = self._team_count * self.askers
        friends_on = np.bincount(cells + there, minlength=self._team_count * self.asker_count)
        gain = -worth[self.askers]
        # She gains a friend on any team that has one, however many it has.
        company = friends_on[cells + there]
        # A friend is worth having on her team if she has no other there.
        needed = gain * (friends_on[cells + home] == (there == home))
        return Links(
            np.concatenate([self.asking, self.asked]),
            np.concatenate([self.asked, self.asking]),
            np.concatenate([gain / company, needed]),
            np.concatenate([gain * (company == 1), needed]),
        )
