"""Totals, footers and headings, and how a player or team with such a name is told from one."""

import re

from league.importer.common import header_words
from league.importer.common.text import plain_words

SUMMARY = re.compile(
    r"((grand|sub|team|division) ?)?(totals?|averages?|avg|mean|median|sum|count)"
    r"( (players|participants|records|rows|rating|score))?( \d+)*|\d+ (players|participants|records|rows)"
)
FOOTER = re.compile(
    r"(report )?(generated|exported|printed|created|downloaded) (on|by|at|\d).*|page \d+( of \d+)?"
)
HEADING = re.compile(rf"(({header_words.DIVISION_NAME}) ?)+")
_PLACEHOLDER = re.compile(
    r"t\.?b\.?[acd]\.?|n/a|un(assigned|allocated|rostered|known)|not assigned|no team|[-–—?]+"
)
# Only this much of a cell is matched. The pattern for headings is slow on long text.
HEADING_LENGTH, _FOOTER_LENGTH = 40, 100


def is_heading(text: str) -> bool:
    return bool(HEADING.fullmatch(plain_words(text[:HEADING_LENGTH])))


def is_footer(text: str) -> bool:
    return bool(FOOTER.fullmatch(plain_words(text[:_FOOTER_LENGTH])))


def stands_for_no_team(name: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(name[:_FOOTER_LENGTH].casefold()))


def _misleads(name: str) -> bool:
    is_summary = bool(SUMMARY.fullmatch(plain_words(name[:_FOOTER_LENGTH])))
    return is_summary or is_footer(name) or is_heading(name) or stands_for_no_team(name)


def guarded(name: str) -> str:
    """The name in double quotes, if its row could be passed over without them."""
    return f'"{name}"' if _misleads(name) else name


def unguarded(cell: str) -> str:
    """The name without the quotes that `guarded` gave it."""
    return cell[1:-1] if cell[:1] == cell[-1:] == '"' and _misleads(cell[1:-1]) else cell
