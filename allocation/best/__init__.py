"""The default method: teams that are even, fair and wanted, under a league's rules.

`method` runs it from start to finish, and `model` states its priorities. `phases` drives the `search`, a
`walk` through `moves` that are priced by `penalties`, `aim_penalties` and `friends`. `bound` gives the lower
bound, and the prices from which `start` rounds a first roster. `exhaustive` settles small cases,
`feasibility` proves what rules allow, and `conflicts` names the rules to blame. `budget` counts the work by
`work_estimates`.
"""

from allocation.best.friends import wish_weights
from allocation.best.method import solve
from allocation.best.model import default_tolerance
from allocation.best.nearest import nearest_rosters

__all__ = ["default_tolerance", "nearest_rosters", "solve", "wish_weights"]
