"""Whether a roster that is partly settled can still be completed under the hard rules."""

from collections.abc import Mapping, Sequence

from allocation.best.conflicts import narrow
from allocation.best.feasibility import plainly_impossible, roster_model
from allocation.clock import Deadline
from allocation.exact import IntArray
from allocation.incremental.constraints import Constraints
from allocation.instance import Instance
from allocation.rules import Lock, Rule

# The least and the most participants of each team.
Sizes = tuple[IntArray, IntArray]


def can_complete(instance: Instance, placed: Mapping[int, int], sizes: Sizes, seconds: float) -> bool | None:
    """Whether some roster has these participants on these teams, these sizes, and keeps every rule.

    None if the time did not suffice to tell.

    >>> from allocation import Ban
    >>> from allocation.properties.size import balanced_range
    >>> league = Instance([[0] * 4] * 2, rules=[Ban(3, 1)])
    >>> [can_complete(league, placed, balanced_range(league), 5) for placed in ({0: 0}, {0: 0, 1: 0})]
    [True, False]
    """
    return _completes(instance, instance.rules, placed, sizes, Deadline(seconds))


def rules_in_the_way(
    instance: Instance, placed: Mapping[int, int], sizes: Sizes, seconds: float
) -> list[Rule]:
    """A small set of rules that is enough to bar a completion that is known to be impossible.

    It is empty if the sizes alone bar it.
    """
    deadline = Deadline(seconds)

    def fails(rules: list[Rule]) -> bool:
        return not deadline.passed and _completes(instance, rules, placed, sizes, deadline) is False

    return [] if fails([]) else narrow(instance.rules, fails)


def _completes(
    instance: Instance, rules: Sequence[Rule], placed: Mapping[int, int], sizes: Sizes, deadline: Deadline
) -> bool | None:
    constraints = Constraints(instance.with_rules([*rules, *(Lock(*seat) for seat in placed.items())]))
    if plainly_impossible(constraints) or (sizes[0] > sizes[1]).any():
        return False
    rosters = roster_model(constraints, constraints.allowed.argmax(axis=1))
    rosters.limit_sizes(*sizes)
    if deadline.passed:
        return None
    found = rosters.solve(deadline, most_work=deadline.left)
    return True if found.roster is not None else False if found.proved else None
