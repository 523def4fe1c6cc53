"""What columns of numbers show when they are set side by side."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

from league.importer.tables.numbers import take_apart
from league.importer.tables.table import Column

_ROWS = 100  # Enough to judge from, however long the sheet is.
# Where the usual scales end: yes or no, marks out of ten, percentages.
_SCALE_ENDS = (1, 10, 100)
# A total is told from chance by this many different values, and may be wrong in this share of the rows.
_FEWEST_TOTALS, _WRONG_TOTALS = 3, 0.1
_MOST_SUMMED = 40
# A mean may have been rounded to one decimal place, or to a whole number if it is a large one.
_ROUNDING, _LARGE_MEAN = 0.051, 20


@lru_cache(maxsize=10_000)
def _number(cell: str) -> float | None:
    written = take_apart(cell)
    if written and written.kind == "number" and re.fullmatch(r"[-+]?\d*[.,]?\d+", written.figure):
        return float(written.figure.replace(",", "."))
    return None


def numbers_of(column: Column) -> list[float | None]:
    """Of its first rows."""
    return [_number(cell) for cell in column.cells[:_ROWS]]


def span(column: Column) -> tuple[float, float]:
    numbers = [number for number in numbers_of(column) if number is not None]
    return min(numbers, default=0), max(numbers, default=0)


def is_flag(column: Column) -> bool:
    """Whether it holds only 0 and 1."""
    return 0 in (numbers := set(numbers_of(column))) and numbers <= {0, 1, None}


def counts_rows(column: Column) -> bool:
    numbers = numbers_of(column)
    return len(numbers) > 2 and numbers in ([*range(len(numbers))], [*range(1, len(numbers) + 1)])


def share_a_scale(first: Column, second: Column) -> bool:
    if is_flag(first) or is_flag(second) or counts_rows(first) or counts_rows(second):
        return is_flag(first) and is_flag(second)
    (low, high), (other_low, other_high) = span(first), span(second)
    is_small = max(high, other_high) <= _SCALE_ENDS[1]
    same_end = all((high <= end) == (other_high <= end) for end in _SCALE_ENDS[1:])
    return is_small or (same_end and low <= other_high and other_low <= high)


def find_total(columns: Sequence[Column]) -> tuple[Column, Sequence[Column]] | None:
    """The column that is the sum or the mean of the longest run of the others, and that run."""
    if len(columns) > _MOST_SUMMED:
        return None
    table = [numbers_of(column) for column in columns]
    runs = sorted(combinations(range(len(columns) + 1), 2), key=lambda run: run[0] - run[1])
    for start, end in (run for run in runs if run[1] - run[0] > 1):
        sums = [sum(number or 0 for number in row) for row in zip(*table[start:end], strict=True)]
        for place in (*range(end, len(columns)), *range(start)):
            is_copy = any(table[place] == part for part in table[start:end])
            if not is_copy and any(_agree(table[place], sums, share) for share in (1, end - start)):
                return columns[place], columns[start:end]
    return None


def _agree(totals: list[float | None], sums: list[float], share: int) -> bool:
    wrong = 0
    for total, added in zip(totals, sums, strict=True):
        if total is not None:
            is_rounded_whole = share > 1 and total >= _LARGE_MEAN and total.is_integer()
            wrong += abs(total - added / share) > (0.5 if is_rounded_whole else _ROUNDING)
            if wrong > _WRONG_TOTALS * len(totals):
                return False
    return len(set(totals) - {None}) >= _FEWEST_TOTALS
