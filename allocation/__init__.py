"""Fair division with two-sided preferences: methods that make teams and checkers that audit them."""

from allocation.aims import Aim, EvenAverage, EvenBestHalf, EvenCount, Grouped
from allocation.errors import AllocationError, InvalidInstance, NoAllocation, NotApplicable, Undecided
from allocation.instance import Instance
from allocation.methods import METHODS, Method, allocate
from allocation.properties import audit
from allocation.result import Result, SearchReport
from allocation.rules import Apart, AtLeast, Ban, Lock, NeverAlone, Rule, Spread, Together, Wish
from allocation.verdicts import (
    AimReading,
    BrokenRules,
    EnvyPair,
    EnvyWitness,
    Improvement,
    JustifiedEnvy,
    MissedAims,
    Move,
    QuotaWitness,
    SizeWitness,
    Verdict,
    Witness,
)

__all__ = [
    "METHODS",
    "Aim",
    "AimReading",
    "AllocationError",
    "Apart",
    "AtLeast",
    "Ban",
    "BrokenRules",
    "EnvyPair",
    "EnvyWitness",
    "EvenAverage",
    "EvenBestHalf",
    "EvenCount",
    "Grouped",
    "Improvement",
    "Instance",
    "InvalidInstance",
    "JustifiedEnvy",
    "Lock",
    "Method",
    "MissedAims",
    "Move",
    "NeverAlone",
    "NoAllocation",
    "NotApplicable",
    "QuotaWitness",
    "Result",
    "Rule",
    "SearchReport",
    "SizeWitness",
    "Spread",
    "Together",
    "Undecided",
    "Verdict",
    "Wish",
    "Witness",
    "allocate",
    "audit",
]
