"""One page of the players' grid, ready to draw."""

from dataclasses import dataclass
from decimal import Decimal

from django.core.paginator import Page, Paginator

from league.records import DivisionRecord, ParticipantRecord
from league.records.fields import number_text
from league.records.missing_ratings import Filled, fill_values
from league.records.text import fold

VIEWS = {"overview": "Overview", "ratings": "Ratings by team", "choices": "Team choices"}
# Every cell is an input, and a browser slows down with many. So a wide grid has fewer rows to a page.
CELLS_PER_PAGE = 2600
ROWS_PER_PAGE = 100
FEWEST_ROWS = 10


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
    """The player's team choices, best first, as in "Hawks, Owls = Foxes"."""
    tiers: dict[int, list[str]] = {}
    for team in division.teams:
        if team.key in participant.ranks:
            tiers.setdefault(participant.ranks[team.key], []).append(team.name)
    return ", ".join(" = ".join(tiers[rank]) for rank in sorted(tiers))


def build_grid(
    division: DivisionRecord, headers: list[str], view: str, search: str, unrated: bool, page: str
) -> PlayerGrid:
    """A page of the players who match `search`, or with `unrated` only those who lack a rating."""
    _, filled = fill_values(division)
    stand_ins = {rating.participant.key: rating.value for rating in filled}
    columns = _columns(division, headers, view)
    words = fold(search).split()
    shown = [
        player
        for player in division.participants
        if all(word in fold(f"{player.name} {player.source_id}") for word in words)
        and (not unrated or player.key in stand_ins)
    ]
    rows_that_fit = CELLS_PER_PAGE // (len(columns) + 1)  # The name is a cell too.
    current = Paginator(shown, max(FEWEST_ROWS, min(ROWS_PER_PAGE, rows_that_fit))).get_page(page)
    rows = [
        GridRow(
            player,
            [(column, *_cell(player, column.key, stand_ins.get(player.key))) for column in columns],
            choices=choices_text(division, player) if view == "overview" else "",
            rated_by_all=player.value is None and 0 < len(division.teams) == len(player.values),
        )
        for player in current
    ]
    return PlayerGrid(columns, rows, current, filled)


def _columns(division: DivisionRecord, headers: list[str], view: str) -> list[GridColumn]:
    if view == "choices":
        return [GridColumn(f"rank:{team.key}", team.name, numeric=True) for team in division.teams]
    if view == "ratings":
        own = [GridColumn(f"value:{team.key}", team.name, numeric=True) for team in division.teams]
        return [GridColumn("value", "Shared", numeric=True), *own]
    others = [GridColumn(f"column:{header}", header) for header in headers]
    return [GridColumn("value", "Rating", numeric=True), GridColumn("source_id", "ID"), *others]


def _cell(player: ParticipantRecord, key: str, stand_in: Decimal | None) -> tuple[str, str]:
    """The text of the player's cell in the column `key`, and what stands in for it while it is blank."""
    kind, _, part = key.partition(":")
    if kind == "source_id":
        return player.source_id, ""
    if kind == "column":
        return player.attributes.get(part, ""), ""
    if kind == "rank":
        return str(player.ranks.get(int(part), "")), ""
    if part:
        fallback = stand_in if player.value is None else player.value
        return number_text(player.values.get(int(part))), number_text(fallback)
    if player.values and stand_in is None:
        return number_text(player.value), f"≈ {sum(player.values.values()) / len(player.values):.1f}"
    return number_text(player.value), number_text(stand_in)
