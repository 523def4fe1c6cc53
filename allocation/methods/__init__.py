"""The ways to make teams: a module per algorithm, and one table of them all in `registry`.

"The paper" is "Fair Division with Two-Sided Preferences" by Ayumi Igarashi, Yasushi Kawase, Warut Suksompong
and Hanna Sumita, in the version whose Appendix A is on quotas. It counts teams and participants from 1, and
the code counts them from 0. These names are the same in every module:

    n, m      `instance.team_count`, `instance.participant_count`
    v_i(p)    `instance.values[team, participant]`
    ≿_p       `instance.ranks[participant]`, where lower is better
    z_i       `instance.capacities[team]`, the quota
    A         `roster`, which holds each participant's team, so that A_i is where `roster == team`
    v_i(A_i)  `totals[team]`
"""

from collections.abc import Callable
from dataclasses import replace

from allocation.clock import checked_seconds
from allocation.errors import NotApplicable
from allocation.exact import Number
from allocation.instance import Instance
from allocation.methods.registry import METHODS, Method
from allocation.result import Options, Result, ignore_progress

__all__ = ["METHODS", "Method", "allocate"]


def allocate(
    instance: Instance,
    method: str = "best",
    *,
    seconds: float = 5,
    seed: int = 0,
    tolerance: Number | None = None,
    progress: Callable[[float], None] | None = None,
) -> Result:
    """Make teams by one of `METHODS`.

    `seconds` limits the slow methods. `tolerance` is the envy that `best` accepts. `progress` is called with
    the share of the work done. Raises `NotApplicable` when the method does not suit the instance,
    `NoAllocation` when it proves that nothing meets its goal, and `Undecided` when time runs out first.

    >>> allocate(Instance([[4, 3, 2, 1], [1, 2, 3, 4]]), "balanced").teams
    (0, 0, 1, 1)
    """
    if method not in METHODS:
        raise NotApplicable(f"There is no method called {method!r}. Choose from {', '.join(METHODS)}.")
    if reason := METHODS[method].refusal(instance):
        raise NotApplicable(f"The method {method} does not apply. {reason}")
    options = Options(checked_seconds(seconds), seed, tolerance, progress or ignore_progress)
    result = METHODS[method].solve(instance, options)
    options.progress(1)
    return replace(result, method=method, seed=seed)
