"""How a division differs from an earlier record of itself."""

from collections import Counter
from collections.abc import Hashable, Set
from dataclasses import dataclass, replace

from allocation.compiled import Form, Pairing
from league.records.categories import categories
from league.records.days import days_in
from league.records.problem import build_problem, strength_of
from league.records.types import (
    DIVISION_FIELDS,
    PARTICIPANT_FIELDS,
    TEAM_FIELDS,
    TEAM_LABELS,
    DivisionRecord,
    ParticipantRecord,
    RuleRecord,
    values_of,
)

# Names are never compared. Any other field falls into one of these lists, so a new one is compared too.
_NAMES = ("first_name", "last_name", "source_id", *TEAM_LABELS)
_TEAM_TERMS = [name for name in TEAM_FIELDS if name not in _NAMES]
_DETAILS = [name for name in PARTICIPANT_FIELDS if name not in (*_NAMES, "value")]
_SETTINGS = [name for name in DIVISION_FIELDS if name not in (*_NAMES, "use_choices", "use_wishes")]


@dataclass(frozen=True)
class Changes:
    """The players who were `added` and who are `gone`, and what else differs.

    `others` names the other kinds of change, in words that finish "changes to …".

    `alters_instance` says whether those changes give the mathematics a different problem. A new phone number
    does not, and nor does a team choice while choices are turned off.
    """

    added: list[ParticipantRecord]
    gone: list[ParticipantRecord]
    others: list[str]
    alters_instance: bool = False


def changes_between(before: DivisionRecord, after: DivisionRecord) -> Changes:
    """Who came, who went, and what else changed.

    Names are left out: they are no input to making teams, and a draft always shows the current ones.
    """
    staying = {player.key for player in before.participants} & {player.key for player in after.participants}
    # What came or went with a player, such as her rules, is part of that change and not another.
    old, new = _only(before, staying), _only(after, staying)
    others = _kinds_of_change(old, new)
    count = len(after.participants)
    return Changes(
        added=[player for player in after.participants if player.key not in staying],
        gone=[player for player in before.participants if player.key not in staying],
        others=others,
        alters_instance=bool(others) and _instance_terms(old, count) != _instance_terms(new, count),
    )


def _only(division: DivisionRecord, keys: Set[int]) -> DivisionRecord:
    """The division with just these participants, in the order of their keys."""
    part = division.only(keys)
    return replace(part, participants=sorted(part.participants, key=lambda player: player.key))


def _kinds_of_change(old: DivisionRecord, new: DivisionRecord) -> list[str]:
    pairs = list(zip(old.participants, new.participants, strict=True))

    def differ(*fields: str) -> bool:
        return any(getattr(was, field) != getattr(now, field) for was, now in pairs for field in fields)

    rules_differ = set(old.rules) != set(new.rules) and _rules_by_cover(old) != _rules_by_cover(new)
    kinds = {
        "teams": _team_terms(old) != _team_terms(new),
        "ratings": differ("value", "values"),
        "team choices": differ("ranks") or old.use_choices != new.use_choices,
        "rules or friend requests": rules_differ or old.use_wishes != new.use_wishes,
        "players' details": differ(*_DETAILS),
        "settings": values_of(old, _SETTINGS) != values_of(new, _SETTINGS),
    }
    return [kind for kind, changed in kinds.items() if changed]


def _team_terms(division: DivisionRecord) -> list[Hashable]:
    """A new time or place for a practice changes nothing."""
    return [
        (team.key, *(values_of(team, _TEAM_TERMS) | {"practice": days_in(team.practice)}).values())
        for team in division.teams
    ]


def _rules_by_cover(division: DivisionRecord) -> set[tuple[RuleRecord, Hashable]]:
    """The rules, each with the groups of players that its column makes in place of the column's name."""
    covers: set[tuple[RuleRecord, Hashable]] = set()
    for rule in division.rules:
        groups = categories(division, rule.column).values() if rule.column else []
        covers.add((replace(rule, column=""), frozenset(map(tuple, groups))))
    return covers


def _instance_terms(division: DivisionRecord, participant_count: int) -> list[object]:
    """All that the division's `Instance` holds, without labels or the order of its rules."""
    terms: list[object] = [[team.key for team in division.teams]]
    if not division.teams or not division.participants:
        return terms
    # Quotas are compared apart, since an instance refuses those that leave too few places.
    quotas = [team.max_size for team in division.teams]
    if any(quota is not None for quota in quotas):
        terms.append([participant_count if size is None else min(size, participant_count) for size in quotas])
    terms.append((division.may_be_empty, [team.min_size or 0 for team in division.teams]))
    unlimited = [replace(team, max_size=None, min_size=None) for team in division.teams]
    instance = build_problem(replace(division, teams=unlimited, strength=strength_of(division))).instance
    return [
        *terms,
        instance.step,
        instance.values.tobytes(),
        instance.ranks.tobytes(),
        instance.weights,
        instance.strength,
        Counter(replace(aim, label="") for aim in instance.aims),
        set(instance.wishes),
        set(map(_meaning, instance.compiled.forms.values())),
    ]


def _meaning(form: Form) -> Form:
    """The form with a pairing's two players in order, so that it equals its mirror image."""
    if isinstance(form, Pairing):
        return replace(form, first=min(form.members), second=max(form.members))
    return form
