"""The one .xlsx writer."""

import io
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import count, zip_longest
from typing import Any

from league.exporter.delimited import FORMULA
from league.exporter.tables import Cell, Table

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# In a cell, _x0041_ stands for "A", so text that looks like that has its underscore written the same way.
ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
NOT_IN_TITLES = re.compile(r"[\[\]:*?/\\]")
TITLE_LENGTH = 31  # Excel's own limit
# Columns' widths in characters. Longer text wraps, and the margin allows for bold and wide letters.
NARROWEST, WIDEST, MARGIN = 9, 60, 3
# Widths are judged from these many rows, so that a long sheet is not walked twice.
SAMPLE = 500


@dataclass(frozen=True)
class OutputSheet:
    """A sheet to write. `headers` and `captions` are the indices of rows that head columns, and of titles."""

    title: str
    rows: Table
    headers: Collection[int] = (0,)
    captions: Collection[int] = ()


def xlsx_bytes(sheets: Iterable[OutputSheet]) -> bytes:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    book.properties.creator = "Evenside"
    # Excel keeps the name History for itself.
    taken = {"history"}
    for sheet in sheets:
        title = next(title for title in _titles(sheet.title) if title.casefold() not in taken)
        taken.add(title.casefold())
        _fill(book.create_sheet(title), sheet)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _titles(wanted: str) -> Iterator[str]:
    """Valid sheet names, from the nearest to the wanted one."""
    clean = " ".join(NOT_IN_TITLES.sub(" ", NOT_XML.sub(" ", wanted)).split()).strip("' ") or "Sheet"
    for number in count(1):
        ending = f" ({number})" if number > 1 else ""
        # Excel counts a name's length in UTF-16 units.
        units = clean.encode("utf-16-le")[: 2 * (TITLE_LENGTH - len(ending))]
        yield units.decode("utf-16-le", "ignore").rstrip("' ") + ending


def _fill(page: Any, sheet: OutputSheet) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill

    header = {"font": Font(name="Calibri", bold=True, color="FFFFFF"), "fill": PatternFill("solid", "0B7A61")}
    caption = {"font": Font(name="Calibri", bold=True, size=13)}
    wrapped = {"alignment": Alignment(wrap_text=True, vertical="top")}

    def text_cell(text: str, style: dict[str, Any]) -> Any:
        cell = WriteOnlyCell(page, ESCAPE.sub("_x005F_", NOT_XML.sub(" ", text)))
        # Left alone, openpyxl takes "=A1" for a formula and "#N/A" for an error.
        cell.data_type = "s"
        # These two keep it text when someone edits the cell.
        if FORMULA.match(text):
            cell.quotePrefix = True
        elif text.isdecimal():
            cell.number_format = "@"
        for name, setting in style.items():
            setattr(cell, name, setting)
        return cell

    _lay_out(page, sheet)
    for index, row in enumerate(sheet.rows):
        is_long = any(isinstance(cell, str) and (len(cell) > WIDEST or "\n" in cell) for cell in row)
        style: dict[str, Any]
        if index in sheet.headers:
            style = header
        elif index in sheet.captions:
            style = caption
        else:
            style = wrapped if is_long else {}
        page.append([text_cell(cell, style) if isinstance(cell, str) else cell for cell in _blanked(row)])


def _blanked(row: list[Cell]) -> list[Cell]:
    return [None if cell == "" else cell for cell in row]


def _lay_out(page: Any, sheet: OutputSheet) -> None:
    from openpyxl.utils import get_column_letter

    sample = [row for index, row in enumerate(sheet.rows[:SAMPLE]) if index not in sheet.captions]
    for place, cells in enumerate(zip_longest(*sample), 1):
        longest = max((len(str(cell)) for cell in cells if cell is not None), default=0)
        page.column_dimensions[get_column_letter(place)].width = min(WIDEST, max(NARROWEST, longest + MARGIN))
    if len(sheet.headers) == 1:
        page.freeze_panes = f"A{min(sheet.headers) + 2}"
    page.sheet_properties.pageSetUpPr.fitToPage = True
    page.page_setup.fitToHeight = 0
