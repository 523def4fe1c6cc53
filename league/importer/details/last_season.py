"""Giving new players the team and the rating that they had last season."""

from collections import defaultdict
from collections.abc import Sequence

from league.english import count
from league.importer.common.existing_league import PastPlayer
from league.importer.common.findings import Log
from league.importer.common.text import id_key
from league.importer.details.families import Families
from league.importer.players.join import Person
from league.importer.players.name_lookup import name_words
from league.records.meanings import Meaning


def carry_over(people: list[Person], past: Sequence[PastPlayer], families: Families, log: Log) -> None:
    """Only a name that nobody else had counts, or one with the same ID. What the files say comes first."""
    new = [person for person in people if not person.before and not person.out]
    if not past or not new:
        return
    earlier, now = defaultdict(list), defaultdict(list)
    for player in past:
        earlier[frozenset(name_words(player.name))].append(player)
    for person in people:
        now[frozenset(name_words(person.record.name))].append(person)
    headers = [header for header, meaning in families.meanings.items() if meaning == Meaning.PREVIOUS_TEAM]
    back = rated = 0
    for record in (person.record for person in new):
        found = earlier[words := frozenset(name_words(record.name))]
        if len(found) > 1 or len(now[words]) > 1:
            found = [
                one for one in found if one.source_id and id_key(one.source_id) == id_key(record.source_id)
            ]
        if len(found) != 1:
            continue
        back += 1
        if not any(map(record.attributes.get, headers)):
            families.add(record, Meaning.PREVIOUS_TEAM, found[0].team)
        if record.value is None and not record.values and found[0].rating is not None:
            record.value = found[0].rating
            rated += 1
    ratings = f" Last season's rating is used for {rated:,} who have no new one." if rated else ""
    log.warn(f"Of {count(len(new), 'player')}, {back:,} played last season under the same name.{ratings}")
