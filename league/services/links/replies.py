"""What coaches and families send through their links."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from league.importer.players.name_lookup import Match, Matcher
from league.models import Division, League, Link, OpenRequest, Participant, Ranking, Rule, Valuation
from league.records import DivisionRecord, ParticipantRecord, RuleKind
from league.records.days import day_names
from league.records.meanings import ABOUT_DAYS, HEADERS, Meaning
from league.records.practice import availability
from league.services.league.store import lock_league
from league.services.links.manage import is_asked, practice_days


class UnknownLink(Exception):
    """Never made, revoked, or deleted with its holder or its league."""


class ClosedLink(Exception):
    """Past the deadline, closed by publishing or by hand, or with nothing left to ask."""

    def __init__(self, link: Link) -> None:
        self.link = link


class _Found(NamedTuple):
    """The player whom a family may have meant, and her division."""

    key: int | None
    division: int | None
    sure: bool


def find_link(token: str, holder: str) -> Link:
    """`holder` is "team" or "participant"."""
    links = Link.objects.select_related("league__collection", f"{holder}__division").exclude(**{holder: None})
    link = links.filter(token=token).first()
    if link is None or link.league.binned or link.division.binned or (link.team and link.team.binned):
        raise UnknownLink
    return link


def open_link(token: str, holder: str) -> Link:
    """As `find_link`, if it still takes answers."""
    link = find_link(token, holder)
    if not link.league.collection.is_open or not is_asked(link):
        raise ClosedLink(link)
    return link


@contextmanager
def _answering(link: Link) -> Iterator[Link]:
    """The link as it is once publishing, erasure and other answers have had their turn."""
    with transaction.atomic():
        lock_league(link.league_id)
        yield open_link(link.token or "", "team" if link.team_id else "participant")


def save_ratings(link: Link, values: Mapping[int, Decimal | None]) -> int:
    """None takes a rating back. Returns how many of the keys are players whom this coach can rate."""
    with _answering(link) as link:
        playing = link.division.participants.filter(withdrawn=False, pk__in=values)
        keys = list(playing.values_list("pk", flat=True))
        Valuation.objects.filter(team=link.team, participant__in=keys).delete()
        Valuation.objects.bulk_create(
            Valuation(team_id=link.holder.pk, participant_id=key, value=value)
            for key in keys
            if (value := values[key]) is not None
        )
        if keys:
            Link.objects.filter(pk=link.pk).update(answered=timezone.now())
        return len(keys)


def _said(link: Link) -> dict[int, str]:
    """For each day that the family has spoken of, the `Meaning` of its answer."""
    assert link.participant is not None
    player = ParticipantRecord(0, "", attributes=link.participant.attributes)
    said = availability(DivisionRecord(meanings=link.division.meanings), player)
    return dict.fromkeys(said.prefers, Meaning.PREFERS_PRACTICE.value) | dict.fromkeys(
        said.cannot, Meaning.CANNOT_PRACTICE.value
    )


def days_so_far(link: Link) -> dict[int, str]:
    said = _said(link)
    return {day: said.get(day, "") for day in practice_days(link.division)}


def _replace_days(link: Link, player: Participant, answers: Mapping[int, str]) -> None:
    """A changed answer replaces what the family said at registration, in whichever columns."""
    before = _said(link)
    after = {day: meaning for day, meaning in {**before, **answers}.items() if meaning}
    if after == before:
        return
    league, meanings = link.league, link.division.meanings
    cells = {
        column: cell for column, cell in player.attributes.items() if meanings.get(column) not in ABOUT_DAYS
    }
    for meaning in map(Meaning, sorted(set(after.values()))):
        cells[HEADERS[meaning]] = ", ".join(day_names(day for day in after if after[day] == meaning))
        meanings[HEADERS[meaning]] = meaning
    Participant.objects.filter(pk=player.pk).update(attributes=cells)
    Division.with_binned.filter(league=league).update(meanings=meanings)
    League.objects.filter(pk=league.pk).update(columns=list(dict.fromkeys([*league.columns, *meanings])))


def save_choices(
    link: Link, ranks: Mapping[int, int] | None, friend: str | None, days: Mapping[int, str] | None = None
) -> None:
    """None stands for a question that was not asked. The ranks replace any from registration."""
    # Matching takes longer than all the rest, and in a rush every other family would wait for it.
    found = _find_friend(link, friend) if friend else None
    with _answering(link) as link:
        assert link.participant is not None
        if ranks is not None:
            link.participant.rankings.all().delete()
            Ranking.objects.bulk_create(
                Ranking(participant=link.participant, team=team, rank=ranks[team.pk])
                for team in link.division.teams.filter(pk__in=ranks)
            )
        if days:
            _replace_days(link, link.participant, days)
        if friend is not None and friend != link.friend:
            _replace_friend(link, link.participant, friend, found)
        link.answered = timezone.now()
        link.save(update_fields=["answered", "friend", "wish", "request"])


def _replace_friend(link: Link, asker: Participant, friend: str, found: _Found | None) -> None:
    """Only what came of this link's earlier answer is taken back. A request from registration stays."""
    Rule.objects.filter(pk=link.wish_id or 0).delete()
    OpenRequest.objects.filter(pk=link.request_id or 0).delete()
    link.friend, link.wish, link.request = friend, None, None
    if found is None:
        return
    if found.key and not _playing(link).filter(pk=found.key, division=found.division).exists():
        found = _find_friend(link, friend)
    if found.key is None or not found.sure or found.division != asker.division_id:
        # The organizer is told of a friend in another division, as with a request from a file.
        link.request = asker.open_requests.create(text=friend, suggestion_id=found.key)
    elif not asker.rules.filter(kind=RuleKind.WISH.value, other=found.key).exists():
        link.wish = asker.rules.create(division=asker.division, kind=RuleKind.WISH.value, other_id=found.key)


def _playing(link: Link) -> QuerySet[Participant]:
    return Participant.objects.filter(division__in=link.league.divisions.all(), withdrawn=False)


def _find_friend(link: Link, name: str) -> _Found:
    """In the asker's own division, and failing that for sure in another."""
    players = list(_playing(link).values_list("pk", "name", "division"))
    division_of = {key: division for key, _, division in players}

    def match(among: Iterable[tuple[int, str, int]]) -> Match:
        return Matcher(ParticipantRecord(key, own) for key, own, _ in among).match(name, link.holder.pk)

    near = match(player for player in players if division_of[player[0]] == link.holder.division_id)
    key = near.sure or near.suggestion or match(players).sure
    return _Found(key, division_of.get(key or 0), sure=near.sure is not None)
