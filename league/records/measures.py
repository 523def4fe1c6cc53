"""Reading a kept column as numbers or as dates, so that its average can be evened."""

import re
from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from league.records.dates import is_day_first, read_date
from league.records.fields import LARGEST_NUMBER
from league.records.types import DivisionRecord

# A column holds numbers, or dates, if more than this share of its answers can be read as such.
READABLE_SHARE = 0.6
DAYS_IN_A_MONTH = Decimal("30.4375")
FIRST_DAY = date(2000, 1, 1)
_FEET = re.compile(r"(\d) ?(?:['’′]|ft\.?|feet|foot) ?(?:(\d\d?(?:\.\d+)?) ?(?:[\"”″]|['’]{2}|in\w*\.?)?)?")
# A figure, then a unit ("150 cm"), an ordinal's ending ("3rd grade") or a label ("4 - Strong").
_FIGURE = re.compile(
    r"([-+]?\d{1,9}(?:[.,]\d{1,9})*)"
    r"(?:(?:st|nd|rd|th)\b\D*| ?[-–:(] ?[^\W\d]\D*| ?(?P<unit>[^\W\d]+|[%\"”″]|/ ?\d+)\.?(?: old)?)?"
)
_UNITS = {'"': "in", "”": "in", "″": "in", "inch": "in", "inche": "in", "y": "year", "yr": "year"}


@dataclass(frozen=True)
class Measure:
    """A number for each participant, or None for a blank and for the answers that are `unread`.

    A date is a number of months. `order_assumed` says that nothing showed whether day or month comes first.
    """

    numbers: list[Decimal | None]
    unread: list[str]
    are_dates: bool = False
    order_assumed: bool = False


def measure(division: DivisionRecord, column: str) -> Measure | None:
    """The column's numbers or dates. None if it holds something else, or nothing."""
    cells = [player.attributes.get(column, "").strip() for player in division.participants]
    answers = Counter(filter(None, cells))
    day_first = is_day_first(answers)
    dates = {answer: months_of(day) for answer in answers if (day := read_date(answer, bool(day_first)))}
    for read in (dates, _numbers(answers)):
        if sum(answers[answer] for answer in read) > READABLE_SHARE * answers.total():
            unread = [answer for answer in answers if answer not in read]
            are_dates = read is dates
            return Measure(list(map(read.get, cells)), unread, are_dates, are_dates and day_first is None)
    return None


def months_of(day: date) -> Decimal:
    return round((day - FIRST_DAY).days / DAYS_IN_A_MONTH, 6)


def day_of(months: Fraction) -> date:
    return FIRST_DAY + timedelta(days=round(months * Fraction(DAYS_IN_A_MONTH)))


def _numbers(answers: Counter[str]) -> dict[str, Decimal]:
    """Those with no unit or with the commonest one. To average 150 cm with 1.5 m would be nonsense."""
    read = {answer: found for answer in answers if (found := _with_unit(answer.casefold()))}
    units: Counter[str] = Counter()
    for answer, (_, unit) in read.items():
        if unit:
            units[unit] += answers[answer]
    usual = max(units, key=units.__getitem__, default="")
    return {answer: number for answer, (number, unit) in read.items() if unit in ("", usual)}


def _with_unit(answer: str) -> tuple[Decimal, str] | None:
    if found := _FEET.fullmatch(answer):
        return round(12 * int(found[1]) + Decimal(found[2] or 0), 6), "in"
    if not (found := _FIGURE.fullmatch(answer.replace("−", "-"))):
        return None
    # A comma before three digits parts thousands. Any other is a decimal mark.
    figure = re.sub(r"(?<!\b0),(?=\d{3}\b)", "", found[1]).replace(",", ".")
    if figure.count(".") > 1 or abs(Decimal(figure)) > LARGEST_NUMBER:
        return None
    unit = (found["unit"] or "").replace(" ", "").removesuffix("s")
    return round(Decimal(figure), 6), _UNITS.get(unit, unit)
