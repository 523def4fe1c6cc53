"""Joining the sheets' rows into one list of players: by ID, else by name."""

import itertools
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace

from league.english import count, listing
from league.importer.common import limits, roles
from league.importer.common.existing_league import Known
from league.importer.common.findings import Answer, Log, Topic, UnreadableFile, picked, suggestions
from league.importer.common.roles import ColumnRole, SheetKind
from league.importer.common.text import digest, id_key, quoted
from league.importer.players.divisions import Divisions, division_key
from league.importer.players.main_list import is_same_report, shape, signature
from league.importer.players.name_lookup import MOST_SUGGESTIONS, Directory, name_words
from league.importer.players.rows import Row
from league.importer.tables.table import Column, Sheet
from league.records import DivisionRecord, ParticipantRecord

NO_DIVISION = "No division"
# A sheet with ratings or requests only adds to the players if at least this share of its rows are known.
_KNOWN_SHARE = 0.5
_DIVISION_DIGEST = 4  # Characters that stand for a division in an answer. Stored answers depend on it.


@dataclass(eq=False)
class Person:
    """A player while files are read, with the `rows` that mention her.

    `before` is the league's own record of her, if it has one.
    """

    record: ParticipantRecord
    division: DivisionRecord | None = None
    before: ParticipantRecord | None = None
    rows: list[Row] = field(default_factory=list)
    listed: bool = False  # Named by a list of players, whose spelling and division then stand.
    out: str = ""  # Why the player is left out, if so.

    @property
    def label(self) -> str:
        """The name, with what tells namesakes apart."""
        name, source_id = self.identity
        details = []
        if source_id and source_id != name:
            details.append(f"ID {source_id}")
        if self.division and self.division.name:
            details.append(self.division.name)
        if self.rows and not source_id:
            details.append(f"row {self.rows[0].number}")
        return f"{name} ({', '.join(details)})" if details else name

    @property
    def with_earlier_cells(self) -> ParticipantRecord:
        """With the kept columns that the league holds, where the files give none."""
        return replace(
            self.record, attributes=(self.before or self.record).attributes | self.record.attributes
        )

    @property
    def identity(self) -> tuple[str, str]:
        return self.record.name, self.record.source_id


