"""For notebooks: leagues from files or DataFrames, and results as DataFrames that are indexed by name."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from typing import Any, Literal, TypeAlias

import pandas as pd

import allocation
from allocation import InvalidInstance
from allocation.exact import Number
from allocation.properties import SLOW
from league import importer
from league.importer.common.findings import ReadResult, unknown_answers
from league.importer.files.cells import CellLimits, date_cell, number_cell
from league.proposals.scripts import settle
from league.records import LeagueRecord
from league.records.problem import Problem, build_problem
from league.report import Review, conflict, result_notes
from league.solving.openings import with_open_teams
from league.solving.plan import Plan

Table: TypeAlias = str | PathLike[str] | pd.DataFrame


class NotRead(ValueError):
    """The tables have an error, or raise a question that needs an answer. The message lists them all."""


class ReadingWarning(UserWarning):
    """Something was assumed or left out while the tables were read."""


@dataclass(frozen=True)
class Rosters:
    """Rosters and what the checkers say of them.

    With several divisions, each index begins with the division.
    """

    reviews: list[Review]
    notes: list[str]

    @property
    def roster(self) -> pd.DataFrame:
        """A row for each player: `Team`, the `Rating` that this team gives, and which `Choice` it was."""
        return self._stacked(_roster)

    @property
    def badges(self) -> pd.DataFrame:
        """A row for each badge, by its key. `Holds` is missing where it is undecided."""
        return self._stacked(_badges)

    @property
    def envy(self) -> pd.DataFrame:
        """How much higher the row's team rates the column's roster than its own."""
        return self._stacked(_envy)

    @property
    def scorecard(self) -> pd.DataFrame:
        """A row for each team: its size, its total, and its figure for each aim."""
        return self._stacked(_scorecard)

    def _stacked(self, table: Callable[[Review], pd.DataFrame]) -> pd.DataFrame:
        tables = {review.problem.division.name: table(review) for review in self.reviews}
        return pd.concat(tables, names=["Division"]) if len(tables) > 1 else tables.popitem()[1]


@dataclass(frozen=True)
class LeagueTables:
    """A league that has been read. `columns` says how, with a row for each column of each table."""

    record: LeagueRecord
    columns: pd.DataFrame

    def allocate(
        self,
        method: str = "best",
        *,
        seed: int = 0,
        seconds: float | None = None,
        tolerance: Number | None = None,
        check_seconds: float = 5,
    ) -> Rosters:
        """Make teams in every division. Raises as `allocation.allocate` does, with names in the message."""
        reviews, notes = [], []
        for problem in _problems(self.record, totals_by_default=tolerance is not None):
            time = Plan().seconds(problem.division) if seconds is None else seconds
            try:
                problem = with_open_teams(problem, time)
                result = allocation.allocate(
                    problem.instance, method, seconds=time, seed=seed, tolerance=tolerance
                )
            except allocation.NoAllocation as error:
                if not error.conflict:
                    raise
                told = conflict(problem, error.conflict)
                raise allocation.NoAllocation(
                    " ".join([told.text, *map(str, told.rules)]), error.conflict
                ) from None
            slow = allocation.audit(problem.instance, result.teams, seconds=check_seconds, only=SLOW)
            fell_back = bool(result.search and result.search.fell_back)
            reviews.append(
                Review(
                    problem,
                    result.teams,
                    method,
                    slow,
                    result.proved,
                    fell_back,
                    None if tolerance is None else float(tolerance),
                )
            )
            notes += [reviews[-1].headline.text, *reviews[-1].remarks, *result_notes(problem, result)]
        return Rosters(reviews, notes)

    def audit(
        self, roster: Table | pd.Series, *, answers: Mapping[str, str] | None = None, check_seconds: float = 5
    ) -> Rosters:
        """Check a roster: a table with `Team` and `Player`, or a Series of teams by player."""
        table = roster.rename("Team").to_frame() if isinstance(roster, pd.Series) else roster
        reading = importer.read_roster(_source(table, "roster"), self.record, answers=answers)
        _check(reading, answers)
        reviews = []
        for problem in _problems(reading.league, in_use=set(reading.placed.values())):
            players = zip(problem.names, problem.division.participants, strict=True)
            if missing := [name for name, player in players if player.key not in reading.placed]:
                raise NotRead(f"These players are not on the roster: {', '.join(missing)}.")
            teams = problem.roster(reading.placed)
            slow = allocation.audit(problem.instance, teams, seconds=check_seconds, only=SLOW)
            reviews.append(Review(problem, teams, slow=slow))
        return Rosters(reviews, [review.headline.text for review in reviews])


def read(
    *tables: Table,
    ratings: pd.DataFrame | pd.Series | None = None,
    ranks: pd.DataFrame | None = None,
    teams: Table | int | Mapping[str, int] | list[str] | None = None,
    spread: Iterable[str] = (),
    even: Iterable[str] = (),
    group: Iterable[str] = (),
    strength: Literal["line-ups", "totals"] | None = None,
    requests: Literal["all", "mutual"] | None = None,
    columns: Mapping[str, str] | None = None,
    answers: Mapping[str, str] | None = None,
) -> LeagueTables:
    """Read a league as an upload is read.

    `ratings` and `ranks` have a row for each player, a column for each team.

    Raises `NotRead`, and warns with `ReadingWarning` of whatever the pages would show.
    """
    sources = [_source(table, f"table {place}") for place, table in enumerate(tables, 1)]
    grids = [_headed(grid, word) for word, grid in (("Rating", ratings), ("Rank", ranks)) if grid is not None]
    if (
        len(grids) > 1
        and not grids[0].index.equals(grids[1].index)
        and any(grid.index.has_duplicates for grid in grids)
    ):
        raise NotRead("With two players of one name, ratings and ranks need the same index.")
    if grids:
        sources.append(_source(pd.concat(grids, axis=1).rename_axis("Player"), "ratings and ranks"))
    if isinstance(teams, list):
        teams = pd.DataFrame({"Team": teams})
    reading = importer.read_league(
        sources,
        teams=teams if teams is None or isinstance(teams, int | Mapping) else _source(teams, "teams", "Team"),
        overrides=columns,
        answers=answers,
        spread=_listed(spread),
        even=_listed(even),
        group=_listed(group),
    )
    if reading.ok:
        proposed = settle(reading.league, answers or {})
        reading.findings += proposed.findings
        reading.questions += proposed.questions
    _check(reading, answers)
    divisions = [
        replace(division, strength=strength or division.strength, requests=requests or division.requests)
        for division in reading.league.divisions
    ]
    read_as = [
        (sheet.label, column.header, str(column.role), column.reason)
        for sheet in reading.sheets
        for column in sheet.columns
    ]
    return LeagueTables(
        replace(reading.league, divisions=divisions),
        pd.DataFrame(read_as, columns=["Table", "Column", "Role", "Why"]),
    )


def _listed(columns: Iterable[str]) -> list[str]:
    return [columns] if isinstance(columns, str) else list(columns)


def _headed(grid: pd.DataFrame | pd.Series, word: str) -> pd.DataFrame:
    return grid.to_frame(word) if isinstance(grid, pd.Series) else grid.add_prefix(f"{word}: ")


def _source(table: Table, name: str, index_name: str = "Player") -> importer.Source:
    if not isinstance(table, pd.DataFrame):
        try:
            return importer.Source.from_path(str(table))
        except importer.UnreadableFile as error:
            raise NotRead(str(error)) from None
    if any(table.index.names):
        table = table.reset_index(drop=set(table.index.names) <= set(table.columns))
    elif not pd.api.types.is_integer_dtype(table.index):
        table = table.rename_axis(index_name).reset_index(drop=index_name in table.columns)
    budget = CellLimits()
    grid = budget.grid()
    for number, row in enumerate([table.columns, *table.itertuples(index=False)], 1):
        budget.add_row(grid, number, list(map(_text, row)))
    return importer.Source(name, b"", [grid])


def _text(cell: Any) -> str:
    if isinstance(cell, list | tuple | set):
        return "; ".join(map(_text, cell))
    if pd.isna(cell):
        return ""
    return number_cell(cell) if isinstance(cell, float) else date_cell(cell)


def _check(reading: ReadResult, answers: Mapping[str, str] | None) -> None:
    lines = [str(finding) for finding in reading.findings if finding.level != "note"]
    for question in (question for question in reading.questions if question.open):
        lines.append(f"{'Needs an answer' if question.required else 'Question'}: {question.text}")
        for value, label in question.options:
            is_used = " (used for now)" if value == question.default else ""
            lines.append(f"    answers={{'{question.id}': '{value}'}}  {label}{is_used}")
    unknown = [f"No question has the id {key}." for key in unknown_answers(answers or {}, reading)]
    if unknown or not reading.ok:
        raise NotRead("\n".join([*unknown, *lines]))
    if lines:
        warnings.warn("\n".join(lines), ReadingWarning, stacklevel=3)


def _problems(
    league: LeagueRecord, *, totals_by_default: bool = False, in_use: set[int] | None = None
) -> list[Problem]:
    divisions = [division for division in league.divisions if division.participants]
    if not all(division.teams for division in divisions):
        raise InvalidInstance("The tables name no teams. Give their number or their names as `teams`.")
    return [
        build_problem(
            replace(division, strength=division.strength or "totals") if totals_by_default else division,
            in_use,
        )
        for division in divisions
    ]


def _roster(review: Review) -> pd.DataFrame:
    problem, instance = review.problem, review.problem.instance
    table = {
        "Team": [problem.team_names[team] for team in review.teams],
        "Rating": [
            float(instance.amount(instance.values[team, who])) for who, team in enumerate(review.teams)
        ],
        "Choice": pd.array([choice.place for choice in review.choices], dtype="Int64"),
    }
    return pd.DataFrame(table, index=pd.Index(problem.names, name="Player"))


def _badges(review: Review) -> pd.DataFrame:
    badges = review.badges
    table = {
        "Title": [badge.title for badge in badges],
        "Holds": pd.array([review.verdicts[badge.key].holds for badge in badges], dtype="boolean"),
        "Promised": [badge.promised for badge in badges],
        "Why not": [" ".join([badge.sentence, *badge.details]) for badge in badges],
    }
    return pd.DataFrame(table, index=pd.Index([badge.key for badge in badges], name="Badge"))


def _envy(review: Review) -> pd.DataFrame:
    names = review.problem.team_names
    cells = [[float(cell.envy) for cell in row.cells] for row in review.envy.rows]
    return pd.DataFrame(cells, index=pd.Index(names, name="Rated by"), columns=names)


def _scorecard(review: Review) -> pd.DataFrame:
    table: dict[str, Any] = {
        "Players": [bar.size for bar in review.strength],
        "Total": [float(bar.total) for bar in review.strength],
    }
    table |= {
        line.title: [line.value(team) for team in range(len(review.strength))] for line in review.scorecard
    }
    return pd.DataFrame(table, index=pd.Index(review.problem.team_names, name="Team"))
