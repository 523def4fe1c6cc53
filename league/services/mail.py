"""Sending mail. It is plain text, and its links are built on the public address, never on a request's."""

import logging
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string

logger = logging.getLogger(__name__)


def send(to: list[str], subject: str, template: str, context: dict[str, Any], *, reply_to: str = "") -> bool:
    """Whether the mail server took the message."""
    one_line = " ".join("".join(mark if mark.isprintable() else " " for mark in subject).split())
    body = render_to_string(f"mail/{template}.txt", context | {"site": settings.PUBLIC_URL})
    message = EmailMessage(one_line, body.strip() + "\n", to=to, reply_to=[reply_to] if reply_to else [])
    try:
        return bool(message.send())
    except (OSError, ValueError):
        logger.exception("A message could not be sent")
        return False
