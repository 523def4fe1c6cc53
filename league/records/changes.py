"""How a division differs from an earlier record of itself."""

from dataclasses import dataclass

from league.records.types import DivisionRecord, ParticipantRecord

DETAILS = "players' details"


@dataclass(frozen=True)
class Changes:
    """`others` names the other kinds of change, in words that finish "changes to …"."""

    added: list[ParticipantRecord]
    gone: list[ParticipantRecord]
    others: list[str]


def _terms(division: DivisionRecord) -> list[tuple[object, ...]]:
    return [(team.key, team.max_size, team.weight) for team in division.teams]


def changes_between(before: DivisionRecord, after: DivisionRecord) -> Changes:
    """Names are left out: they are no input to making teams, and a draft always shows the current ones."""
    old = {one.key: one for one in before.participants}
    new = {one.key: one for one in after.participants}
    both = [(old[key], new[key]) for key in old.keys() & new.keys()]
    # A rule that came or went with its player is part of that change, not another.
    moved = old.keys() ^ new.keys()
    old_rules, new_rules = (
        {rule for rule in record.rules if rule.participant not in moved and rule.other not in moved}
        for record in (before, after)
    )

    def differ(*fields: str) -> bool:
        return any(getattr(was, field) != getattr(now, field) for was, now in both for field in fields)

    kinds = {
        "teams": _terms(before) != _terms(after),
        "ratings": differ("value", "values"),
        "team choices": differ("ranks") or before.use_choices != after.use_choices,
        "rules or friend requests": old_rules != new_rules or before.use_wishes != after.use_wishes,
        DETAILS: differ("attributes"),
    }
    return Changes(
        added=[one for one in after.participants if one.key not in old],
        gone=[one for one in before.participants if one.key not in new],
        others=[kind for kind, changed in kinds.items() if changed],
    )
