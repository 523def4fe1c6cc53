"""A division as JSON. Drafts and releases store this form, so a later version must go on reading it."""

from dataclasses import asdict
from decimal import Decimal
from functools import lru_cache
from typing import Any

from league.records.types import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord, TeamRecord


def number_text(number: Decimal | None) -> str:
    """The number with no trailing zeros and no exponent; nothing for None."""
    return "" if number is None else format(number.normalize() + 0, "f")


@lru_cache(maxsize=4096)
def _number(text: str) -> Decimal | None:
    return Decimal(text) if text else None


def to_json(division: DivisionRecord) -> dict[str, Any]:
    text = lru_cache(maxsize=None)(number_text)
    keys = [team.key for team in division.teams]
    return {
        "name": division.name,
        "use_choices": division.use_choices,
        "use_wishes": division.use_wishes,
        "teams": [asdict(team) | {"weight": text(team.weight)} for team in division.teams],
        "participants": [
            {
                "key": one.key,
                "name": one.name,
                "first_name": one.first_name,
                "last_name": one.last_name,
                "source_id": one.source_id,
                "value": text(one.value),
                "values": [text(one.values.get(key)) for key in keys] if one.values else [],
                "ranks": [[key, rank] for key, rank in sorted(one.ranks.items())],
                "attributes": one.attributes,
            }
            for one in division.participants
        ],
        "rules": [asdict(rule) | {"kind": rule.kind.value} for rule in division.rules],
    }


def from_json(data: dict[str, Any]) -> DivisionRecord:
    teams = [TeamRecord(**team | {"weight": _number(team["weight"])}) for team in data["teams"]]

    def participant(one: dict[str, Any]) -> ParticipantRecord:
        values = {team.key: _number(text) for team, text in zip(teams, one["values"], strict=False) if text}
        return ParticipantRecord(
            **one | {"value": _number(one["value"]), "values": values, "ranks": dict(one["ranks"])}
        )

    return DivisionRecord(
        name=data["name"],
        teams=teams,
        participants=[participant(one) for one in data["participants"]],
        rules=[RuleRecord(**rule | {"kind": RuleKind(rule["kind"])}) for rule in data["rules"]],
        use_choices=data["use_choices"],
        use_wishes=data["use_wishes"],
    )
