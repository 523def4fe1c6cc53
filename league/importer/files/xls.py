"""Excel 97-2003 workbooks."""

import io
import re
from typing import Any

from league.importer.files.cells import (
    CellLimits,
    Grid,
    date_cell,
    is_percent_format,
    number_cell,
    percent_cell,
)

_LAST_DAY = 2_900_000  # Excel counts days from 1900, and Python's dates end soon after this one.


def read_xls(data: bytes, budget: CellLimits) -> list[Grid]:
    import xlrd

    grids = []
    with xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), on_demand=True, ragged_rows=True, formatting_info=True
    ) as book:
        for index in range(book.nsheets):
            sheet = book.sheet_by_index(index)
            grid = budget.grid(sheet.name, hidden=bool(sheet.visibility))
            for row in range(sheet.nrows):
                budget.add_row(grid, row + 1, [_shown(cell, book) for cell in sheet.row(row)])
            for top, below, column, _ in sheet.merged_cells:
                budget.fill_down(grid, column, top + 1, below)
            book.unload_sheet(index)
            grids.append(grid)
    return grids


def _shown(cell: Any, book: Any) -> str:
    import xlrd

    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < _LAST_DAY:
        return date_cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        code = (style.format_str or "") if style else ""
        if is_percent_format(code):
            return percent_cell(float(cell.value))
        number = number_cell(float(cell.value))
        return number.zfill(len(code)) if re.fullmatch("00+", code) else number
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#ERROR!"))
    return str(cell.value)