class People:
    """Everyone seen so far. When `closed`, no row can add a player."""

    def __init__(self, known: Known, divisions: Divisions, log: Log, *, closed: bool = False) -> None:
        self._closed = closed
        self.everyone: list[Person] = []
        self.directory: Directory[Person] = Directory()
        self.of_row: dict[Row, Person] = {}
        self._known, self._divisions, self._log = known, divisions, log
        self._holders: dict[Column, dict[str, list[Person]]] = {}
        self._shapes: list[frozenset[ColumnRole]] = []
        for division in known.league.divisions:
            for player in division.participants:
                blank = replace(player, value=None, values={}, ranks={}, attributes={})
                person = Person(blank, divisions.get(division.name), player)
                self.everyone.append(person)
                for name in (player.name, known.participant_aliases.get(player.key, "")):
                    self.directory.add(person, name, player.source_id)
        self._keys = itertools.count(max((person.record.key for person in self.everyone), default=-1) + 1)

    def join(self, sheet: Sheet, groups: list[list[Row]]) -> None:
        """Match each group of rows to a player already seen, or add one, or leave it out and say so."""
        self._drop_foreign_ids(sheet, groups)
        candidates = [self._candidates(group[0]) for group in groups]
        self._choose_use(sheet, sum(map(bool, candidates)) / max(1, len(groups)))
        claims = Counter(person for found in candidates if len(found) == 1 for person in found)
        sure = [found[0] if len(found) == 1 and claims[found[0]] == 1 else None for found in candidates]
        taken = set(filter(None, sure))
        rivals = Counter(tuple(found[:MOST_SUGGESTIONS]) for found in candidates)
        joined = []
        for group, found, person in zip(groups, candidates, sure, strict=True):
            if not person:
                # With a row for each of the namesakes, the rows are likely to be theirs in turn.
                in_order = bool(found) and rivals[tuple(found[:MOST_SUGGESTIONS])] >= len(found)
                namesakes = [namesake for namesake in found if namesake not in taken]
                person = self._ask(group[0], namesakes, taken, in_order)
            if person:
                taken.add(person)
                joined.append((person, group))
        new = [person.record.name for person, _ in joined if not person.before and not person.rows]
        if new and self.of_row and not sheet.division:
            message = f"Added {count(len(new), 'player')} whom the other sheets lack: {listing(new, 10)}."
            self._log.warn(message, sheet.place())
        for person, group in joined:
            self._attach(person, group)
        if groups and not joined:
            self._log.error("None of these rows matches a player. Check the names or IDs.", sheet.place())
        if len(self.everyone) > limits.PLAYERS:
            raise UnreadableFile(
                f"There are more than {limits.PLAYERS:,} players, the most that a league can have."
            )

    def _drop_foreign_ids(self, sheet: Sheet, groups: list[list[Row]]) -> None:
        """A sheet may number players in a way of its own, such as by tryout bib."""
        agree = [
            id_key(found[0].record.source_id) == id_key(row.source_id)
            for row, *_ in groups
            if row.source_id
            and len(found := self.directory.by_name(row.name)) == 1
            and found[0].record.source_id
        ]
        if sum(agree) < len(agree) / 2 and len(agree) > len(groups) / 2:
            message = (
                "These IDs are not the ones that the players already have, so rows were matched by name."
            )
            self._log.warn(message, sheet.place(None, sheet.having(ColumnRole.ID)[0]))
            for row in (row for group in groups for row in group):
                row.source_id = ""

    def _candidates(self, row: Row) -> list[Person]:
        """The players whom a row may stand for: by ID, else by name, narrowed by division and details."""
        found = self.directory.by_id(row.source_id) if row.source_id else []
        if found and row.name:
            named = [person for person in found if person in self.directory.by_name(row.name)]
            found = named or [
                person
                for person in found
                if person.record.name == person.record.source_id or self.directory.resembles(person, row.name)
            ]
        if not found:
            found = [
                person
                for person in self.directory.find(row.label)
                if not (row.source_id and person.record.source_id)
            ]
        if row.division and (here := self._divisions.find(row.division)) is not None:
            found = [person for person in found if person.division is here] or found
        if row.division and not row.source_id:
            # A namesake whom another of these sheets puts in another division may be another player.
            keys = ("", division_key(row.division))
            found = [
                person for person in found if not person.rows or division_key(person.rows[0].division) in keys
            ]
        return self._by_details(row, found) if len(found) > 1 else found

    def _by_details(self, row: Row, found: list[Person]) -> list[Person]:
        """Tell namesakes apart by a column that both sides have, such as the date of birth."""
        for column in row.sheet.having(*roles.KEPT):
            if cell := column.cells[row.index]:
                same = [
                    person
                    for person in found
                    if (person.before or person.record).attributes.get(column.header) == cell
                ]
                found = same or found
        return found

    def _by_own_detail(self, row: Row) -> list[Person]:
        """The one player who shares a cell with the row, in a column such as a bib, where all rows differ."""
        for column in row.sheet.having(*roles.KEPT) if row.sheet.use == SheetKind.DETAILS else ():
            if len(column.distinct) == len(column.cells) and column not in self._holders:
                self._holders[column] = defaultdict(list)
                for person in self.everyone:
                    held = person.with_earlier_cells.attributes
                    self._holders[column][id_key(held.get(column.header, ""))].append(person)
            if len(holders := self._holders.get(column, {}).get(id_key(column.cells[row.index]), [])) == 1:
                return holders
        return []

    def _choose_use(self, sheet: Sheet, overlap: float) -> None:
        """Decide whether a sheet adds players or only details. `overlap` is its share of known rows."""
        familiar = shape(sheet) in self._shapes or any(
            is_same_report(signature(sheet), earlier) for earlier in self._known.lists
        )
        if self.everyone and sheet.use == SheetKind.PLAYERS and not sheet.use_chosen and not familiar:
            adds = sheet.having(*roles.RATINGS, *roles.PREFERENCES, *roles.PLAYER_RULES)
            form = overlap >= _KNOWN_SHARE and adds and not sheet.having(ColumnRole.DIVISION)
            unnamed = overlap > 0 and not sheet.having(*roles.NAMES)
            if form or unnamed or (sheet.only_rates and overlap > 0):
                sheet.use = SheetKind.DETAILS
        if sheet.use == SheetKind.PLAYERS:
            self._shapes.append(shape(sheet))

    def _ask(self, row: Row, namesakes: list[Person], taken: set[Person], in_order: bool) -> Person | None:
        """Find the player for a row with no sure match, asking if need be. None leaves the row out."""
        adds = row.sheet.use == SheetKind.PLAYERS

        def free(person: Person) -> bool:
            elsewhere = (
                adds
                and row.division
                and person.division
                and person.division is not self._divisions.find(row.division)
            )
            return (
                person not in taken
                and not elsewhere
                and not (adds and row.source_id and person.record.source_id)
            )

        found = namesakes[:MOST_SUGGESTIONS]
        if not found and self.everyone:
            holders = self.directory.by_id(row.source_id) if row.source_id else []
            found = [
                person
                for person in dict.fromkeys([*holders, *self.directory.by_name(row.name)])
                if person not in taken
            ]
            found = found[:MOST_SUGGESTIONS] or self.directory.near(row.name, free)
            found = found or [person for person in self._by_own_detail(row) if free(person)]
        answer = "new" if adds else "no"
        if found or not (adds or self._closed):
            options = suggestions([person.label for person in found])
            usual = options[0].value if (adds or self._closed) and namesakes and in_order else answer
            if not self._closed:
                options.append(Answer("new", "A new player: add"))
            options.append(Answer("no", "Leave this row out"))
            text = (
                f"Who is {quoted(row.label)}?" if found else f"{quoted(row.label)} is not among the players."
            )
            place = (row.sheet.label, row.number) if namesakes else ()
            about = (
                "name",
                name_words(row.label),
                row.source_id,
                [person.identity for person in found],
                *place,
            )
            answer = self._log.ask(about, text, options, row.place(), usual)
        if (choice := picked(answer)) is not None:
            return found[choice]
        if answer == "new":
            return Person(ParticipantRecord(next(self._keys), row.label))
        maybe = f" It may be {found[0].record.name}." if len(found) == 1 else ""
        self._log.warn(
            f"{quoted(row.label)} was not matched to a player, so the row is left out.{maybe}",
            row.place(),
            Topic.UNMATCHED,
        )
        return None

    def _attach(self, person: Person, group: list[Row]) -> None:
        """Give the player these rows, and the name, ID, division and kept cells that they hold."""
        row, record = group[0], person.record
        is_new = not person.before and not person.rows
        if is_new:
            self.everyone.append(person)
        if is_new or (row.sheet.use == SheetKind.PLAYERS and not person.listed):
            if row.name and (is_new or not self._is_respelled(person, row)):
                record.name, record.first_name, record.last_name = row.name, row.first_name, row.last_name
            if row.division:
                person.division = self._divisions.get(row.division)
            person.listed = True
        elif row.division and person.division is None:
            person.division = self._divisions.get(row.division)
        if is_new or (row.sheet.use == SheetKind.PLAYERS and not record.source_id):
            record.source_id = row.source_id
        for column in row.sheet.having(*roles.KEPT):
            if cell := column.cells[row.index]:
                record.attributes.setdefault(column.header, cell)
        person.out = person.out or row.out
        person.rows += group
        self.of_row.update(dict.fromkeys(group, person))
        for name in (record.name, row.name):
            self.directory.add(person, name, record.source_id)

    def _is_respelled(self, person: Person, row: Row) -> bool:
        """Whether the row only has the name in another order or case, or is a rating sheet's nickname."""
        same = sorted(name_words(row.name)) == sorted(name_words(person.record.name))
        return not row.source_id and (same or row.sheet.only_rates)

    def place_the_rest(self) -> None:
        """Find a division for the players whose rows name none."""
        homeless = defaultdict(list)
        for person in self.everyone:
            if person.division is None and not person.out:
                homeless[person.rows[0].sheet].append(person)
        divisions = list(self._divisions.records)
        for sheet, group in homeless.items():
            home = divisions[0].name if divisions else ""
            if len(divisions) > 1 or (home and any(sheet.cells(ColumnRole.DIVISION))):
                names = listing(
                    (f"{person.record.name} (row {person.rows[0].number})" for person in group), 10
                )
                text = f"No division is given for {count(len(group), 'player')}: {names}. Where do they play?"
                options = [
                    Answer(f"in-{digest(division.name)[:_DIVISION_DIGEST]}", division.name or NO_DIVISION)
                    for division in divisions
                ]
                homes = {
                    option.value: division.name for option, division in zip(options, divisions, strict=True)
                }
                options += [Answer("own", "In a division of their own"), Answer("out", "Leave them out")]
                answer = self._log.ask(("division", names), text, options, sheet.place(), "own")
                if answer == "out":
                    self._log.warn(f"Left out, having no division: {names}.", sheet.place())
                    for person in group:
                        person.out = NO_DIVISION
                    continue
                home = homes.get(answer, "" if self._divisions.find("") else NO_DIVISION)
            for person in group:
                person.division = self._divisions.get(home)
