"""Sending what waits in the outbox. Each worker does so in a thread, so that mail never holds up a run.

A letter is marked as being sent before the server hears of it. One that is left so by a worker's death may
have arrived, so it is failed as unconfirmed and never sent again unasked.
"""

import logging
import secrets
import threading
from datetime import datetime, timedelta

from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db import close_old_connections, connections
from django.db.models import QuerySet
from django.utils import timezone

from league.models import Letter, MailLine
from league.services.links import send
from league.services.mail import pacing, sending
from league.services.mail.smtp import HALTING, PAUSING, MailFault, Trouble, diagnose

logger = logging.getLogger(__name__)
POLL_SECONDS = 1.0
# After a failure of our own, such as a database that is down.
RECOVERY_SECONDS = 10.0
# A worker that is silent for this long is taken for dead. If it was only slow, it sets the record right.
SILENCE = timedelta(seconds=30)


def _due() -> QuerySet[Letter]:
    return Letter.objects.filter(state=Letter.State.WAITING, due__lte=timezone.now())


def sweep() -> None:
    """Fail the letters whose worker died while it was sending them."""
    lost = Letter.objects.filter(state=Letter.State.SENDING, due__lt=timezone.now() - SILENCE)
    if lost.exists():
        lost.update(state=Letter.State.FAILED, reason=MailFault.UNCONFIRMED, code=None)


class Courier:
    """Sends letters one at a time, over one connection for as long as more are due."""

    def __init__(self) -> None:
        self.name = secrets.token_hex(16)
        self.connection: BaseEmailBackend | None = None

    def run(self, stopping: threading.Event, started: datetime) -> None:
        """Until `stopping` is set. Starting ends a halt, as the settings may have been mended."""
        resumed, wait = False, 0.0
        while not stopping.wait(wait):
            try:
                if not resumed:
                    pacing.resume(halted_before=started)
                    resumed = True
                wait = self.step()
            except Exception:
                logger.exception("The outbox could not be worked through")
                close_old_connections()
                wait = RECOVERY_SECONDS
        try:
            self.hang_up()
        finally:
            connections.close_all()

    def step(self) -> float:
        """Do the next thing, if there is one. Returns the seconds until it is worth looking again."""
        sweep()
        if not _due().exists() or not self._may_send(pacing.current()):
            self.hang_up()
            return POLL_SECONDS
        with pacing.locked() as line:
            if not self._may_send(line):
                return POLL_SECONDS
            line.holder, line.held_until = self.name, timezone.now() + SILENCE
            if wait := pacing.seconds_to_turn(line):
                return min(wait, POLL_SECONDS)
            letter = _due().order_by("position", "pk").first()
            message = _write(letter) if letter else None
            if letter is None or message is None:
                return 0
            if self.connection:
                if not _due().filter(pk=letter.pk).update(state=Letter.State.SENDING, due=timezone.now()):
                    return 0
                pacing.count_message(line)
        if self.connection:
            self._send(self.connection, letter, message)
        else:
            # Logging in can be slow, so the letter is looked at again afterwards.
            self._connect()
        return 0

    def _may_send(self, line: MailLine) -> bool:
        """The hold only saves a second login. The lock is what keeps the rate and sends each letter once."""
        held = line.held_until is not None and line.held_until > timezone.now()
        taken = held and line.holder not in ("", self.name) and self.connection is None
        return not (line.halted or pacing.is_paused(line) or taken)

    def _connect(self) -> None:
        connection = get_connection()
        try:
            connection.open()
        except Exception as error:
            logger.exception("The mail server could not be reached, or refused the login")
            trouble = diagnose(error)
            with pacing.locked() as line:
                if trouble.reason in HALTING:
                    pacing.halt(line, trouble)
                else:
                    pacing.pause(line, trouble)
                line.holder = ""
            sending.hang_up(connection)
        else:
            self.connection = connection

    def _send(self, connection: BaseEmailBackend, letter: Letter, message: EmailMessage) -> None:
        try:
            connection.send_messages([message])
        except Exception as error:
            logger.exception("Letter %d was not sent", letter.pk)
            trouble = diagnose(error)
            _record_trouble(letter, trouble)
            if trouble.reason not in (MailFault.DEFERRED, MailFault.ADDRESS, MailFault.MESSAGE):
                self.hang_up()
        else:
            with pacing.locked() as line:
                _update(letter, state=Letter.State.SENT, sent=timezone.now(), reason="", code=None)
                pacing.clear(line)

    def hang_up(self) -> None:
        """Close the connection, and leave the line to any worker."""
        if self.connection:
            connection, self.connection = self.connection, None
            sending.hang_up(connection)
            MailLine.objects.filter(holder=self.name).update(holder="")


def _update(letter: Letter, **fields: object) -> None:
    """Unlike saving, this does not bring back the letter of a player who was deleted meanwhile."""
    Letter.objects.filter(pk=letter.pk).update(**fields)


def _write(letter: Letter) -> EmailMessage | None:
    """The letter's message. If it has none, the letter is ended, so that it holds up no other."""
    try:
        message = send.write(letter)
    except Exception as error:
        logger.exception("Letter %d could not be written", letter.pk)
        _update(letter, state=Letter.State.FAILED, reason=diagnose(error).reason, code=None)
        return None
    if message is None:
        _update(letter, state=Letter.State.STOPPED)
    return message


def _record_trouble(letter: Letter, trouble: Trouble) -> None:
    with pacing.locked() as line:
        if trouble.reason in HALTING:
            _update(letter, state=Letter.State.WAITING)
            pacing.halt(line, trouble)
            return
        tries = letter.tries + 1
        _update(letter, tries=tries, reason=trouble.reason, code=trouble.code)
        if trouble.reason in (*PAUSING, MailFault.DEFERRED) and tries < pacing.MOST_TRIES:
            _update(letter, state=Letter.State.WAITING, due=timezone.now() + pacing.pause_after(tries))
        else:
            _update(letter, state=Letter.State.FAILED)
        if trouble.reason in PAUSING:
            pacing.pause(line, trouble)
        elif trouble.reason == MailFault.UNCONFIRMED:
            pacing.pause(line, Trouble(MailFault.UNREACHABLE))
        else:
            pacing.clear(line)
