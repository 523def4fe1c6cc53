"""Adding and deleting rules by hand, and what the Rules page offers."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, QuerySet

from allocation.aims import Strength
from allocation.compiled import CompiledRules
from allocation.rules import Together
from league.models import Division, League, Link, OpenRequest, Team
from league.records import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord
from league.records.problem import strength_of
from league.records.rule_kinds import RULES
from league.records.text import email_column, fold
from league.records.types import index_by_key
from league.services.league.conflicts import check_unchanged
from league.services.league.store import division_record, lock_league, rule_row

LARGEST_FAMILY = 4


@transaction.atomic
def add_rule(division: Division, rule: RuleRecord, newest_seen: int | None = None) -> Team | None:
    """The record's keys are primary keys.

    A rule that is there already is not added again, but takes its limit.

    A player's new lock replaces the old one, whose team is returned. A lock that is newer than the page's
    `newest_seen` rule is someone else's, and raises `ValidationError` instead.
    """
    lock_league(division.league_id)
    alike = division.rules.filter(kind=rule.kind, team=rule.team, column=rule.column, category=rule.category)
    if alike.filter(participant=rule.participant, other=rule.other).update(limit=rule.limit):
        return None
    if RULES[rule.kind].either_way and alike.filter(participant=rule.other, other=rule.participant).exists():
        return None
    replaced = _unlock(division, rule.participant, newest_seen) if rule.kind == RuleKind.LOCK else None
    rule_row(division, rule).save()
    return replaced


def _unlock(division: Division, participant: int | None, newest_seen: int | None) -> Team | None:
    locks = division.rules.filter(kind=RuleKind.LOCK, participant=participant)
    held = locks.filter(team__binned=None).select_related("participant", "team").last()
    if held and newest_seen is not None and held.pk > newest_seen:
        raise ValidationError(
            f"Someone else has just said that {held.participant} must be on {held.team}, so your rule was "
            "not added. Add it again to replace theirs."
        )
    locks.delete()
    return held.team if held else None


def delete_rule(division: Division, rule_id: int) -> RuleKind | None:
    """Returns the rule's kind, or None if the division has no such rule."""
    rule = division.rules.filter(pk=rule_id).first()
    if rule is None:
        return None
    rule.delete()
    return RuleKind(rule.kind)


def switches_text(use_choices: bool, use_wishes: bool, requests: str) -> str:
    """What counts, in the words that the page sends back as what it showed."""
    text = f"team choices {'on' if use_choices else 'off'}, friend requests {'on' if use_wishes else 'off'}"
    return f"{text}, mutual only" if requests == "mutual" else text


@transaction.atomic
def set_switches(
    division: Division,
    use_choices: bool,
    use_wishes: bool,
    requests: str | None,
    *,
    everywhere: bool,
    shown: str | None,
) -> None:
    """With `requests` None, that setting stays as it is."""
    lock_league(division.league_id)
    division.refresh_from_db(fields=["use_choices", "use_wishes", "requests"])
    now = switches_text(division.use_choices, division.use_wishes, division.requests)
    check_unchanged(shown, now, switches_text(use_choices, use_wishes, requests or division.requests))
    chosen = division.league.divisions.all() if everywhere else Division.objects.filter(pk=division.pk)
    chosen.update(use_choices=use_choices, use_wishes=use_wishes, requests=requests or F("requests"))


@transaction.atomic
def set_strength(division: Division, strength: Strength, *, everywhere: bool) -> None:
    """A division that has this strength by default goes on following the default."""
    lock_league(division.league_id)
    for chosen in division.league.divisions.all() if everywhere else Division.objects.filter(pk=division.pk):
        if strength_of(division_record(chosen)) != strength:
            Division.objects.filter(pk=chosen.pk).update(strength=strength)


def set_returning(league: League, returning: str) -> None:
    league.divisions.update(returning=returning)


@transaction.atomic
def keep_together(division: Division, families: Iterable[Sequence[int]]) -> None:
    for family in families:
        for first, second in pairwise(family):
            add_rule(division, RuleRecord(RuleKind.TOGETHER, first, second))


def open_requests(division: Division) -> QuerySet[OpenRequest]:
    return OpenRequest.objects.filter(participant__division=division, participant__withdrawn=False)


@transaction.atomic
def settle_request(request: OpenRequest, meant: int | None, newest_seen: int | None = None) -> Team | None:
    """Turn the request into a rule that names the player or team that was meant, or drop it.

    Locks are replaced as in `add_rule`.
    """
    kind, who, replaced = RuleKind(request.kind), request.participant, None
    if meant is not None:
        about_team = RULES[kind].names_team
        rule = RuleRecord(kind, who.pk, team=meant) if about_team else RuleRecord(kind, who.pk, meant)
        replaced = add_rule(who.division, rule, newest_seen)
        if kind == RuleKind.WISH:
            # A family that names another friend through its link takes this wish back.
            Link.objects.filter(request=request).update(wish=who.rules.filter(kind=kind, other=meant).first())
    request.delete()
    return replaced


def _last_name(player: ParticipantRecord) -> str:
    before, comma, _ = player.name.partition(",")
    return fold(player.last_name or (before if comma else player.name.partition(" ")[2]))


def possible_siblings(
    division: DivisionRecord, columns: Sequence[str]
) -> tuple[str, list[list[ParticipantRecord]]]:
    """What they share, and the small groups who share it and are not yet kept together or apart.

    An email column tells families apart better than a last name does, so it is used where one was kept.
    """
    email = email_column(columns)
    families: dict[str, list[int]] = {}
    for index, player in enumerate(division.participants):
        mark = player.attributes.get(email, "").casefold() if email else _last_name(player)
        if mark:
            families.setdefault(mark, []).append(index)
    place = index_by_key(division.participants)
    decided = tuple(
        Together(place[rule.participant], place[rule.other])
        for rule in division.rules
        if rule.kind in (RuleKind.TOGETHER, RuleKind.APART)
    )
    group_of = {index: group[0] for group in CompiledRules(decided).groups(len(place)) for index in group}
    shared = "an email address" if email else "a last name"
    return shared, [
        [division.participants[index] for index in family]
        for family in families.values()
        if len(family) <= LARGEST_FAMILY and len({group_of[index] for index in family}) > 1
    ]
