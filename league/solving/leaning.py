"""The trade-off between even teams and what players asked for, as other limits for the same search."""

import math
from dataclasses import replace
from decimal import Decimal

from allocation import EvenAverage, EvenBestHalf, Instance
from league.solving.plan import Plan

# The limits on averages are multiplied by these.
FACTORS = {"even": Decimal("0.25"), "wishes": Decimal(3)}


def leaning(instance: Instance, plan: Plan) -> tuple[Instance, Decimal | float | None]:
    """The instance to search, and its tolerance. The roster is still judged by the league's own limits."""
    if not plan.lean:
        return instance, plan.envy_allowed
    aims = [
        replace(aim, limit=Decimal(str(aim.limit)) * FACTORS[plan.lean])
        if isinstance(aim, EvenAverage | EvenBestHalf)
        else aim
        for aim in instance.aims
    ]
    evens_totals = instance.strength == "totals" and plan.lean == "even"
    # The aims of even line-ups are all in the list now, and must not be added again.
    return instance.with_aims("totals", aims), Decimal(0) if evens_totals else math.inf
