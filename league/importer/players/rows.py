"""Which rows of a sheet stand for players, and who they say they are."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from league.english import count, listing
from league.importer.columns.identity import LIST_NUMBER
from league.importer.common import leanings, roles
from league.importer.common.findings import Answer, Log, Place, Topic
from league.importer.common.header_guess import words_in_header
from league.importer.common.roles import ColumnRole
from league.importer.common.text import means_nothing, mentions, one_line, plain_words, quoted
from league.importer.tables.table import Column, Sheet
from league.importer.tables.total_rows import (
    FOOTER,
    HEADING,
    HEADING_LENGTH,
    SUMMARY,
    is_footer,
    is_heading,
    unguarded,
)
from league.records.fields import NAME_LENGTH

_OUT = (
    "wait ?list\\w*|waiting|cancel\\w*|withdr[ae]w\\w*|refund\\w*|dropped|inactive|declined"
    "|removed|deleted|rejected"
    "|not (attending|playing|coming|participating)|coach|manager|volunteer|staff|parent"
)
_IN = (
    "active|registered|confirmed|complete\\w*|approved|accepted|enrolled|attending|playing|paid"
    "|player|rostered"
)
_NEARBY_ROWS = 200  # Subtotals come again within this many rows.
_MOST_STATUSES = 12  # With more different answers, the column is free text, and not each is asked about.


@dataclass(eq=False)
class Row:
    """A row that names a player. `out` is the status that keeps her from playing, if there is one."""

    sheet: Sheet
    index: int
    name: str
    first_name: str = ""
    last_name: str = ""
    source_id: str = ""
    division: str = ""
    out: str = ""

    @property
    def label(self) -> str:
        return self.name or self.source_id

    @property
    def number(self) -> int:
        return self.sheet.numbers[self.index]

    def place(self, column: Column | None = None) -> Place:
        return self.sheet.place(self.index, column)


def read_rows(sheet: Sheet, log: Log, players: Collection[str] = ()) -> list[Row]:
    """Read the rows that name players, and report the headings, totals and nameless rows passed over.

    `players` has the folded names that are known to be players, whatever else they look like.
    """
    halves = (map(one_line, sheet.cells(role)) for role in (ColumnRole.FIRST_NAME, ColumnRole.LAST_NAME))
    rows, nameless, section = [], [], ""
    for index, ((name, source_id, division), first, last) in enumerate(
        zip(sheet.people(), *halves, strict=True)
    ):
        name = name if sheet.header_row else LIST_NUMBER.sub("", name)
        source_id = "" if source_id in ("-", "N/A", "n/a", "#N/A") else source_id
        is_name = name != unguarded(name) or bool(players and plain_words(name) in players)
        row = Row(
            sheet, index, unguarded(name), first, last, source_id, sheet.division or division or section
        )
        lead = next((column.cells[index] for column in sheet.columns if column.cells[index]), "")
        heading = not sheet.having(ColumnRole.DIVISION) and is_heading(lead)
        if not is_name and (heading or is_footer(lead)) and _is_alone(sheet, index):
            section = one_line(lead) if heading else section
            log.note(
                f"Read {quoted(lead)} as {'a division' if heading else 'a footer'}, not a player.",
                row.place(),
                Topic.SKIPPED,
            )
        elif not is_name and _is_summary(row, lead, log):
            log.note(f"Skipped the summary row {quoted(name or lead)}.", row.place(), Topic.SKIPPED)
        elif not name and (not source_id or sheet.having(*roles.NAMES)) and _is_filler(sheet, index):
            log.warn("Skipped a row with no name.", row.place(), Topic.SKIPPED)
        elif not row.label:
            nameless.append(("This row has no player's name.", row.place(sheet.having(*roles.IDENTITY)[0])))
        elif max(map(len, (row.name, first, last, source_id, row.division))) > NAME_LENGTH:
            log.error(f"A name or ID here is longer than {NAME_LENGTH} characters.", row.place())
        else:
            rows.append(row)
    log.faults(nameless, "Leave those rows out", sheet.place())
    for column in sheet.having(ColumnRole.STATUS):
        _read_status(rows, column, log)
    return rows


def _is_summary(row: Row, lead: str, log: Log) -> bool:
    """Sum and Mean are names too. A summary has no ID or wishes, and it closes a block of rows."""
    sheet, index = row.sheet, row.index
    if not SUMMARY.fullmatch(plain_words(row.name or lead)) or (row.name and row.source_id not in ("", lead)):
        return False
    if not row.name.isalpha():
        return True
    wishes = sheet.having(ColumnRole.CHOICE, *roles.RULES)
    if any(re.search(r"[^\W\d]", column.cells[index]) for column in wishes):
        return False
    ends_block = index + 1 == len(sheet.numbers) or sheet.numbers[index + 1] != row.number + 1
    if ends_block or sheet.having(ColumnRole.DIVISION, ColumnRole.TEAM):
        return True
    after = plain_words(next((column.cells[index + 1] for column in sheet.having(*roles.NAMES)), ""))
    if not after or any(pattern.fullmatch(after[:HEADING_LENGTH]) for pattern in (SUMMARY, FOOTER, HEADING)):
        return True
    options = [Answer("player", "A player"), Answer("summary", "A summary: skip the row")]
    text = f"Is {quoted(row.name)} a player, or a summary of other rows?"
    nearby = slice(max(0, index - _NEARBY_ROWS), index + _NEARBY_ROWS)
    is_repeated = sum(column.cells[nearby].count(row.name) for column in sheet.having(*roles.NAMES)) > 1
    usual = "summary" if is_repeated or index == 0 else "player"
    return (
        log.ask(("summary", sheet.label, plain_words(row.name)), text, options, row.place(), usual)
        == "summary"
    )


def _is_alone(sheet: Sheet, index: int) -> bool:
    return sum(bool(column.cells[index]) for column in sheet.columns) == 1


def _is_filler(sheet: Sheet, index: int) -> bool:
    """Whether the row has no rating, choice or rule, as a row of units or of prepared numbers has none."""
    used = sheet.having(*roles.RATINGS, *roles.PREFERENCES, *roles.RULES)
    return all(
        means_nothing(column.cells[index]) or re.fullmatch(r"\(.*\)", column.cells[index]) for column in used
    )


def _read_status(rows: list[Row], column: Column, log: Log) -> None:
    """Ask about each status that may mean not playing, such as a waitlist, and mark those rows as out."""
    by_status = defaultdict(list)
    for row in rows:
        by_status[plain_words(column.cells[row.index])].append(row)
    blank = by_status.pop("", None)
    header = words_in_header(column.header)
    yes, no = f"^({leanings.YES})\\b", f"^({leanings.NO})\\b"
    stays, leaves = (no, yes) if mentions(header, f"{_OUT}|{leanings.ABSENCE}") else (yes, no)
    if blank and stays == yes and by_status and all(re.match(yes, status) for status in by_status):
        by_status[""] = blank  # Some are ticked, so the others may not be playing.
    for status, group in by_status.items():
        is_out = mentions(status, _OUT) or bool(re.match(leaves, status))
        if not is_out and (
            mentions(status, _IN) or re.match(stays, status) or len(by_status) > _MOST_STATUSES
        ):
            continue
        cell = one_line(column.cells[group[0].index]) or "blank"
        text = (
            f"{quoted(column.header)} is {quoted(cell)} for {count(len(group), 'player')}. Put them on teams?"
        )
        options = [Answer("in", "Yes, include them"), Answer("out", "No, leave them out")]
        place = group[0].sheet.place(None, column)
        if log.ask(("status", header, status), text, options, place, "out" if is_out else "in") == "out":
            for row in group:
                row.out = cell
            names = listing(f"{row.label} (row {row.number})" for row in group)
            log.warn(f"Left out as {quoted(cell)}: {names}.", place)
