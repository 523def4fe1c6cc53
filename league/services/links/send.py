"""Mailing links: who is put in the outbox, whether a letter is still wanted, and what it says."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from django.core.mail import EmailMessage
from django.db import transaction
from django.db.models import Prefetch, QuerySet
from django.utils import timezone

from league.models import Collection, League, Letter, Link
from league.services.league.store import lock_league
from league.services.links import manage
from league.services.mail import sending
from league.services.mail.smtp import MailFault

# Long enough to outlast a large batch, and short enough for a reminder on the evening of the same day.
REMINDER_GAP = timedelta(hours=6)
# For one link, whose holder says that nothing came.
RESEND_GAP = timedelta(minutes=5)


@dataclass(frozen=True)
class Recipient:
    """One address of one link, and the latest letter to it."""

    link: Link
    address: str
    letter: Letter | None


@dataclass
class Queued:
    """What came of a press. All but `unaddressed`, which counts links, count emails."""

    added: int = 0
    already_waiting: int = 0
    already_sent: int = 0
    unaddressed: int = 0


def recipient_key(link: Link, address: str) -> str:
    return hashlib.sha256(f"{link.token} {address.lower()}".encode()).hexdigest()


def recipients_of(
    chosen: QuerySet[Link], collection: Collection, kind: str = Letter.Kind.LINK
) -> Iterator[tuple[Link, list[Recipient]]]:
    """Each working link with its recipients. Letters to its earlier addresses are passed over."""
    own_letters = Prefetch("letters", Letter.objects.filter(kind=kind))
    for link in chosen.exclude(token=None).prefetch_related(own_letters):
        letters = {letter.recipient: letter for letter in link.letters.all()}
        addresses = manage.addresses_of(link, collection)
        yield link, [Recipient(link, to, letters.get(recipient_key(link, to))) for to in addresses]


def is_wanted(link: Link, letter: Letter, collection: Collection) -> bool:
    """Whether a waiting letter should still go. Every reason to stop one belongs here."""
    return (
        (collection.is_open or letter.kind == Letter.Kind.ROSTER)
        and link.token is not None
        and manage.is_asked(link)
        and not (letter.reminder and link.answered)
        and bool(_address(link, letter, collection))
    )


def _address(link: Link, letter: Letter, collection: Collection) -> str:
    addresses = manage.addresses_of(link, collection)
    return next((address for address in addresses if recipient_key(link, address) == letter.recipient), "")


def write(letter: Letter) -> EmailMessage | None:
    """The message as it should read now, or None if it is no longer wanted."""
    link, league = letter.link, letter.league
    collection = manage.collection_of(league)
    if link is None or not is_wanted(link, letter, collection):
        return None
    if letter.kind == Letter.Kind.ROSTER:
        subject, template = f"{league.name}: your team", "roster"
    elif link.team:
        subject, template = f"{league.name}: please rate the players", "coach"
    else:
        subject, template = f"{league.name}: your team wishes", "family"
    context = {"link": link, "league": league, "collection": collection}
    to = [_address(link, letter, collection)]
    return sending.compose(to, subject, template, context, reply_to=league.owner.email)


@transaction.atomic
def queue_mail(
    league: League,
    chosen: QuerySet[Link],
    *,
    again_after: timedelta | None = None,
    reminder: bool = False,
    kind: str = Letter.Kind.LINK,
) -> Queued:
    """Put a letter to each address in the outbox.

    An address that may already have had this link gets it again only if `again_after` has passed since.
    """
    lock_league(league.pk)
    queued, letters = Queued(), []
    for _, recipients in recipients_of(chosen, manage.collection_of(league), kind):
        queued.unaddressed += not recipients
        for recipient in recipients:
            letter = recipient.letter
            if letter and letter.state in Letter.OPEN:
                queued.already_waiting += 1
            elif letter and _too_soon(letter, again_after):
                queued.already_sent += 1
            else:
                letters.append(_fresh_letter(recipient, reminder=reminder, kind=kind))
    queued.added = _post(letters)
    return queued


def _too_soon(letter: Letter, again_after: timedelta | None) -> bool:
    last = letter.due if letter.reason == MailFault.UNCONFIRMED else letter.sent
    return last is not None and (again_after is None or timezone.now() < last + again_after)


@transaction.atomic
def retry_failed(league: League, chosen: QuerySet[Link]) -> Queued:
    """Try the failed letters again. Where a failed address has been corrected, the new one is mailed."""
    lock_league(league.pk)
    failed = league.letters.filter(kind=Letter.Kind.LINK, state=Letter.State.FAILED)
    letters = [
        _fresh_letter(recipient, reminder=bool(recipient.letter and recipient.letter.reminder))
        for _, recipients in recipients_of(
            chosen.filter(letters__in=failed).distinct(), manage.collection_of(league)
        )
        for recipient in recipients
        if recipient.letter is None or recipient.letter.state == Letter.State.FAILED
    ]
    return Queued(added=_post(letters))


def _fresh_letter(recipient: Recipient, *, reminder: bool, kind: str = Letter.Kind.LINK) -> Letter:
    link = recipient.link
    key = recipient_key(link, recipient.address)
    return Letter(league_id=link.league_id, kind=kind, link=link, recipient=key, reminder=reminder)


def _post(letters: list[Letter]) -> int:
    """Save these as one batch. Each replaces its recipient's earlier letter, but for when that was sent."""
    for position, letter in enumerate(letters):
        letter.position = position
    Letter.objects.bulk_create(
        letters,
        update_conflicts=True,
        unique_fields=["league", "kind", "recipient"],
        update_fields=["reminder", "state", "position", "due", "tries", "reason", "code"],
    )
    return len(letters)
