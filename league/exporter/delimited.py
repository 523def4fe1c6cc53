"""The one CSV writer."""

import csv
import io
import re
from collections.abc import Iterable
from decimal import Decimal

from league.exporter.tables import Cell
from league.records.fields import number_text

# Text that already has apostrophes there gets one more, so that the reader can always take one away.
FORMULA = re.compile(r"'*[=+\-@\t\r]")
NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def csv_bytes(rows: Iterable[Iterable[Cell]]) -> bytes:
    """Write the rows as UTF-8 with a byte-order mark, without which Excel garbles accents."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_text(cell) for cell in row] for row in rows)
    return buffer.getvalue().encode("utf-8-sig", "replace")


def _text(cell: Cell) -> str:
    if not isinstance(cell, str):
        return number_text(None if cell is None else Decimal(cell))
    cell = cell.replace("\0", "")
    return "'" + cell if FORMULA.match(cell) and not NEGATIVE_NUMBER.fullmatch(cell) else cell
