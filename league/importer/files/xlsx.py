"""Excel workbooks.

The sheets are streamed here and not through openpyxl, which cannot tell a formula with no saved result from
an empty cell in one pass, pads out to a stray cell, and refuses a workbook over a flaw in its styles.
pandas reads through openpyxl, and so shares these faults.
"""

import posixpath
import re
from collections.abc import Callable

from league.importer.common import limits
from league.importer.common.findings import UnreadableFile
from league.importer.files.cells import (
    TOO_MANY_ROWS,
    UNSAVED,
    CellLimits,
    Grid,
    date_cell,
    is_percent_format,
    number_cell,
    percent_cell,
)
from league.importer.files.package import Package
from league.importer.files.xmlstream import Attributes, CellText, attribute, stream

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_MERGE = re.compile(r"([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)")
_FORMAT_LENGTH = 255  # Excel's own limit
# The built-in formats for dates and times in Chinese, Japanese, Korean and Thai, which openpyxl lacks.
_REGIONAL_DATES = (*range(27, 37), *range(50, 59), *range(71, 82))
Formatter = Callable[[float], str]


def read_xlsx(archive: Package, book: str, budget: CellLimits) -> list[Grid]:
    """Read every sheet of a workbook.

    `book` is the path of its main part. Another kind of document has none.
    """
    parts = archive.elements(book, "sheet", "workbookPr", "calcPr")
    links = archive.links(book) if parts["sheet"] else {}
    paths = {key: link.path for key, link in links.items()}
    kinds = {link.kind: link.path for link in links.values() if link.path in archive}
    # Some writers leave out the link to the shared strings, which Excel then finds by their name.
    if (usual := posixpath.join(posixpath.dirname(book), "sharedStrings.xml")) in archive:
        kinds.setdefault("sharedStrings", usual)
    strings = _Cells(Grid(), budget, [], {})
    if "sharedStrings" in kinds:
        strings.read(archive, kinds["sharedStrings"])
    from_1904 = any(setting.get("date1904") in ("1", "true") for setting in parts["workbookPr"])
    formats = _formats(archive, kinds["styles"], from_1904) if "styles" in kinds else {}
    # A program that cannot calculate writes 0 for each formula, and asks for a calculation on opening.
    uncalculated = any(setting.get("fullCalcOnLoad") in ("1", "true") for setting in parts["calcPr"])
    grids = {}
    for sheet in parts["sheet"]:
        path = paths.get(attribute(sheet, "id"))
        if path and path not in grids:
            grids[path] = budget.grid(sheet["name"], hidden=sheet.get("state", "visible") != "visible")
            _Cells(grids[path], budget, strings.strings, formats, uncalculated).read(archive, path)
    return list(grids.values())


def _formats(archive: Package, path: str, from_1904: bool) -> dict[str, Formatter]:
    """How to show a number, for the styles where that matters: dates, and IDs padded with zeros."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    codes = {str(key): code for key, code in BUILTIN_FORMATS.items()}
    codes |= dict.fromkeys(map(str, _REGIONAL_DATES), "yyyy-mm-dd")
    styles: list[str] = []
    inside = ""

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal inside
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            inside = tag
        elif tag == "numFmt" and inside == "numFmts" and len(codes) < limits.ROWS:
            codes[attributes.get("numFmtId", "")] = attributes.get("formatCode", "")[:_FORMAT_LENGTH]
        elif tag == "xf" and inside == "cellXfs" and len(styles) < limits.ROWS:
            styles.append(attributes.get("numFmtId", "0"))

    def as_date(number: float) -> str:
        try:
            return date_cell(from_excel(number, MAC_EPOCH if from_1904 else WINDOWS_EPOCH))
        except (OverflowError, ValueError):
            return number_cell(number)

    def formatter(code: str) -> Formatter | None:
        if re.fullmatch("00+", code):
            return lambda number: number_cell(number).zfill(len(code))
        if is_percent_format(code):
            return percent_cell
        return as_date if is_date_format(code) else None

    stream(archive.open(path), start)
    formatters = {key: formatter(codes.get(key, "General")) for key in set(styles)}
    return {str(style): show for style, key in enumerate(styles) if (show := formatters[key])}


class _Columns(dict[str, int]):
    """Gives the index for a column's letters, from 0 for A, worked out once for each column."""

    def __missing__(self, letters: str) -> int:
        if not re.fullmatch("[A-Z]{1,3}", letters):
            raise ValueError(letters)
        number = 0
        for letter in letters:
            number = number * 26 + ord(letter) - ord("A") + 1
        self[letters] = number - 1
        return self[letters]


class _Cells(CellText):
    """Reads a sheet into its grid, or the table of shared strings into `strings`."""

    def __init__(
        self,
        grid: Grid,
        budget: CellLimits,
        strings: list[str],
        formats: dict[str, Formatter],
        uncalculated: bool = False,
    ) -> None:
        self.grid, self.budget, self.strings, self.formats = grid, budget, strings, formats
        self.uncalculated = uncalculated
        self.columns = _Columns()
        self.row, self.column = 0, -1
        self.cell: Attributes = {}
        self.formula = self.phonetic = False

    def read(self, archive: Package, path: str) -> None:
        stream(archive.open(path), self.start, self.end, self.text)

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c" or tag == "si":
            self.cell, self.value, self.formula = attributes, "", False
        elif tag == "v" or tag == "t":
            is_repeat = tag == "v" and self.value
            self.listening = not self.phonetic and not is_repeat
        elif tag == "is":
            self.value = ""  # Some writers put the text in a `v` too, before this or after.
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), -1
            if self.row > limits.LINES:
                raise UnreadableFile(TOO_MANY_ROWS)
        elif tag == "f":
            self.formula = True
        elif tag == "rPh":
            self.phonetic = True
        elif tag == "mergeCell" and (merge := _MERGE.fullmatch(attributes.get("ref", ""))):
            self.budget.fill_down(self.grid, self.columns[merge[1]], int(merge[2]), int(merge[3]))

    def end(self, tag: str) -> None:
        self.listening = False
        if tag == "c":
            name = self.cell.get("r")
            self.column = self.columns[name.rstrip("0123456789")] if name else self.column + 1
            if self.value or self.formula:
                self.budget.put(self.grid, self.row, self.column, self.shown())
            else:
                self.budget.spend(1)
        elif tag == "si":
            self.budget.spend(1)
            self.strings.append(self.budget.text(_unescaped(self.value)))
        elif tag == "rPh":
            self.phonetic = False

    def shown(self) -> str:
        kind, value = self.cell.get("t", "n"), self.value
        if self.formula and ((not value and kind != "str") or (self.uncalculated and value == "0")):
            return UNSAVED
        if kind == "s":
            return self.strings[int(value)]
        if kind == "n" and value.strip():
            return self.formats.get(self.cell.get("s", "0"), number_cell)(float(value))
        if kind == "b":
            return "TRUE" if value in ("1", "true") else "FALSE"
        return value.removesuffix("Z").removesuffix("T00:00:00") if kind == "d" else _unescaped(value)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text
