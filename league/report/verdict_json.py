"""Verdicts as JSON, with teams and participants as indices, so that a worker can store slow ones.

Missed aims are quick to find again, and have no form here.
"""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from numbers import Integral
from typing import Any, get_args

from allocation.rules import Rule
from allocation.verdicts import EnvyPair, Move, Verdict, Witness

TYPES = {kind.__name__: kind for kind in (Verdict, Move, EnvyPair, *get_args(Witness), *get_args(Rule))}


def verdicts_to_json(verdicts: Mapping[str, Verdict]) -> dict[str, Any]:
    return {key: _encode(verdict) for key, verdict in verdicts.items()}


def verdicts_from_json(data: Mapping[str, Any]) -> dict[str, Verdict]:
    return {key: _decode(verdict) for key, verdict in data.items()}


def _encode(item: Any) -> Any:
    if is_dataclass(item):
        parts = {field.name: _encode(getattr(item, field.name)) for field in fields(item)}
        return {"type": type(item).__name__, **parts}
    if isinstance(item, tuple):
        return [_encode(part) for part in item]
    if isinstance(item, Decimal):
        return {"decimal": str(item)}
    return int(item) if isinstance(item, Integral) and not isinstance(item, bool) else item


def _decode(item: Any) -> Any:
    if isinstance(item, list):
        return tuple(_decode(part) for part in item)
    if not isinstance(item, dict):
        return item
    if "decimal" in item:
        return Decimal(item["decimal"])
    return TYPES[item["type"]](**{name: _decode(part) for name, part in item.items() if name != "type"})
