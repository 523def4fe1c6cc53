"""Adding rules by hand, and what the Rules page offers."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from django.db import transaction
from django.db.models import QuerySet

from allocation.rules import Together, together_groups
from league.models import Division, Link, OpenRequest, Rule
from league.records import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord
from league.records.text import email_column, fold
from league.services.leagues import lock_league

EITHER_WAY = (RuleKind.TOGETHER, RuleKind.APART)
LARGEST_FAMILY = 4


@transaction.atomic
def add_rule(division: Division, rule: RuleRecord) -> None:
    """The record's keys are primary keys. A rule that is there already is not added again, and a player's
    new lock replaces the old one."""
    lock_league(division.league_id)
    alike = division.rules.filter(kind=rule.kind, team=rule.team, column=rule.column, category=rule.category)
    if alike.filter(participant=rule.participant, other=rule.other).exists():
        return
    if rule.kind in EITHER_WAY and alike.filter(participant=rule.other, other=rule.participant).exists():
        return
    if rule.kind == RuleKind.LOCK:
        division.rules.filter(kind=rule.kind, participant=rule.participant).delete()
    Rule.objects.create(
        division=division,
        kind=rule.kind.value,
        participant_id=rule.participant,
        other_id=rule.other,
        team_id=rule.team,
        column=rule.column,
        category=rule.category,
    )


@transaction.atomic
def keep_together(division: Division, families: Iterable[Sequence[int]]) -> None:
    for family in families:
        for first, second in pairwise(family):
            add_rule(division, RuleRecord(RuleKind.TOGETHER, first, second))


def open_requests(division: Division) -> QuerySet[OpenRequest]:
    return OpenRequest.objects.filter(participant__division=division, participant__withdrawn=False)


@transaction.atomic
def settle_request(request: OpenRequest, meant: int | None) -> None:
    """Turn the request into a rule that names the player or team that was meant, or drop it."""
    kind, who = RuleKind(request.kind), request.participant
    if meant is not None:
        about_team = kind in (RuleKind.LOCK, RuleKind.BAN)
        add_rule(
            who.division,
            RuleRecord(kind, who.pk, team=meant) if about_team else RuleRecord(kind, who.pk, meant),
        )
        if kind == RuleKind.WISH:
            # A family that names another friend through its link takes this wish back.
            Link.objects.filter(request=request).update(wish=who.rules.filter(kind=kind, other=meant).first())
    request.delete()


def _last_name(one: ParticipantRecord) -> str:
    before, comma, _ = one.name.partition(",")
    return fold(one.last_name or (before if comma else one.name.partition(" ")[2]))


def possible_siblings(
    division: DivisionRecord, columns: Sequence[str]
) -> tuple[str, list[list[ParticipantRecord]]]:
    """What they share, and the small groups who share it and are not yet kept together or apart.

    An email column tells families apart better than a last name does, so it is used where one was kept.
    """
    email = email_column(columns)
    families: dict[str, list[int]] = {}
    for index, one in enumerate(division.participants):
        if mark := one.attributes.get(email, "").casefold() if email else _last_name(one):
            families.setdefault(mark, []).append(index)
    place: dict[int | None, int] = {one.key: index for index, one in enumerate(division.participants)}
    decided = tuple(
        Together(place[rule.participant], place[rule.other])
        for rule in division.rules
        if rule.kind in EITHER_WAY
    )
    group_of = {one: group[0] for group in together_groups(decided, len(place)) for one in group}
    return "an email address" if email else "a last name", [
        [division.participants[index] for index in family]
        for family in families.values()
        if len(family) <= LARGEST_FAMILY and len({group_of[index] for index in family}) > 1
    ]
