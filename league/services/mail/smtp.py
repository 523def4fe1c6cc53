"""Talking to the mail server, and telling its refusals apart."""

import re
import smtplib
import ssl
from dataclasses import dataclass
from enum import StrEnum

from django.core.mail.backends.smtp import EmailBackend

CLOSING, LOGIN_REQUIRED = 421, 530
# Postfix refuses a sender only once it hears a recipient, and Exchange only once it has the whole message.
ABOUT_THE_SENDER = re.compile(rb"sender address rejected|SendAsDenied|\b5\.(1\.[78]|7\.60)\b", re.IGNORECASE)


class MailFault(StrEnum):
    """Why a message did not go. The values are stored."""

    # Nothing can go until the installation's settings are mended.
    LOGIN = "login"
    SENDER = "sender"
    ENCRYPTION = "encryption"
    BARRED = "barred"
    # Nothing can go for now.
    UNREACHABLE = "unreachable"
    BUSY = "busy"
    # This message cannot go for now.
    DEFERRED = "deferred"
    # This message is not tried again unless the organizer asks.
    ADDRESS = "address"
    MESSAGE = "message"
    UNCONFIRMED = "unconfirmed"
    UNKNOWN = "unknown"


HALTING = (MailFault.LOGIN, MailFault.SENDER, MailFault.ENCRYPTION, MailFault.BARRED)
PAUSING = (MailFault.UNREACHABLE, MailFault.BUSY)


@dataclass(frozen=True)
class Trouble:
    reason: MailFault
    code: int | None = None


class UnusableAddress(ValueError):
    """An address that cannot be put into a message as it is written."""


class Unconfirmed(smtplib.SMTPServerDisconnected):
    """The connection was lost while the message was being handed over, so the server may have it."""


class _Connection(smtplib.SMTP):
    def data(self, msg: bytes | str) -> tuple[int, bytes]:  # type: ignore[override]
        try:
            return super().data(msg)
        except smtplib.SMTPServerDisconnected as error:
            raise Unconfirmed from error


class _SSLConnection(_Connection, smtplib.SMTP_SSL):
    pass


class Backend(EmailBackend):
    """Django's SMTP backend, except that it raises `Unconfirmed` where trying again could send twice."""

    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _SSLConnection if self.use_ssl else _Connection


def diagnose(error: Exception) -> Trouble:
    """What an error in connecting or sending means for the outbox."""
    match error:
        case smtplib.SMTPRecipientsRefused():
            code, words = next(iter(error.recipients.values()))
            return Trouble(_of_message(code, words, MailFault.ADDRESS), code)
        case smtplib.SMTPResponseException(smtp_code=code) if not 400 <= code < 600:
            return Trouble(MailFault.UNREACHABLE)
        case smtplib.SMTPDataError(smtp_code=code, smtp_error=bytes(words)):
            return Trouble(_of_message(code, words, MailFault.MESSAGE), code)
        case smtplib.SMTPResponseException(smtp_code=code):
            return Trouble(_of_session(error), code)
        case Unconfirmed():
            return Trouble(MailFault.UNCONFIRMED)
        case smtplib.SMTPServerDisconnected() | ssl.SSLEOFError() | ssl.SSLZeroReturnError():
            return Trouble(MailFault.UNREACHABLE)
        case ssl.SSLError():
            return Trouble(MailFault.ENCRYPTION)
        case smtplib.SMTPException():
            # The server offers no encryption, or no way to log in that smtplib knows.
            return Trouble(MailFault.ENCRYPTION if "STARTTLS" in str(error) else MailFault.LOGIN)
        case OSError():
            return Trouble(MailFault.UNREACHABLE)
        case UnusableAddress():
            return Trouble(MailFault.ADDRESS)
    return Trouble(MailFault.UNKNOWN)


def _of_message(code: int, words: bytes, final: MailFault) -> MailFault:
    if code == CLOSING:
        return MailFault.BUSY
    if code < 500:
        return MailFault.DEFERRED
    if code == LOGIN_REQUIRED:
        return MailFault.LOGIN
    return MailFault.SENDER if ABOUT_THE_SENDER.search(words) else final


def _of_session(error: smtplib.SMTPResponseException) -> MailFault:
    if error.smtp_code < 500:
        return MailFault.BUSY
    if isinstance(error, smtplib.SMTPAuthenticationError) or error.smtp_code == LOGIN_REQUIRED:
        return MailFault.LOGIN
    return MailFault.SENDER if isinstance(error, smtplib.SMTPSenderRefused) else MailFault.BARRED
