"""OpenDocument spreadsheets. They mark empty space as a million repeats, which must never be spelled out.

They are streamed here and not through pandas, whose reader (odfpy) builds the whole document in memory
before any limit can be checked.
"""

import re
from typing import IO

from league.importer.files.cells import UNSAVED, CellLimits, Grid, number_cell, percent_cell
from league.importer.files.xmlstream import Attributes, CellText, attribute, stream

_CELLS = ("table-cell", "covered-table-cell")
# All else that a cell can hold is anchored to it and no part of its value: a comment, a text box, a shape.
_TEXT = ("p", "h", "list")
_ERROR = re.compile(r"#[^\s#]+|Err(or)?: ?\d+")


def read_ods(file: IO[bytes], budget: CellLimits) -> list[Grid]:
    """Read the sheets in a document's content.xml. A document that is not a spreadsheet has none."""
    content = _Content(budget)
    stream(file, content.start, content.end, content.text)
    return content.grids if content.is_spreadsheet else []


class _Content(CellText):
    def __init__(self, budget: CellLimits) -> None:
        self.budget = budget
        self.grids: list[Grid] = []
        self.hidden_styles: set[str] = set()
        self.merges: list[tuple[int, int, int]] = []
        self.cell: Attributes = {}
        self.style = ""
        self.row = self.column = self.repeats = 0
        self.is_spreadsheet = False
        # How deep the parser is within a cell, and within something that is only anchored to it.
        self.depth = self.aside = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.aside or (self.depth == 1 and tag not in _TEXT) or tag in ("annotation", "shapes"):
            self.aside += 1
            return
        self.depth += bool(self.depth) or tag in _CELLS
        if tag in _CELLS:
            self.cell = {key.rpartition(":")[2]: value for key, value in attributes.items()}
            self.value = ""
        elif tag in ("p", "line-break", "s", "tab"):
            self.listening = True
            self.text(" " if tag in ("s", "tab") else "\n")
        elif tag == "table-row":
            self.column, self.repeats = 0, int(attribute(attributes, "number-rows-repeated", "1"))
        elif tag == "table":
            hidden = attribute(attributes, "style-name") in self.hidden_styles
            self.grids.append(self.budget.grid(attribute(attributes, "name"), hidden=hidden))
            self.row = 1
        elif tag == "spreadsheet":
            self.is_spreadsheet = True
        elif tag == "style":
            self.style = attribute(attributes, "name")
        elif tag == "table-properties" and attribute(attributes, "display") == "false":
            self.hidden_styles.add(self.style)

    def text(self, text: str) -> None:
        if not self.aside:
            super().text(text)

    def end(self, tag: str) -> None:
        if self.aside:
            self.aside -= 1
            return
        self.depth -= bool(self.depth)
        if tag in _CELLS:
            self.end_cell()
        elif tag == "p":
            self.listening = False
        elif tag == "table-row":
            if cells := self.grids[-1].rows.get(self.row):
                for number in range(self.row + 1, self.row + self.repeats):
                    self.budget.add_row(self.grids[-1], number, cells)
            self.row += self.repeats
        elif tag == "table":
            while self.merges:
                self.budget.fill_down(self.grids[-1], *self.merges.pop())

    def end_cell(self) -> None:
        repeats = max(1, int(self.cell.get("number-columns-repeated", 1)))
        if text := self.shown():
            for column in range(self.column, self.column + repeats):
                self.budget.put(self.grids[-1], self.row, column, text)
            if (span := int(self.cell.get("number-rows-spanned", 1))) > 1:
                self.merges.append((self.column, self.row, self.row + span - 1))
        self.column += repeats

    def shown(self) -> str:
        kind, text = self.cell.get("value-type"), self.budget.text(self.value)
        if "formula" in self.cell and _ERROR.fullmatch(text):
            return text  # Its stored value is 0.
        if kind == "boolean" and "boolean-value" in self.cell:
            return "TRUE" if self.cell["boolean-value"] == "true" else "FALSE"
        if kind in ("float", "currency") and "value" in self.cell:
            number = number_cell(float(self.cell["value"]))
            return text if text.isdecimal() and text.lstrip("0") == number else number
        if kind == "percentage" and "value" in self.cell:
            return percent_cell(float(self.cell["value"]))
        if kind == "date":
            return self.cell.get("date-value", text).removesuffix("T00:00:00")
        return UNSAVED if "formula" in self.cell and not kind and not self.value else text
