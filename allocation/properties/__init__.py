"""The checkers. Each looks only at the instance and the roster, and backs a failure with a witness.

Each cites the definition that it checks. `allocation.methods` names the paper and maps its symbols to ours.
"""

from allocation.properties.checks import audit, envy_arrays, envy_table, holds
from allocation.properties.envy import EnvyArrays
from allocation.properties.evenness import aim_readings, without_a_friend
from allocation.properties.registry import (
    ENVY_FORMS,
    PARETO_FORMS,
    PROPERTIES,
    QUICK,
    SLOW,
    applicable,
    fairness_key,
    size_key,
    stability_key,
)
from allocation.properties.rulebook import broken_rules
from allocation.properties.stability import beneficial_swaps

__all__ = [
    "ENVY_FORMS",
    "PARETO_FORMS",
    "PROPERTIES",
    "QUICK",
    "SLOW",
    "EnvyArrays",
    "aim_readings",
    "applicable",
    "audit",
    "beneficial_swaps",
    "broken_rules",
    "envy_arrays",
    "envy_table",
    "fairness_key",
    "holds",
    "size_key",
    "stability_key",
    "without_a_friend",
]
