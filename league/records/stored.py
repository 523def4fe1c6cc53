"""Records as JSON, in the one versioned form that drafts, releases and archives share.

A field that is missing takes its default, so adding one needs no more than a new `VERSION`. Any other change
of form also needs a step in `_UPGRADES`. Nothing is rewritten in place: old data is upgraded as it is read.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, SerializerFunctionWrapHandler, TypeAdapter, WrapSerializer

from league.records.fields import Key
from league.records.types import DivisionRecord

# 1 is release 1.0, whose divisions carry no version.
VERSION = 2
# A field that is not known would be lost in silence.
STRICT = ConfigDict(extra="forbid", defer_build=True)

Json = dict[str, Any]


def _from_version_1(division: Json) -> Json:
    """Version 1 had a blank for no number, a rating for each team in order, and ranks as pairs.

    It always evened totals.
    """
    team_keys = [team["key"] for team in division["teams"]]

    def participant(old: Json) -> Json:
        values = zip(team_keys, old["values"], strict=True) if old["values"] else ()
        return old | {
            "value": old["value"] or None,
            "values": {team: text for team, text in values if text},
            "ranks": dict(old["ranks"]),
        }

    return division | {
        "strength": "totals",
        "teams": [team | {"weight": team["weight"] or None} for team in division["teams"]],
        "participants": [participant(old) for old in division["participants"]],
    }


# Each step brings a division from its version to the next.
_UPGRADES: dict[int, Callable[[Json], Json]] = {1: _from_version_1}


def _upgraded(given: object) -> object:
    if not isinstance(given, dict):
        return given
    division = dict(given)
    version = division.pop("version", 1)
    if version not in range(1, VERSION + 1):
        raise ValueError("not a version that this release knows")
    try:
        for since, upgrade in _UPGRADES.items():
            if since >= version:
                division = upgrade(division)
    except (KeyError, TypeError) as error:
        raise ValueError("not in the form of its version") from error
    return division


def _with_version(division: DivisionRecord, dump: SerializerFunctionWrapHandler) -> Json:
    return {"version": VERSION, **dump(division)}


StoredDivision = Annotated[DivisionRecord, BeforeValidator(_upgraded), WrapSerializer(_with_version)]


@dataclass
class PublishedRoster:
    """One division of a release. `placed` has a participant's key and her team's for each participant."""

    key: Key
    inputs: StoredDivision
    placed: list[tuple[Key, Key]]


# An adapter takes its settings only for a type that has none of its own, such as a list.
_DIVISIONS = TypeAdapter(list[StoredDivision], config=STRICT)
_ROSTERS = TypeAdapter(list[PublishedRoster], config=STRICT)


def dump_division(division: DivisionRecord) -> Json:
    return _DIVISIONS.dump_python([division], mode="json")[0]


def load_division(data: Json) -> DivisionRecord:
    return _DIVISIONS.validate_python([data])[0]


def dump_rosters(rosters: list[PublishedRoster]) -> list[Json]:
    return _ROSTERS.dump_python(rosters, mode="json")


def load_rosters(data: list[Json]) -> list[PublishedRoster]:
    return _ROSTERS.validate_python(data)
