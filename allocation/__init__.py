"""Fair division with two-sided preferences: methods that make teams and checkers that audit them."""

from allocation.errors import AllocationError, InvalidInstance, NoAllocation, NotApplicable, Undecided
from allocation.instance import Instance
from allocation.methods import METHODS, Method, allocate
from allocation.properties import audit
from allocation.result import Result, SearchReport
from allocation.rules import Apart, Ban, Lock, NeverAlone, Rule, Spread, Together, Wish
from allocation.verdicts import (
    BrokenRules,
    EnvyPair,
    EnvyWitness,
    Improvement,
    JustifiedEnvy,
    Move,
    QuotaWitness,
    SizeWitness,
    Verdict,
    Witness,
)

__all__ = [
    "METHODS",
    "AllocationError",
    "Apart",
    "Ban",
    "BrokenRules",
    "EnvyPair",
    "EnvyWitness",
    "Improvement",
    "Instance",
    "InvalidInstance",
    "JustifiedEnvy",
    "Lock",
    "Method",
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
