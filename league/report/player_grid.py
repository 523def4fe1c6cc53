"""One page of the players' grid, ready to draw."""

from dataclasses import dataclass
from decimal import Decimal

from django.core.paginator import Page, Paginator

from league.records import DivisionRecord, ParticipantRecord
from league.records.fields import number_text
from league.records.missing_ratings import Filled, fill_values
from league.records.text import fold

VIEWS = {"overview": "Overview", "ratings": "Ratings by team", "choices": "Team choices"}
CELLS_PER_PAGE = 2600
ROWS_PER_PAGE = 100


@dataclass(frozen=True)
class GridColumn:
    key: str
    label: str
    numeric: bool = False


@dataclass(frozen=True)
class GridRow:
    """Each cell is its column, its text, and what stands in for it while it is blank."""

    participant: ParticipantRecord
    cells: list[tuple[GridColumn, str, str]]
    choices: str
    # Every team has its own rating, so a shared one would count for nothing.
    rated_by_all: bool


@dataclass(frozen=True)
class PlayerGrid:
    columns: list[GridColumn]
    rows: list[GridRow]
    page: Page
    filled: list[Filled]


def choices_text(division: DivisionRecord, participant: ParticipantRecord) -> str:
    """Best first, as in "Hawks, Owls = Foxes"."""
    tiers: dict[int, list[str]] = {}
    for team in division.teams:
        if team.key in participant.ranks:
            tiers.setdefault(participant.ranks[team.key], []).append(team.name)
    return ", ".join(" = ".join(tiers[rank]) for rank in sorted(tiers))


def build_grid(
    division: DivisionRecord, headers: list[str], view: str, search: str, unrated: bool, page: str
) -> PlayerGrid:
    _, filled = fill_values(division)
    stand_ins = {one.participant.key: one.value for one in filled}
    columns = _columns(division, headers, view)
    words = fold(search).split()
    shown = [
        one
        for one in division.participants
        if all(word in fold(f"{one.name} {one.source_id}") for word in words)
        and (not unrated or one.key in stand_ins)
    ]
    current = Paginator(shown, max(10, min(ROWS_PER_PAGE, CELLS_PER_PAGE // (len(columns) + 1)))).get_page(
        page
    )
    rows = [
        GridRow(
            one,
            [(column, *_cell(one, column.key, stand_ins.get(one.key))) for column in columns],
            choices_text(division, one) if view == "overview" else "",
            one.value is None and 0 < len(division.teams) == len(one.values),
        )
        for one in current
    ]
    return PlayerGrid(columns, rows, current, filled)


def _columns(division: DivisionRecord, headers: list[str], view: str) -> list[GridColumn]:
    if view == "choices":
        return [GridColumn(f"rank:{team.key}", team.name, True) for team in division.teams]
    if view == "ratings":
        own = [GridColumn(f"value:{team.key}", team.name, True) for team in division.teams]
        return [GridColumn("value", "Shared", True), *own]
    others = [GridColumn(f"column:{header}", header) for header in headers]
    return [GridColumn("value", "Rating", True), GridColumn("source_id", "ID"), *others]


def _cell(one: ParticipantRecord, key: str, stand_in: Decimal | None) -> tuple[str, str]:
    kind, _, part = key.partition(":")
    if kind == "source_id":
        return one.source_id, ""
    if kind == "column":
        return one.attributes.get(part, ""), ""
    if kind == "rank":
        return str(one.ranks.get(int(part), "")), ""
    if part:
        return number_text(one.values.get(int(part))), number_text(
            stand_in if one.value is None else one.value
        )
    if one.values and stand_in is None:
        return number_text(one.value), f"≈ {sum(one.values.values()) / len(one.values):.1f}"
    return number_text(one.value), number_text(stand_in)
