"""HTML tables and Excel 2003 XML, which many registration sites send under the name .xls."""

import io
from html.parser import HTMLParser

from league.importer.files.cells import CellLimits, Grid
from league.importer.files.xmlstream import Attributes, CellText, attribute, stream

_SPAN_DIGITS = 5  # No real cell spans more rows or columns than five digits can count.


class _Tables(HTMLParser):
    def __init__(self, budget: CellLimits) -> None:
        super().__init__()
        self.budget = budget
        self.grids: list[Grid] = []
        self.row = self.column = 0
        self.cell: list[str] | None = None
        self.rowspan = self.colspan = 1
        # For each column under a cell that spans rows: its last row, and its text.
        self.hanging: dict[int, tuple[int, str]] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_endtag(tag)
        if tag == "table":
            self.grids.append(self.budget.grid(f"Table {len(self.grids) + 1}"))
            self.row, self.hanging = 0, {}
        elif tag == "tr":
            self.row, self.column = self.row + 1, 0
        elif tag in ("td", "th") and self.grids:
            while self.column in self.hanging and self.hanging[self.column][0] >= self.row:
                self.budget.put(self.grids[-1], self.row, self.column, self.hanging[self.column][1])
                self.budget.spend(1)
                self.column += 1
            spans = {name: int(value[:_SPAN_DIGITS]) for name, value in attrs if value and value.isdecimal()}
            self.cell = []
            self.rowspan, self.colspan = spans.get("rowspan", 1), spans.get("colspan") or 1
        elif tag in ("br", "p", "div"):
            self.handle_data("\n", literal=True)

    def handle_data(self, data: str, literal: bool = False) -> None:
        if self.cell is not None:
            self.cell.append(data if literal else data.replace("\n", " "))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table") and self.cell is not None:
            text = "".join(self.cell)
            self.budget.put(self.grids[-1], self.row, self.column, text)
            if self.rowspan > 1:
                self.hanging[self.column] = (self.row + self.rowspan - 1, text)
            self.cell, self.column = None, self.column + self.colspan


def read_html(text: str, budget: CellLimits) -> list[Grid]:
    tables = _Tables(budget)
    try:
        tables.feed(text)
    except AssertionError:  # The parser's way to reject a malformed declaration.
        return []
    tables.handle_endtag("table")
    return [grid for grid in tables.grids if grid.rows]


class _Worksheets(CellText):
    def __init__(self, budget: CellLimits) -> None:
        self.budget = budget
        self.grids: list[Grid] = []
        self.row = self.column = self.across = 0
        self.in_comment = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "Worksheet":
            self.grids.append(self.budget.grid(attribute(attributes, "Name")))
            self.row = 0
        elif tag == "Row":
            self.row, self.column, self.across = int(attribute(attributes, "Index") or self.row + 1), 0, 0
        elif tag == "Cell":
            self.column = max(1, int(attribute(attributes, "Index") or self.column + self.across + 1))
            self.across, self.in_comment = int(attribute(attributes, "MergeAcross", "0")), False
        elif tag == "Comment":
            self.in_comment = True
        elif tag == "Data":
            self.value, self.listening = "", not self.in_comment

    def end(self, tag: str) -> None:
        if tag == "Data" and self.listening:
            self.budget.put(
                self.grids[-1], self.row, self.column - 1, self.value.removesuffix("T00:00:00.000")
            )
            self.listening = False


def read_xml_2003(text: str, budget: CellLimits) -> list[Grid]:
    sheets = _Worksheets(budget)
    stream(io.BytesIO(text.lstrip().encode()), sheets.start, sheets.end, sheets.text, "utf-8")
    return sheets.grids
