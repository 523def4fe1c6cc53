"""Advice on editing a roster: what a change would do, and which changes would mend it.

Every function takes an instance, the team of each participant, and the participants who are `pinned`. None of
them changes its arguments, and each gives the same answer every time. A `Together` group always moves as one.
"""

from allocation.advice.fixes import fix, mend, narrow, rebalance
from allocation.advice.obstacles import Hindered, NoFriend, easiest_ways, why_no_friend
from allocation.advice.options import compensating_swaps, move_options, swap_options, why_here
from allocation.advice.outcome import Outcome, Reason, guarantee_keys

__all__ = [
    "Hindered",
    "NoFriend",
    "Outcome",
    "Reason",
    "compensating_swaps",
    "easiest_ways",
    "fix",
    "guarantee_keys",
    "mend",
    "move_options",
    "narrow",
    "rebalance",
    "swap_options",
    "why_here",
    "why_no_friend",
]
