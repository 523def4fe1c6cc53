"""Workbooks as other programs pack them, and our parser held to openpyxl on drawn ones."""

import io
import random
import re
import zipfile
from datetime import date, datetime, timedelta
from itertools import product

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from league.importer.common.findings import Log
from league.importer.files.cells import CellLimits
from league.importer.files.open import read_grids
from tests.league.importer.fixtures import EXPECTED, TABLE, ods_bytes, read, said, source, summary, xlsx_bytes


def repacked(data, rename=str, change=lambda name, body: body):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            member = zipfile.ZipInfo()
            member.filename = rename(name)
            new.writestr(member, change(name, old.read(name).decode()))
    return packed.getvalue()


def cells(data):
    grids = read_grids(source(data), CellLimits(), Log())
    return {
        (grid.name, number, place): cell
        for grid in grids
        for number, row in grid.rows.items()
        for place, cell in enumerate(row, 1)
        if cell
    }


@pytest.mark.parametrize(
    ("rename", "change"),
    [
        (lambda name: name.removeprefix("xl/"), lambda name, body: body.replace("xl/", "")),
        (lambda name: name.replace("xl/", "a b/"), lambda name, body: body.replace("xl/", "a%20b/")),
        (lambda name: name.replace("/", "\\"), lambda name, body: body),
        (str.upper, lambda name, body: body),
        (str, lambda name, body: re.sub(r"<Relationship [^>]*sharedStrings[^>]*>", "", body)),
        (str, lambda name, body: body.replace("schemas.openxmlformats.org", "purl.oclc.org/ooxml")),
    ],
)
def test_parts_are_found_wherever_the_relationships_lead(rename, change):
    assert summary(read(repacked(xlsx_bytes({"Players": TABLE}), rename, change))) == EXPECTED


def with_cell(xml, styles=lambda body: body):
    def change(name, body):
        return re.sub('<c r="A1".*?</c>', xml, styles(body) if name.endswith("styles.xml") else body)

    return cells(repacked(xlsx_bytes({"S": [[1]]}), change=change))["S", 1, 1]


@pytest.mark.parametrize("inside", ["<v>7</v><is><t>7</t></is>", "<is><t>7</t></is><v>7</v>", "<v>7</v>"])
def test_an_inline_string_is_read_once(inside):
    assert with_cell(f'<c r="A1" t="inlineStr">{inside}</c>') == "7"


@pytest.mark.parametrize("number", [27, 31, 36, 55, 58])
def test_east_asian_built_in_formats_are_dates(number):
    dated = with_cell(
        '<c r="A1"><v>42371</v></c>', lambda body: body.replace('numFmtId="0"', f'numFmtId="{number}"')
    )
    assert dated == "2016-01-02"


@pytest.mark.parametrize(
    ("code", "shown"), [("0\\%", "85"), ('0"%"', "85"), ("0%", "8500%"), ("0% ;-0%", "8500%")]
)
def test_only_a_true_percent_sign_multiplies(code, shown):
    data = xlsx_bytes({"S": [[85]]}, lambda book: setattr(book["S"]["A1"], "number_format", code))
    assert cells(data)["S", 1, 1] == shown


@pytest.mark.parametrize(
    ("attributes", "inside", "shown"),
    [
        (
            'table:formula="of:=1/0" office:value-type="float" office:value="0"',
            "<text:p>#DIV/0!</text:p>",
            "#DIV/0!",
        ),
        ('office:value-type="boolean" office:boolean-value="false"', "<text:p>FAUX</text:p>", "FALSE"),
        (
            "",
            "<frame><text-box><text:p>Note</text:p></text-box></frame><text:p>A<text:span>da</text:span></text:p>",
            "Ada",
        ),
    ],
)
def test_an_opendocument_cell_is_its_value(attributes, inside, shown):
    def change(name, body):
        cell = f"<table:table-cell {attributes}>{inside}</table:table-cell>"
        return re.sub("<table:table-cell.*?</table:table-cell>", cell, body, count=1)

    assert cells(repacked(ods_bytes({"S": [["x", "y"]]}), change=change)) == {
        ("S", 1, 1): shown,
        ("S", 1, 2): "y",
    }


def test_a_column_past_the_last_is_refused_and_a_form_with_no_answers_says_so():
    header = ["Player", *(f"Q{number}" for number in range(2000))]
    for data in (",".join(header) + "\nAda", xlsx_bytes({"S": [header, ["Ada"]]})):
        assert "more than 2,000 columns" in said(read(data))
    hide = lambda book: setattr(book["Lists"], "sheet_state", "hidden")  # noqa: E731
    assert "no rows below the header" in said(
        read(xlsx_bytes({"Form": [["Player"]], "Lists": ["x", "y"]}, hide))
    )


@pytest.mark.parametrize(("name", "encoding"), [("雷虎", "gb18030"), ("김민", "cp949"), ("Яна", "cp1251")])
def test_a_short_name_in_another_alphabet_is_asked_about(name, encoding):
    (question,) = read(f"Player,Rating\n{name},9\nBo,7".encode(encoding)).questions
    assert name in dict(question.options)[encoding]


def drawn_value(draw):
    text = "".join(draw.choices("abc 01<&>\"'é山_x", k=draw.randint(1, 8))).replace("_x0", "x").strip()
    return draw.choice(
        [
            None,
            " ".join(text.split()) or "a",
            CellRichText("Ada", TextBlock(InlineFont(b=True), "Gill")),
            draw.randint(-(10**12), 10**12),
            round(draw.uniform(-1000, 1000), draw.randint(1, 9)),
            draw.random() < 0.5,
            "#N/A",
            date(1950, 1, 1) + timedelta(days=draw.randint(0, 30_000)),
            datetime(2020, 1, 1, 0, 0, 1) + timedelta(minutes=draw.randint(0, 10**6)),
        ]
    )


def means_the_same(text, value):
    if isinstance(value, bool):
        return text == str(value).upper()
    if isinstance(value, datetime):
        return datetime.fromisoformat(text) == value
    if isinstance(value, date):
        return text == value.isoformat()
    return float(text) == pytest.approx(value, rel=1e-14) if isinstance(value, int | float) else text == value


@pytest.mark.parametrize("seed", range(25))
def test_drawn_workbooks_read_as_openpyxl_reads_them(seed):
    draw, file = random.Random(seed), io.BytesIO()
    book = openpyxl.Workbook(iso_dates=draw.random() < 0.3)
    if draw.random() < 0.3:
        book.epoch = CALENDAR_MAC_1904
    for sheet in [book.active, *(book.create_sheet(f"É {number}") for number in range(draw.randint(0, 2)))]:
        for row, column in draw.sample([*product(range(1, 41), [*range(1, 30), 700])], 60):
            cell = sheet.cell(row, column, drawn_value(draw))
            if type(cell.value) in (int, float):
                cell.number_format = draw.choice(
                    ["General", "0.00", "#,##0", '0 "days"', "0\\%", "[Red]0", "@"]
                )
    book.save(file)
    theirs = {
        (sheet.title, cell.row, cell.column): cell.value
        for sheet in openpyxl.load_workbook(file)
        for cell in sheet._cells.values()
        if cell.value is not None
    }
    ours = cells(file.getvalue())
    assert ours.keys() == theirs.keys()
    assert [(ours[at], value) for at, value in theirs.items() if not means_the_same(ours[at], value)] == []
