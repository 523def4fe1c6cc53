"""Writing mail, and sending the few messages that someone is waiting for. Batches go through the outbox.

Mail is plain text, and its links are built on the public address, never on a request's.
"""

import logging
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.template.loader import render_to_string

from league.environment import ascii_address
from league.services.mail import pacing, smtp

logger = logging.getLogger(__name__)


def compose(
    to: list[str], subject: str, template: str, context: dict[str, Any], *, reply_to: str = ""
) -> EmailMessage:
    """Raises `UnusableAddress` for a recipient. An unusable `reply_to` is only left out."""
    recipients = [ascii_address(address) for address in to]
    if not all(recipients):
        raise smtp.UnusableAddress
    one_line = " ".join("".join(mark if mark.isprintable() else " " for mark in subject).split())
    body = render_to_string(f"mail/{template}.txt", context | {"site": settings.PUBLIC_URL})
    reply_to = ascii_address(reply_to)
    return EmailMessage(one_line, body.strip() + "\n", to=recipients, reply_to=[reply_to] if reply_to else [])


def hang_up(connection: BaseEmailBackend) -> None:
    """A failure to say goodbye changes nothing about the messages that the server took."""
    with suppress(OSError):
        connection.close()


def is_halted() -> bool:
    """Whether a refused login or sender has stopped all mail."""
    return pacing.current().halted is not None


def send(to: list[str], subject: str, template: str, context: dict[str, Any], *, reply_to: str = "") -> bool:
    """Send now, within the installation's rate. Returns whether the mail server took the message."""
    if not pacing.admit_now():
        logger.warning("A message was not sent, because mail has stopped or EVENSIDE_MAIL_RATE is used up")
        return False
    connection = get_connection()
    try:
        message = compose(to, subject, template, context, reply_to=reply_to)
        message.connection = connection
        connection.open()
        return bool(message.send())
    except (OSError, ValueError) as error:
        logger.exception("A message could not be sent")
        trouble = smtp.diagnose(error)
        if trouble.reason in smtp.HALTING:
            with pacing.locked() as line:
                pacing.halt(line, trouble)
        return False
    finally:
        hang_up(connection)
