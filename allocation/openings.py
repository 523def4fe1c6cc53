"""Which teams to open, where a team may stay empty but must otherwise reach its min size."""

from collections.abc import Sequence

import numpy as np

from allocation.clock import Deadline, off_the_clock
from allocation.compiled import CompiledRules
from allocation.errors import NoAllocation, Undecided
from allocation.exact import IntArray
from allocation.instance import Instance
from allocation.rules import Spread

# The share of the time for finding teams that can also be even in size.
EVEN_SHARE = 0.6


def teams_to_open(instance: Instance, least: Sequence[int], seconds: float) -> list[int]:
    """The teams for which sizes can be even, then the sum of ranks is least, then most teams play.

    Spreads are left out, since they depend on the answer. Raises `NoAllocation` or `Undecided`.

    >>> teams_to_open(Instance([[0] * 4] * 3, [[1, 2, 3], [2, 3, 1], [3, 2, 1], [1, 3, 2]]), [2, 2, 2], 5)
    [0, 2]
    """
    deadline = Deadline(seconds)
    roster, _ = _best_roster(instance, least, deadline.part(EVEN_SHARE), even=True)
    if roster is None:
        roster, proved = _best_roster(instance, least, deadline, even=False)
        if roster is None and proved:
            raise NoAllocation("No choice of teams fits the min and max sizes and keeps the rules.")
        if roster is None:
            raise Undecided("Time ran out before it was settled which teams stay empty.")
    return np.unique(roster).tolist()


def _best_roster(
    instance: Instance, least: Sequence[int], deadline: Deadline, *, even: bool
) -> tuple[IntArray | None, bool]:
    with off_the_clock():
        from allocation.cp_sat import RosterModel

    rules = CompiledRules(rule for rule in instance.rules if not isinstance(rule, Spread))
    count, teams = instance.participant_count, instance.team_count
    rosters = RosterModel(instance.without_values(), rules.permitted(count, teams))
    rosters.keep(rules)
    model, opened = rosters.model, []
    level = model.new_int_var(1, count, "")
    for team, (fewest, most) in enumerate(zip(least, instance.capacities.tolist(), strict=True)):
        size, is_open = rosters.size(team), model.new_bool_var("")
        model.add(size >= max(fewest, 1) * is_open)
        model.add(size <= most * is_open)
        opened.append(is_open)
        if even:
            is_full = model.new_bool_var("")
            model.add(size == most).only_enforce_if(is_full)
            model.add(size >= level).only_enforce_if([is_open, ~is_full])
            model.add(size <= level + 1)
    # Where nothing else decides, earlier teams play.
    worth = [teams**2 + teams - team for team in range(teams)]
    gain = sum(each * is_open for each, is_open in zip(worth, opened, strict=True))
    model.minimize(sum(worth) * rosters.rank_sum() - gain)
    found = rosters.solve(deadline, most_work=deadline.left)
    return found.roster, found.proved
