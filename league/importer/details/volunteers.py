"""A volunteers' report: each offer to coach is noted on the children, and on a team if one is named."""

from collections.abc import Sequence

from league.english import listing
from league.importer.common.findings import Log
from league.importer.common.roles import ColumnRole
from league.importer.common.text import id_key, means_nothing, one_line, plain_words, split_list
from league.importer.details.families import Families
from league.importer.players.join import People, Person
from league.importer.players.name_lookup import same_name
from league.importer.tables.table import Sheet
from league.importer.teams.lineups import Teams
from league.records import DivisionRecord
from league.records.coaching import HEAD, offer_in, parents_of, with_coach
from league.records.meanings import Meaning

_PARTS = (
    ColumnRole.VOLUNTEER,
    ColumnRole.CHILDREN,
    ColumnRole.COACH_PAIR,
    ColumnRole.COACH_EMAIL,
    ColumnRole.TEAM,
)


def read_volunteers(sheet: Sheet, people: People, teams: Teams, families: Families, log: Log) -> list[Person]:
    """Returns the children."""
    volunteers = sheet.people()
    by_id = {id_key(who.source_id): who.name for who in volunteers if who.source_id}
    found, childless = [], []
    for who, *cells in zip(volunteers, *map(sheet.cells, _PARTS), strict=True):
        role, named, partner, email, team_name = map(one_line, cells)
        role = role if sheet.having(ColumnRole.VOLUNTEER) else HEAD
        if not who.name or not (offer := offer_in(role)):
            continue
        children = _children(who.name, named, email, people, families)
        children = [child for child in children if child.division and not child.out]
        in_division = [child for child in children if teams.is_called(child.division, who.division)]
        for child in in_division or children:
            families.add(child.record, Meaning.VOLUNTEER_NAME, who.name)
            families.add(child.record, Meaning.VOLUNTEER, role)
            if not means_nothing(partner):
                families.add(child.record, Meaning.COACH_PAIR, by_id.get(id_key(partner), partner))
            found.append(child)
        if team := teams.find(team_name, who.division):
            vars(team).update(vars(with_coach(team, who.name, is_head=offer == HEAD)))
            teams.described.add(team.key)
        elif not children:
            childless.append(who.name)
    if childless:
        log.warn(
            f"No child was found for {listing(childless, 12)}. To have them coach, name them on a team.",
            sheet.place(),
        )
    return found


def _children(name: str, named: str, email: str, people: People, families: Families) -> Sequence[Person]:
    """Those whom the row names, or else those with its address, or else with a parent of its name."""
    matches = [people.directory.find(named)]
    if not matches[0]:
        matches = [people.directory.find(item) for item in split_list(named, r"[;,&/|]|\band\b")]
    if listed := [found[0] for found in matches if len(found) == 1]:
        return listed
    records = {person: person.with_earlier_cells for person in people.everyone}
    if "@" in email:
        same = [
            one
            for one, own in records.items()
            if email.casefold() in map(str.casefold, own.attributes.values())
        ]
        if same:
            return same
    last = plain_words(name).split()[-1]
    return [
        person
        for person, record in records.items()
        if last in plain_words(" ".join(record.attributes.values()))
        and any(same_name(name, parent) for parent in parents_of(_knowing(person, families), record))
    ]


def _knowing(person: Person, families: Families) -> DivisionRecord:
    return DivisionRecord(meanings=(person.division.meanings if person.division else {}) | families.meanings)
