"""Mailing links. A worker sends them a few at a time, so that a large league holds up no page and no run."""

import time

from django.db import transaction
from django.db.models import QuerySet
from django_tasks import task

from league.models import Collection, League, Link
from league.services import links, mail

TURN_SECONDS = 10


@transaction.atomic
def queue_mail(league: League, chosen: QuerySet[Link]) -> tuple[int, int]:
    """Returns how many will be sent, and how many have no address."""
    collection = links.collection_of(league)
    live = list(chosen.exclude(token=None))
    ready = [link.pk for link in live if links.addresses_of(link, collection)]
    if Link.objects.filter(pk__in=ready).update(mail=Link.Mail.QUEUED):
        send_queued.enqueue(league.pk)
    return len(ready), len(live) - len(ready)


@task()
def send_queued(league_id: int) -> None:
    queued = Link.objects.filter(league=league_id, mail=Link.Mail.QUEUED)
    until = time.monotonic() + TURN_SECONDS
    while link := queued.select_related("league__owner", "league__collection", "team", "participant").first():
        row = Link.objects.filter(pk=link.pk, token=link.token)
        # The link is claimed as failed, so a worker that dies here leaves nothing that looks sent.
        if row.filter(mail=Link.Mail.QUEUED).update(mail=Link.Mail.FAILED) and _send(
            link, link.league.collection
        ):
            row.update(mail=Link.Mail.SENT)
        if time.monotonic() > until:
            send_queued.enqueue(league_id)
            return


def _send(link: Link, collection: Collection) -> bool:
    league = link.league
    if link.team:
        subject, template = f"{league.name}: please rate the players", "coach"
    else:
        subject, template = f"{league.name}: your team wishes", "family"
    context = {"link": link, "league": league, "collection": collection}
    return mail.send(
        links.addresses_of(link, collection), subject, template, context, reply_to=league.owner.email
    )
