"""Birth dates as families and spreadsheets write them."""

import re
from collections.abc import Iterable
from datetime import date, datetime

TIME = re.compile(r"[T ]+\d{1,2}:\d\d.*")
YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
YEAR_LAST = re.compile(r"(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)")
WITH_MONTH_NAME = ("%d %B %Y", "%d %b %Y", "%B %d %Y", "%b %d %Y")


def _bare(text: str) -> str:
    return TIME.sub("", text.strip())


def is_day_first(texts: Iterable[str]) -> bool | None:
    """Whether a column writes the day before the month. None when it matters and the dates do not show it."""
    found = [YEAR_LAST.fullmatch(_bare(text)) for text in texts]
    pairs = [(int(match[1]), int(match[2])) for match in found if match]
    day_first = any(first > 12 >= second for first, second in pairs)
    month_first = any(second > 12 >= first for first, second in pairs)
    if day_first != month_first:
        return day_first
    return False if all(first == second for first, second in pairs) else None


def read_date(text: str, day_first: bool) -> date | None:
    text = _bare(text)
    if match := YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, match.groups())
    elif match := YEAR_LAST.fullmatch(text):
        month, day, year = map(int, match.groups())
        if day_first:
            month, day = day, month
        if len(match[3]) == 2:
            # A birth lies in the past.
            year += 2000 if 2000 + year <= date.today().year else 1900
    else:
        return _with_month_name(" ".join(re.split(r"[\s,./-]+", text)))
    try:
        return date(year, month, day)
    except ValueError:
        return None


def _with_month_name(text: str) -> date | None:
    for form in WITH_MONTH_NAME:
        try:
            return datetime.strptime(text, form).date()
        except ValueError:
            continue
    return None
