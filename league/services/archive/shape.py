"""The form of an archive. Anyone can write such a file, so all of it is checked before any is used.

A shape is a dict (an object with exactly these fields), a list of one shape (any number of those), a tuple
(exactly these, in order) or a function that says whether a value is right.
"""

import re
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from zoneinfo import available_timezones

from allocation.exact import LIMIT
from league.models import Edit
from league.records import RuleKind
from league.records.types import NAME_LENGTH
from league.solving.plan import EF1_IS_ENOUGH

Test = Callable[[Any], bool]
# Databases store neither a NUL nor half of a surrogate pair.
UNSTORABLE = re.compile("[\0\ud800-\udfff]")
DECIMAL = re.compile(r"-?[0-9]{1,7}(\.[0-9]{1,6})?")


class Malformed(Exception):
    pass


def check(value: Any, shape: Any, where: str) -> None:
    if isinstance(shape, dict):
        _require(isinstance(value, dict) and value.keys() == shape.keys(), where)
        for name, part in shape.items():
            check(value[name], part, f"{where}.{name}")
    elif isinstance(shape, list | tuple):
        _require(isinstance(value, list) and (isinstance(shape, list) or len(value) == len(shape)), where)
        for index, one in enumerate(value):
            check(one, shape[index % len(shape)], f"{where}[{index}]")
    else:
        _require(shape(value), where)


def _require(right: bool, where: str) -> None:
    if not right:
        raise Malformed(f"It goes wrong at {where}.")


def text(longest: int = 10**6) -> Test:
    return lambda value: isinstance(value, str) and len(value) <= longest and not UNSTORABLE.search(value)


def whole(least: int = 0, most: int = 2**31 - 1) -> Test:
    return lambda value: type(value) is int and least <= value <= most


def optional(test: Test) -> Test:
    return lambda value: value is None or test(value)


def one_of(*values: str) -> Test:
    return lambda value: isinstance(value, str) and value in values


def flag(value: Any) -> bool:
    return isinstance(value, bool)


def number(value: Any) -> bool:
    """As text, and blank for none."""
    return value == "" or (TEXT(value) and bool(DECIMAL.fullmatch(value)) and abs(Decimal(value)) <= LIMIT)


def given_number(value: Any) -> bool:
    return value != "" and number(value)


def weight(value: Any) -> bool:
    return value == "" or (number(value) and Decimal(value) > 0)


def moment(value: Any) -> bool:
    try:
        parsed = datetime.fromisoformat(value)
    except (TypeError, ValueError):
        return False
    return parsed.tzinfo is not None and 1970 < parsed.year < 9000


def day(value: Any) -> bool:
    try:
        return 1970 < date.fromisoformat(value).year < 9000
    except (TypeError, ValueError):
        return False


def zone(value: Any) -> bool:
    return TEXT(value) and (value == "UTC" or value in available_timezones())


def texts_by_name(value: Any) -> bool:
    return isinstance(value, dict) and all(map(TEXT, (*value, *value.values())))


def notes_to_self(value: Any) -> bool:
    """An object whose fields are another module's business."""
    return isinstance(value, dict) and _storable(value, depth=8)


def run_options(value: Any) -> bool:
    """The tolerance is used again when the draft is made again."""
    if not notes_to_self(value):
        return False
    tolerance = value.get("tolerance", "")
    return tolerance == EF1_IS_ENOUGH or (number(tolerance) and not tolerance.startswith("-"))


def _storable(value: Any, depth: int) -> bool:
    if isinstance(value, dict | list):
        parts = [*value, *value.values()] if isinstance(value, dict) else value
        return depth > 0 and all(_storable(part, depth - 1) for part in parts)
    return value is None or TEXT(value) or (isinstance(value, int | float) and abs(value) < 2**63)


TEXT = text()
NAME = text(NAME_LENGTH)
KEY = whole(most=2**63 - 1)
RANK = whole(most=10**6)
KIND = one_of(*RuleKind)
MADE = {"created": moment, "author": optional(text(150))}

# A division as `league.records.serial` writes it.
INPUTS = {
    "name": NAME,
    "use_choices": flag,
    "use_wishes": flag,
    "teams": [{"key": KEY, "name": NAME, "coach": NAME, "max_size": optional(whole()), "weight": weight}],
    "participants": [
        {
            "key": KEY,
            **dict.fromkeys(("name", "first_name", "last_name", "source_id"), NAME),
            "value": number,
            "values": [number],
            "ranks": [(KEY, RANK)],
            "attributes": texts_by_name,
        }
    ],
    "rules": [
        {
            "kind": KIND,
            **dict.fromkeys(("key", "participant", "other", "team"), optional(KEY)),
            "column": TEXT,
            "category": TEXT,
        }
    ],
}
DRAFT = {
    "name": text(200),
    "method": text(40),
    "seed": whole(),
    "options": run_options,
    "inputs": INPUTS,
    "notes": [TEXT],
    "version": whole(most=10**9),
    "working": flag,
    "placed": [(KEY, KEY, flag)],
    "edits": [
        {"action": one_of(*Edit.Action.values), "moves": [(KEY, KEY, KEY)], "pins": [(KEY, flag)], **MADE}
    ],
    **MADE,
}
DIVISION = {
    "key": KEY,
    "inputs": INPUTS,
    "withdrawn": [KEY],
    "imported_teams": [(KEY, notes_to_self)],
    "imported_participants": [(KEY, notes_to_self)],
    "requests": [{"key": KEY, "participant": KEY, "kind": KIND, "text": TEXT, "suggestion": optional(KEY)}],
    "drafts": [DRAFT],
}
LEAGUE = {
    "name": NAME,
    "created": moment,
    "columns": [TEXT],
    "mapping": notes_to_self,
    "share_full_names": flag,
    "divisions": [DIVISION],
    "releases": [
        {
            "number": whole(1, 10**9),
            "divisions": [{"key": KEY, "inputs": INPUTS, "placed": [(KEY, KEY)]}],
            **MADE,
        }
    ],
    "collection": {
        "last_day": optional(day),
        "zone": zone,
        "closed": flag,
        "lowest": given_number,
        "highest": given_number,
        "email_column": TEXT,
    },
    "links": [
        {
            **dict.fromkeys(("team", "participant", "wish", "request"), optional(KEY)),
            "revoked": flag,
            "email": text(254),
            "answered": optional(moment),
            "friend": TEXT,
        }
    ],
}
