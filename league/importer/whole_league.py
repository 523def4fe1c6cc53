"""The one importer, for the browser and the command line: files in, a league's record out."""

from collections.abc import Iterable, Mapping, Sequence

from league.english import listing
from league.importer.columns import decide as columns
from league.importer.columns.evidence import Scene
from league.importer.columns.sheet_kind import take_up_keyed_sheets
from league.importer.common import header_words, roles
from league.importer.common.existing_league import Known
from league.importer.common.findings import Answer, Log, UnreadableFile
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import mentions, plain_words, quoted
from league.importer.details.choices import read_choices
from league.importer.details.families import Families
from league.importer.details.last_season import carry_over
from league.importer.details.player_rules import PlayerRequests, read_team_rules
from league.importer.details.raters import check_raters
from league.importer.details.ratings import (
    keep_skills,
    read_marks,
    report_missing,
    report_still_unrated,
    set_ratings,
    turn_reversed,
)
from league.importer.details.rules_sheet import ColumnRules
from league.importer.details.volunteers import read_volunteers
from league.importer.files.open import Source
from league.importer.load_sheets import check_cells, load_sheets
from league.importer.players.divisions import Divisions, name_divisions_after_sheets
from league.importer.players.duplicates import group_rows
from league.importer.players.join import People
from league.importer.players.main_list import joining_order
from league.importer.players.rows import Row, read_rows
from league.importer.result import ImportedLeague
from league.importer.tables.corrections import Overrides
from league.importer.tables.table import Sheet
from league.importer.teams.lineups import Teams
from league.importer.teams.mentions import (
    MatchedRow,
    by_part_of_name,
    count_mentions,
    current_teams,
    find_rating_teams,
    names_in_cells,
)
from league.importer.teams.split_cell import TeamCells, whole_names
from league.importer.teams.teams_sheet import ListedTeam, read_team_lists
from league.records import LeagueRecord, RuleKind

TeamCounts = int | Mapping[str, int] | None


def read_league(
    sources: Sequence[Source],
    *,
    teams: Source | TeamCounts = None,
    overrides: Mapping[str, str] | None = None,
    answers: Mapping[str, str] | None = None,
    spread: Iterable[str] = (),
    even: Iterable[str] = (),
    group: Iterable[str] = (),
    known: Known | None = None,
    strict: bool = True,
) -> ImportedLeague:
    """Read the files as one league. Bad input never raises: it is in the findings, and `ok` is False.

    `teams` is a file that lists them, or their number: for every division, or by division name.
    `answers` has an `Answer`'s value by question id. `known` is the league that the files are added to.
    Unless `strict`, a correction or a number of teams that no longer fits the files is passed over.
    """
    known = known or Known()
    log = Log(answers or {}, known.answers)
    reading = ImportedLeague([], [])
    chosen = Overrides(overrides or {}, known.remembered, log, known.by_sheet)
    reading.settings = chosen.settings
    try:
        players = [player.name for division in known.league.divisions for player in division.participants]
        teams_file = teams if isinstance(teams, Source) else None
        reading.sheets = load_sheets(sources, teams_file, players, chosen, log)
        counts = None if isinstance(teams, Source) else teams
        by_kind = {RuleKind.SPREAD: spread, RuleKind.EVEN: even, RuleKind.GROUP: group}
        named = [(kind, column) for kind in by_kind for column in by_kind[kind]]
        _Reader(reading, known, chosen, log, strict).read(counts, named)
    except UnreadableFile as error:
        log.error(str(error))
    reading.findings, reading.questions = log.findings, list(log.asked.values())
    return reading


