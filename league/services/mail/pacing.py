"""What holds for all of an installation's mail: its rate, a pause while the server is busy, and a halt."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from league.environment import DEFAULT_MAIL_RATE
from league.models import Letter, MailLine
from league.services.mail.smtp import PAUSING, Trouble

logger = logging.getLogger(__name__)
MINUTE = 60
FIRST_PAUSE = timedelta(seconds=30)
LONGEST_PAUSE = timedelta(minutes=30)
# With those pauses, the last try comes about 12 hours after the first.
MOST_TRIES = 30


def current() -> MailLine:
    return MailLine.objects.first() or MailLine()


@contextmanager
def locked() -> Iterator[MailLine]:
    """The line, saved on leaving. Others wait meanwhile, so never talk to the mail server within this."""
    with transaction.atomic():
        line, _ = MailLine.objects.select_for_update().get_or_create(pk=1)
        yield line
        line.save()


def rate() -> int:
    return getattr(settings, "MAIL_RATE", DEFAULT_MAIL_RATE)


def batch_rate() -> int:
    """A batch leaves one message a minute free, for an invitation or a password that someone awaits."""
    return max(1, rate() - 1)


def _last_minute(line: MailLine) -> list[float]:
    now = timezone.now().timestamp()
    # A time far ahead comes from a clock that has since been put back.
    return [moment for moment in line.recent if abs(now - moment) < MINUTE]


def seconds_to_turn(line: MailLine) -> float:
    """How long until a batch may send again. Its messages are spread evenly over the minute."""
    recent, most = _last_minute(line), batch_rate()
    if not recent:
        return 0
    turn = recent[-1] + MINUTE / most
    if len(recent) >= most:
        turn = max(turn, recent[-most] + MINUTE)
    return max(0, turn - timezone.now().timestamp())


def count_message(line: MailLine) -> None:
    line.recent = [*_last_minute(line), timezone.now().timestamp()]


def admit_now() -> bool:
    """Count a message that goes ahead of any batch. False if mail is halted or the minute is full."""
    with locked() as line:
        if line.halted or len(_last_minute(line)) >= rate():
            return False
        count_message(line)
        return True


def pause_after(tries: int) -> timedelta:
    return min(FIRST_PAUSE * 2 ** (tries - 1), LONGEST_PAUSE)


def is_paused(line: MailLine) -> bool:
    return line.paused_until is not None and line.paused_until > timezone.now()


def pause(line: MailLine, trouble: Trouble) -> None:
    """Leave the server alone, for longer each time in a row. In the end, fail all that is waiting."""
    line.setbacks += 1
    line.paused_until = timezone.now() + pause_after(line.setbacks)
    line.reason, line.code = trouble.reason, trouble.code
    if line.setbacks >= MOST_TRIES:
        waiting = Letter.objects.filter(state=Letter.State.WAITING)
        waiting.update(state=Letter.State.FAILED, reason=trouble.reason, code=trouble.code)
        clear(line)


def halt(line: MailLine, trouble: Trouble) -> None:
    line.halted, line.reason, line.code = timezone.now(), trouble.reason, trouble.code
    logger.error("All mail has stopped. Check EMAIL_URL and EVENSIDE_MAIL_FROM, then restart Evenside.")


def clear(line: MailLine) -> None:
    """End a pause. A halt stays."""
    line.setbacks, line.paused_until = 0, None
    if not line.halted:
        line.reason, line.code = "", None


def resume(*, halted_before: datetime | None = None) -> None:
    """End a halt or a pause.

    A worker gives the time that it started, so that it does not repeat a login that its twin has just tried.
    """
    with locked() as line:
        if not (line.halted and halted_before and line.halted > halted_before):
            line.halted = None
            clear(line)
            Letter.objects.filter(state=Letter.State.WAITING, reason__in=PAUSING).update(due=timezone.now())
