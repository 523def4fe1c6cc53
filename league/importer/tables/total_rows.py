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


def _misleads(name: str) -> bool:
    folded = plain_words(name[:100])
    return bool(
        SUMMARY.fullmatch(folded) or FOOTER.fullmatch(folded) or HEADING.fullmatch(plain_words(name[:40]))
    )


def guarded(name: str) -> str:
    """The name in double quotes, if its row could be passed over without them."""
    return f'"{name}"' if _misleads(name) else name


def unguarded(cell: str) -> str:
    return cell[1:-1] if cell[:1] == cell[-1:] == '"' and _misleads(cell[1:-1]) else cell
