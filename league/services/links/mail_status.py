"""How the mailing of links stands, in an organizer's words."""

import math
from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from league.models import Collection, Letter, Link, MailLine
from league.services.links import send
from league.services.links.send import Recipient
from league.services.mail import pacing
from league.services.mail.smtp import MailFault

UNATTENDED = timedelta(seconds=60)

# Why all mail is halted or paused. Each ends a sentence.
LINE_WORDS: dict[str, str] = {
    MailFault.LOGIN: "the mail server did not accept this site’s user name and password",
    MailFault.SENDER: "the mail server does not let this site send from its address",
    MailFault.ENCRYPTION: "no secure connection could be made to the mail server",
    MailFault.BARRED: "the mail server turned this site away",
    MailFault.UNREACHABLE: "the mail server cannot be reached",
    MailFault.BUSY: "the mail server asked for a break",
    MailFault.UNKNOWN: "the mail server cannot be used",
}
FAILURE_WORDS: dict[str, str] = {
    MailFault.ADDRESS: "This address was refused. Check its spelling, or ask for another.",
    MailFault.MESSAGE: "The mail server refused the message, perhaps as spam or over a daily limit.",
    MailFault.DEFERRED: "The mail server kept putting it off, through many tries. The mailbox may be full.",
    MailFault.BUSY: "The mail server stayed too busy, through many tries.",
    MailFault.UNREACHABLE: "The mail server could not be reached, in many tries.",
    MailFault.UNCONFIRMED: (
        "Sending was cut off at the last moment, so it may or may not have arrived. "
        "If you try again, they may get it twice."
    ),
    MailFault.UNKNOWN: "It could not be sent, and the reason is not known.",
}


@dataclass(frozen=True)
class Delivery:
    """One address of a link. Its state is sent, waiting, failed, stopped or unsent."""

    address: str
    state: str
    # Why it failed or is held up.
    note: str = ""

    @property
    def plain_note(self) -> str:
        return {"sent": "Sent.", "waiting": "Waiting to go."}.get(self.state, "Not sent.")


@dataclass
class Status:
    by_link: dict[int, list[Delivery]] = field(default_factory=dict)
    counts: Counter[str] = field(default_factory=Counter)
    # Until the last waiting letter has had its next try.
    minutes: int = 0
    # Why nothing goes until someone acts, or until `paused_until`.
    halt: str = ""
    pause: str = ""
    paused_until: datetime | None = None
    no_worker: bool = False

    def links_in(self, state: str) -> list[int]:
        return [
            key
            for key, deliveries in self.by_link.items()
            if any(delivery.state == state for delivery in deliveries)
        ]


def status_of(chosen: QuerySet[Link], collection: Collection, kind: str = Letter.Kind.LINK) -> Status:
    status, waiting = Status(), []
    for link, recipients in send.recipients_of(chosen, collection, kind):
        status.by_link[link.pk] = []
        for recipient in recipients:
            delivery = _delivery(recipient, collection)
            status.by_link[link.pk].append(delivery)
            status.counts[delivery.state] += 1
            if recipient.letter and delivery.state == Letter.State.WAITING:
                waiting.append(recipient.letter)
    line = pacing.current()
    if line.halted:
        status.halt = _with_code(LINE_WORDS[line.reason], line.code)
    elif waiting and pacing.is_paused(line):
        status.pause, status.paused_until = _with_code(LINE_WORDS[line.reason], line.code), line.paused_until
    elif waiting and _is_unattended(line, waiting):
        status.no_worker = True
    elif waiting:
        status.minutes = _minutes_for(waiting)
    return status


def _delivery(recipient: Recipient, collection: Collection) -> Delivery:
    link, address, letter = recipient.link, recipient.address, recipient.letter
    if letter is None:
        return Delivery(address, "unsent")
    if letter.state == Letter.State.FAILED:
        return Delivery(address, "failed", _with_code(FAILURE_WORDS[letter.reason], letter.code))
    if letter.state == Letter.State.SENT or (letter.sent and letter.reminder and link.answered):
        return Delivery(address, "sent")
    if letter.state == Letter.State.STOPPED or not send.is_wanted(link, letter, collection):
        return Delivery(address, "stopped")
    note = (
        "The mail server put it off. It will be tried again." if letter.reason == MailFault.DEFERRED else ""
    )
    return Delivery(address, "waiting", note)


def _with_code(words: str, code: int | None) -> str:
    """The code is for whoever runs the mail server."""
    if code is None:
        return words
    return f"{words} (Code {code})" if words.endswith(".") else f"{words} (code {code})"


def _is_unattended(line: MailLine, waiting: list[Letter]) -> bool:
    signs_of_life = [min(letter.due for letter in waiting), line.held_until, line.paused_until]
    return max(filter(None, signs_of_life)) < timezone.now() - UNATTENDED


def _minutes_for(waiting: list[Letter]) -> int:
    """Other leagues' letters share the rate, so those that go first are counted too."""
    last = max(letter.position for letter in waiting)
    ahead = Letter.objects.filter(state__in=Letter.OPEN, position__lte=last).count()
    put_off = (max(letter.due for letter in waiting) - timezone.now()) / timedelta(minutes=1)
    return math.ceil(max(1, ahead / pacing.batch_rate(), put_off))
