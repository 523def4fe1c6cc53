"""What the writers take: rows of cells, in which a `str` is always text and never a formula."""

from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal

Cell = str | int | Decimal | None
Table = list[list[Cell]]
Column = tuple[str, Sequence[Cell]]


def table(columns: Iterable[Column], always: Collection[str] = ()) -> Table:
    """A header and its rows. A column with nothing in it is left out, unless it is named in `always`."""
    kept = [
        (header, cells)
        for header, cells in columns
        if header in always or any(cell is not None and cell != "" for cell in cells)
    ]
    return [list(row) for row in zip(*([header, *cells] for header, cells in kept), strict=True)]
