"""Reading the Teams sheet: each team's name, division, coaches, practice, colour, sizes and weight."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from league.importer.common.findings import Log, Place
from league.importer.common.roles import ColumnRole
from league.importer.common.text import one_line, quoted
from league.importer.players.divisions import division_key
from league.importer.tables.numbers import read_numbers, share_numeric
from league.importer.tables.table import Sheet
from league.importer.tables.total_rows import stands_for_no_team, unguarded
from league.records import TeamRecord
from league.records.fields import NAME_LENGTH

# With more unused columns of numbers than this, among the first so many, it may be a grid of ratings.
_FEW_NUMBER_COLUMNS, _SEARCHED_COLUMNS = 3, 20

_TEXTS = (
    ColumnRole.TEAM,
    ColumnRole.DIVISION,
    ColumnRole.COACH,
    ColumnRole.ASSISTANT,
    ColumnRole.COACH_EMAIL,
    ColumnRole.PRACTICE,
    ColumnRole.COLOUR,
)


@dataclass(frozen=True)
class ListedTeam:
    """Its `record` has no key yet."""

    division: str
    place: Place
    record: TeamRecord = field(compare=False)

    @property
    def name(self) -> str:
        return self.record.name


def read_team_lists(sheets: list[Sheet], log: Log) -> list[ListedTeam]:
    teams: dict[tuple[str, str], ListedTeam] = {}
    for sheet in sheets:
        unused = sheet.having(ColumnRole.IGNORE)[:_SEARCHED_COLUMNS]
        if sum(share_numeric(column) == 1 for column in unused) > _FEW_NUMBER_COLUMNS:
            log.warn("Read as a list of teams. Its other columns of numbers were not used.", sheet.place())
        for team in _read(sheet, log):
            first = teams.setdefault((division_key(team.division), team.name.casefold()), team)
            if replace(first.record, name=team.name) != team.record:
                log.error(f"{quoted(team.name)} is listed twice, with different details.", team.place)
            elif first is not team and first.place.file == team.place.file:
                log.warn(f"{quoted(team.name)} is listed twice. It counts as one team.", team.place)
    return list(teams.values())


def _read(sheet: Sheet, log: Log) -> list[ListedTeam]:
    sizes, weights = _numbers(sheet, ColumnRole.MAX_SIZE, log), _numbers(sheet, ColumnRole.WEIGHT, log)
    least, teams = _numbers(sheet, ColumnRole.MIN_SIZE, log), []
    for index in range(len(sheet.numbers)):
        texts = [_text(sheet, role, index) for role in _TEXTS]
        name, division, coach, assistants, emails, practice, colour = texts
        place, size = sheet.place(index), sizes[index]
        is_total = name.casefold().rstrip(":") in ("total", "totals", "sum") and _adds_up(sheet, index, sizes)
        is_placeholder, name = stands_for_no_team(name), unguarded(name)
        if is_total:
            log.note(f"Skipped the summary row {quoted(name)}.", place)
        elif is_placeholder:
            log.warn(f"{quoted(name)} was not read as a team. If it is one, put it in double quotes.", place)
        elif not name:
            log.warn("Skipped a row with no team's name.", place)
        elif max(map(len, texts)) > NAME_LENGTH:
            log.error(f"A name here is longer than {NAME_LENGTH} characters.", place)
        else:
            most, fewest = (None if number is None else int(number) for number in (size, least[index]))
            record = TeamRecord(
                0, name, coach, most, weights[index], assistants, emails, practice, fewest, colour
            )
            teams.append(ListedTeam(sheet.division or division, place, record))
    return teams


def _text(sheet: Sheet, role: ColumnRole, index: int) -> str:
    """Several columns may have the role, as a practice's day, time and place do."""
    cells = (one_line(column.cells[index]) for column in sheet.having(role))
    return (", " if role == ColumnRole.PRACTICE else "; ").join(filter(None, cells))


def _adds_up(sheet: Sheet, index: int, sizes: list[Decimal | None]) -> bool:
    """Whether the row's figures could be totals. Otherwise Total is a team's name."""
    if (size := sizes[index]) is None:
        return index > 0 and any(column.cells[index].isdecimal() for column in sheet.columns)
    return index > 0 and size > (sizes[index - 1] or 0)


def _numbers(sheet: Sheet, role: ColumnRole, log: Log) -> list[Decimal | None]:
    """Each row's size or weight, or None where it has none."""
    if not sheet.having(role):
        return [None] * len(sheet.numbers)
    column = sheet.having(role)[0]
    known = read_numbers(sheet, column, log, "number")
    numbers = [known.get(cell) for cell in column.cells]
    for index, number in enumerate(numbers):
        if number is not None and role != ColumnRole.WEIGHT and (number < 0 or number % 1):
            size = role.replace("-", " ")
            log.error(f"A {size} must be a whole number, 0 or more.", sheet.place(index, column))
        elif number is not None and role == ColumnRole.WEIGHT and number <= 0:
            log.error("A weight must be above 0.", sheet.place(index, column))
    return numbers