class _Reader:
    """Runs the stages after loading: the rest of columns, then players, teams and details."""

    def __init__(
        self, reading: ImportedLeague, known: Known, overrides: Overrides, log: Log, strict: bool
    ) -> None:
        self.reading, self.known, self.overrides, self.log = reading, known, overrides, log
        self.sheets = [sheet for sheet in reading.sheets if sheet.has_players]
        self.divisions = Divisions(known)
        self.people = People(known, self.divisions, log)
        self.teams = Teams(known, self.divisions, log)
        self.scene = Scene(log, overrides, reading.sheets, known.league)
        columns.decide(reading.sheets, columns.HEADERS, self.scene)
        self.strict = strict and not log.failed

    def used_for(self, use: SheetKind) -> list[Sheet]:
        return [sheet for sheet in self.reading.sheets if sheet.use == use]

    def read(self, counts: TeamCounts, named: list[tuple[RuleKind, str]]) -> None:
        held = self.known.league.columns
        headers = [column.header for sheet in self.sheets for column in sheet.columns]
        rules = ColumnRules(self.used_for(SheetKind.RULES), named, [*headers, *held], self.log)
        self.scene.kept, self.scene.evened, self.scene.meant = rules.headers, rules.evened, rules.meant
        self.find_players()
        listed = read_team_lists(self.used_for(SheetKind.TEAMS), self.log)
        split = self.finish_mapping(listed)
        entries = self.join_players()
        self.make_teams(entries, listed, counts, split)
        families = Families(self.sheets, self.log)
        self.read_details(entries, split, rules.evened, families)
        self.read_families(entries, families)
        stored = [column.header for sheet in self.sheets for column in sheet.having(*roles.KEPT)]
        kept = list(dict.fromkeys([*stored, *families.meanings]))
        self.reading.skills = [header for header in self.reading.skills if header not in kept]
        kept += self.reading.skills
        rules.apply(self.divisions, [*kept, *held])
        for division in self.divisions.records:
            division.rules = list(dict.fromkeys(division.rules))
        self.reading.league = LeagueRecord(self.divisions.records, kept)
        self.report()

    def find_players(self) -> None:
        """Settle the roles that do not depend on the teams' names."""
        columns.decide(self.reading.sheets, columns.OWN_SHEET, self.scene)
        columns.decide(
            list(take_up_keyed_sheets(self.scene)), columns.HEADERS + columns.OWN_SHEET, self.scene
        )
        self.sheets = [sheet for sheet in self.reading.sheets if sheet.has_players]
        columns.decide(self.sheets, columns.WHO, self.scene)
        columns.decide(self.sheets, columns.RATINGS_AND_REQUESTS, self.scene)

    def finish_mapping(self, listed: list[ListedTeam]) -> TeamCells:
        """Settle the roles that depend on the teams' names, and return what splits cells into those names."""
        teams = [(team.name, team.record.coach) for team in listed]
        teams += [(team.name, team.coach) for division in self.divisions.records for team in division.teams]
        whole = [name for name, _ in teams]
        whole += [column.team for sheet in self.sheets for column in sheet.having(*roles.PER_TEAM)]
        whole += [column.header for sheet in self.sheets if sheet.turned for column in sheet.columns[1:]]
        split = TeamCells([*whole, *whole_names(self.sheets, whole, self.log)])
        names = {name: name for name in names_in_cells(self.sheets, split)}
        names |= {plain_words(name): name for name in [*self.known.team_aliases.values(), *whole]}
        coaches = {plain_words(coach): name for name, coach in teams if coach}
        self.scene.teams, self.scene.coaches = names, coaches
        # A grid of preferences shows what it is by its numbers, and so names the teams for a grid of ratings.
        for sheet in sorted(
            self.sheets, key=lambda sheet: mentions(plain_words(sheet.title), header_words.RATING)
        ):
            columns.decide([sheet], columns.THE_REST, self.scene)
            names |= {plain_words(column.team): column.team for column in sheet.having(*roles.PER_TEAM)}
        find_rating_teams(self.sheets, by_part_of_name(coaches) | coaches | names, self.log)
        for sheet in self.reading.sheets:
            check_cells(sheet, self.log)
        self.sheets = [sheet for sheet in self.sheets if sheet.having(*roles.IDENTITY)]
        return split

    def join_players(self) -> dict[Sheet, list[MatchedRow]]:
        """Make one list of players from all the sheets, and return each sheet's rows of those who play."""
        columns.decide(self.sheets, columns.LAST, self.scene)
        rows = {sheet: read_rows(sheet, self.log) for sheet in joining_order(self.sheets)}
        name_divisions_after_sheets(rows, self.divisions, bool(self.people.everyone), self.log)
        self.adopt_division([row for group in rows.values() for row in group])
        for sheet, group in rows.items():
            self.people.join(sheet, group_rows(sheet, group, self.log))
        self.people.place_the_rest()
        self.reading.people = [person for person in self.people.everyone if person.rows]
        for person in self.reading.people:
            if person.division and not person.out:
                person.division.participants.append(person.record)
        entries = {sheet: self.entries(group) for sheet, group in rows.items()}
        for sheet, used in entries.items():
            sheet.keep_only({row.index for row, _, _ in used})
        return entries

    def adopt_division(self, rows: list[Row]) -> None:
        """Files that name one division, read into a league that has none, may hold its players or others."""
        names = {row.division for row in rows if row.division}
        if self.divisions.could_adopt(names):
            strangers = self.people.everyone and not any(
                self.people.directory.find(row.label) for row in rows
            )
            text = (
                f"These players are all in {quoted(min(names))}. Do they play with the league's "
                "other players?"
            )
            options = [
                Answer("with", "Yes, on the same teams"),
                Answer("apart", "No, make it a division of its own"),
            ]
            if (
                not strangers
                or self.log.ask(("adopt", min(names)), text, options, rows[0].place(), "with") == "with"
            ):
                self.divisions.adopt(names)

    def entries(self, rows: list[Row]) -> list[MatchedRow]:
        people = ((row, self.people.of_row.get(row)) for row in rows)
        return [
            MatchedRow(row, person, self.teams.of(person.division))
            for row, person in people
            if person and person.division and not person.out
        ]

    def make_teams(
        self,
        entries: dict[Sheet, list[MatchedRow]],
        listed: list[ListedTeam],
        counts: TeamCounts,
        split: TeamCells,
    ) -> None:
        """Give each division its teams: those listed, those that rows name, then up to the number given."""
        open_ended = not any(
            sheet.having(ColumnRole.CHOICE, *roles.PER_TEAM) or sheet.team for sheet in entries
        )
        has_teams = any(division.teams for division in self.divisions.records)
        named = bool(listed or counts or not open_ended or has_teams)
        for sheet, rows in entries.items():
            columns.weigh(sheet, current_teams(sheet, rows, named), self.log)
            count_mentions(sheet, rows, split, len(self.divisions.records) == 1)
        self.teams.take_list(listed)
        self.reading.described = self.teams.described
        numbers = self.team_numbers(counts)
        peopled = {division.name for division in self.known.league.divisions if division.participants}
        for division in self.divisions.records:
            lineup = self.teams.of(division)
            self.teams.take_mentions(lineup)
            is_new = division.participants and division.name not in peopled
            if is_new and not lineup.listed and (open_ended or not division.teams):
                self.reading.countable.append(division.name)
            self.teams.take_number(lineup, numbers.get(division.name))

    def team_numbers(self, counts: TeamCounts) -> dict[str, int]:
        if isinstance(counts, int):
            return {division.name: counts for division in self.divisions.records if division.participants}
        numbers = {}
        for name, number in (counts or {}).items():
            if division := self.divisions.find(name):
                numbers[division.name] = number
            elif self.strict:
                those = listing(record.name for record in self.divisions.records) or "not named"
                self.log.error(f"There is no division called {quoted(name)}. The divisions are {those}.")
        return numbers

    def read_details(
        self, entries: dict[Sheet, list[MatchedRow]], split: TeamCells, evened: set[str], families: Families
    ) -> None:
        even_out = plain_words(self.overrides.setting("@even-out") or "no")
        self.reading.evened = even_out in ("yes", "true", "on", "1")
        marks = read_marks(entries, self.log)
        self.reading.skills = keep_skills(marks, evened)
        turn_reversed(marks)
        check_raters(marks, self.log)
        self.reading.several_raters = set_ratings(marks, self.reading.evened, self.log)
        requests = PlayerRequests(self.people, self.known.settled, families, self.log)
        for sheet, rows in entries.items():
            read_choices(sheet, rows, split, families, self.log)
            self.reading.requests += [
                *read_team_rules(sheet, rows, split, self.log),
                *requests.read(sheet, rows),
            ]
        homes = {person.record.key: person.division for person in self.reading.people}
        for request in self.reading.requests:
            if (rule := request.rule) and (division := homes[request.participant]):
                division.rules.append(rule)

    def read_families(self, entries: dict[Sheet, list[MatchedRow]], families: Families) -> None:
        for sheet, rows in entries.items():
            families.find_households(sheet, rows)
        for sheet in self.used_for(SheetKind.VOLUNTEERS):
            children = read_volunteers(sheet, self.people, self.teams, families, self.log)
            for child in dict.fromkeys(children):
                if child.division and not child.rows and child not in self.reading.people:
                    self.reading.people.append(child)
                    child.division.participants.append(child.record)
        carry_over(self.reading.people, self.known.last_season, families, self.log)
        families.leave_out_medical_notes(self.reading.people)
        self.reading.meanings = families.meanings
        for division in self.divisions.records:
            division.meanings = division.meanings | families.meanings

    def report(self) -> None:
        """Say what is wrong with the files as a whole, and who is unrated."""
        divisions = self.reading.league.divisions
        if self.strict:
            self.overrides.report_unused()
        if all(sheet.use == SheetKind.SKIP for sheet in self.reading.sheets) and not self.log.failed:
            self.log.error("Nothing in these files is used, so there is nothing to import.")
        if any(division.participants for division in self.known.league.divisions):
            report_still_unrated(self.people.everyone, self.known.withdrawn, self.log)
            return
        people = [person for person in self.reading.people if not person.out]
        if not people and not self.log.failed and not self.known.league.divisions:
            self.log.error("There are no players in these files.")
        rows = {person.record.key: person.rows[0].place() for person in people if person.rows}
        rated = any(person.record.value is not None or person.record.values for person in people)
        for division in divisions:
            report_missing(division, rows, rated, self.log)
            if division.teams and people and not division.participants:
                self.log.warn(f"{quoted(division.name)} has teams but no players. Check its spelling.")
