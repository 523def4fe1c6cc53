"""Tables as the bytes of each format, and short ways to read them."""

import csv
import io

from league.importer import Source, read_league

TABLE = [
    ["Player", "Rating", "Choice 1", "Choice 2"],
    ["Céline Haas", 7.5, "Owls", "Hawks"],
    ["Bo D'Arcy", 3, "Hawks", "Foxes"],
    ["João Ekström", -1, "Foxes", "Owls"],
    ["Isla Fong", 10, "Owls", ""],
]
EXPECTED = [
    ("Céline Haas", "7.5", "Owls>Hawks"),
    ("Bo D'Arcy", "3", "Hawks>Foxes"),
    ("João Ekström", "-1", "Foxes>Owls"),
    ("Isla Fong", "10", "Owls"),
]


def csv_bytes(table, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(table)
    return text.getvalue().encode(encoding)


def xlsx_bytes(sheets, change=lambda book: None):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, table in sheets.items():
        sheet = book.create_sheet(name)
        for row in table:
            sheet.append([None if cell == "" else cell for cell in row])
    change(book)
    return _saved(book.save)


def xls_bytes(sheets):
    import xlwt

    book = xlwt.Workbook()
    for name, table in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(table):
            for column, cell in enumerate(row):
                sheet.write(number, column, cell)
    return _saved(book.save)


def ods_bytes(sheets):
    """With the million empty rows and thousand empty columns that LibreOffice writes."""
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import Table, TableCell, TableRow
    from odf.text import P

    book = OpenDocumentSpreadsheet()
    for name, table in sheets.items():
        sheet = Table(name=name)
        for row in table:
            sheet.addElement(line := TableRow())
            for cell in row:
                is_text = isinstance(cell, str)
                line.addElement(
                    box := TableCell(valuetype="string")
                    if is_text
                    else TableCell(valuetype="float", value=cell)
                )
                box.addElement(P(text=str(cell) if is_text else str(cell).replace(".", ",")))
            line.addElement(TableCell(numbercolumnsrepeated=16_000))
        sheet.addElement(line := TableRow(numberrowsrepeated=1_048_000))
        line.addElement(TableCell(numbercolumnsrepeated=16_384))
        book.spreadsheet.addElement(sheet)
    return _saved(book.write)


def _saved(save):
    file = io.BytesIO()
    save(file)
    return file.getvalue()


def source(content, name="players.csv"):
    return Source(name, content.encode() if isinstance(content, str) else content)


def read(*contents, **options):
    """Each content is text, bytes, or a pair of a file name and either."""
    sources = [
        source(content[1], content[0]) if isinstance(content, tuple) else source(content, f"file{place}.csv")
        for place, content in enumerate(contents, 1)
    ]
    return read_league(sources, **options)


def players(reading):
    assert reading.ok, reading.message_lines()
    return [player for division in reading.league.divisions for player in division.participants]


def choices(player, division):
    names = {team.key: team.name for team in division.teams}
    tiers = [
        sorted(names[key] for key in player.ranks if player.ranks[key] == rank)
        for rank in sorted(set(player.ranks.values()))
    ]
    return ">".join("=".join(tier) for tier in tiers)


def summary(reading):
    """Each player's name, shared rating and choices."""
    assert reading.ok, reading.message_lines()
    return [
        (player.name, "" if player.value is None else str(player.value), choices(player, division))
        for division in reading.league.divisions
        for player in division.participants
    ]


def ratings(reading):
    return [rating for _, rating, _ in summary(reading)]


def own_ratings(reading):
    teams = {team.key: team.name for division in reading.league.divisions for team in division.teams}
    return [{teams[key]: float(value) for key, value in player.values.items()} for player in players(reading)]


def team_names(reading):
    assert reading.ok, reading.message_lines()
    return [[team.name for team in division.teams] for division in reading.league.divisions]


def rules(league):
    names = {player.key: player.name for division in league.divisions for player in division.participants}
    teams = {team.key: team.name for division in league.divisions for team in division.teams}
    return {
        (
            rule.kind.value,
            names.get(rule.participant, rule.column),
            names.get(rule.other) or teams.get(rule.team) or rule.category,
        )
        for division in league.divisions
        for rule in division.rules
    }


def said(outcome):
    return "\n".join(outcome.message_lines())


def answer(outcome, about, value):
    """The answer to the one question whose text has `about` in it."""
    (question,) = [question for question in outcome.questions if about in question.text]
    return {question.id: value}
