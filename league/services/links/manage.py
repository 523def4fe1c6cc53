"""The organizer's side of the private links: making, revoking and closing them, and who they go to."""

import math
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import product
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.db.models import Max, Min, QuerySet

from league.models import Collection, Division, League, Letter, Link, Participant, Team, Valuation
from league.models.accounts import new_token
from league.records.days import days_in
from league.records.text import email_column
from league.services.league.store import lock_league

COACHES, FAMILIES = "coaches", "families"
MOST_ADDRESSES = 4


def collection_of(league: League) -> Collection:
    """The league's settings for links. Until it has any, these are guesses from its data, and not saved."""
    if saved := Collection.objects.filter(league=league).first():
        return saved
    lowest, highest = _scale_in_use(league)
    return Collection(
        league=league, lowest=lowest, highest=highest, email_column=email_column(league.columns)
    )


def _scale_in_use(league: League) -> tuple[Decimal, Decimal]:
    """The smallest of the usual scales that holds the ratings so far."""
    tables = (
        Participant.objects.filter(division__league=league),
        Valuation.objects.filter(team__division__league=league),
    )
    ends = [end for rows in tables for end in rows.aggregate(Min("value"), Max("value")).values()]
    given = [end for end in ends if end is not None] or [1, 10]
    for high, low in product((5, 10, 100), (1, 0)):
        if low <= min(given) and max(given) <= high:
            return Decimal(low), Decimal(high)
    return Decimal(min(0, math.floor(min(given)))), Decimal(max(1, math.ceil(max(given))))


def close_links(league: League) -> None:
    """Publishing ends the collecting. The organizer can open the links again."""
    Collection.objects.filter(league=league).update(closed=True)


def open_links(league: League) -> None:
    _stop_mail_if_closed(league)
    Collection.objects.filter(league=league).update(closed=False)


def save_settings(league: League, values: Mapping[str, Any]) -> None:
    _stop_mail_if_closed(league)
    Collection.objects.update_or_create(league=league, defaults=values)


def _stop_mail_if_closed(league: League) -> None:
    """Opening the links again does not revive mail that closing them stopped before its turn came."""
    if not collection_of(league).is_open:
        waiting = league.letters.filter(kind=Letter.Kind.LINK, state=Letter.State.WAITING)
        waiting.update(state=Letter.State.STOPPED)


def is_asked(link: Link) -> bool:
    """Whether this link's holder is still among those who are asked."""
    if link.league.binned or link.division.binned or (link.team and link.team.binned):
        return False
    if link.participant is None:
        return True
    return not link.participant.withdrawn and asks_families(link.division)


def practice_days(division: Division) -> list[int]:
    return sorted(
        {day for text in division.teams.values_list("practice", flat=True) for day in days_in(text)}
    )


def asks_families(division: Division) -> bool:
    return division.use_choices or division.use_wishes or bool(practice_days(division))


def _teams(league: League) -> QuerySet[Team]:
    return Team.objects.filter(division__in=league.divisions.all())


def _asked(league: League) -> QuerySet[Participant]:
    return Participant.objects.filter(
        withdrawn=False, division__in=list(filter(asks_families, league.divisions.all()))
    )


def links_of(league: League, audience: str) -> QuerySet[Link]:
    """The links of everyone who is asked, in the league's own order."""
    if audience == COACHES:
        rows, holder = league.links.filter(team__in=_teams(league)), "team"
    else:
        rows, holder = league.links.filter(participant__in=_asked(league)), "participant"
    order = (f"{holder}__{field}" for field in ("division__position", "division_id", "position", "id"))
    return rows.select_related(f"{holder}__division").order_by(*order)


def without_link(league: League, audience: str) -> QuerySet[Team] | QuerySet[Participant]:
    if audience == COACHES:
        return _teams(league).filter(link=None)
    return _asked(league).filter(link=None)


@transaction.atomic
def make_links(league: League, audience: str) -> int:
    """For everyone who has never had one. A revoked link stays revoked."""
    lock_league(league.pk)
    collection = collection_of(league)
    collection.email_column = collection.email_column or email_column(league.columns)
    collection.save()
    field = "team" if audience == COACHES else "participant"
    fresh = [Link(league=league, **{field: holder}) for holder in without_link(league, audience)]
    return len(Link.objects.bulk_create(fresh))


@transaction.atomic
def make_coach_links(league: League) -> None:
    """A league that never collected ratings does not start to take them by this."""
    had_links = league.links.exists()
    make_links(league, COACHES)
    if not had_links:
        close_links(league)


@transaction.atomic
def revoke(links: QuerySet[Link]) -> None:
    Letter.objects.filter(link__in=links).delete()
    links.update(token=None)


@transaction.atomic
def renew(links: Iterable[Link]) -> None:
    for link in links:
        link.letters.all().delete()
        Link.objects.filter(pk=link.pk).update(token=new_token())


def set_address(link: Link, email: str) -> None:
    """A blank goes back to the team's own addresses, or to the league's email column."""
    Link.objects.filter(pk=link.pk).update(email=email)


def addresses_of(link: Link, collection: Collection) -> list[str]:
    """A cell may hold both parents' addresses, and anything else besides. Only true addresses are used."""
    holder = link.holder
    cell = holder.emails if isinstance(holder, Team) else holder.attributes.get(collection.email_column, "")
    found: dict[str, str] = {}
    for word in re.split(r"[\s,;<>]+", link.email or cell):
        try:
            validate_email(word)
        except ValidationError:
            continue
        found.setdefault(word.lower(), word)
    return list(found.values())[:MOST_ADDRESSES]
