"""Telling the organizer what came of pressing a button that sends email."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpRequest

from league.english import count
from league.services.links import send
from league.services.mail import sending


def report_queued(request: HttpRequest, queued: send.Queued, gap: timedelta | None) -> None:
    if not queued.added:
        said = ["There was nothing to send."]
    elif sending.is_halted():
        said = [f"{count(queued.added, 'email')} will go once the mail server can be used again."]
    else:
        said = [f"Sending {count(queued.added, 'email')}."]
    if queued.already_waiting:
        said.append(f"Already waiting to go: {count(queued.already_waiting, 'email')}.")
    if queued.already_sent:
        when = f"in the last {_span(gap)}" if gap else "before"
        said.append(f"Sent {when}, so not sent again: {count(queued.already_sent, 'email')}.")
    if queued.unaddressed:
        said.append(f"No address is known for {queued.unaddressed} more.")
    messages.add_message(
        request, messages.WARNING if queued.unaddressed else messages.SUCCESS, " ".join(said)
    )


def _span(gap: timedelta) -> str:
    hours, minutes = divmod(gap // timedelta(minutes=1), 60)
    return count(hours, "hour") if hours else count(minutes, "minute")
