"""The default method: teams that are even, fair and wanted, under a league's rules.

`model` states the priorities and `constraints` compiles the rules. `schedule` drives the `search`, which
takes `moves` priced by `penalties`. `bound` gives the lower bound and the prices from which `start` rounds a
first roster. `exhaustive` settles small cases, `feasibility` proves what rules allow, `blame` names rules.
"""

from allocation.best.solve import solve

__all__ = ["solve"]
