"""Published rosters as families see them, and what they would see change."""

from dataclasses import dataclass
from typing import NamedTuple

from league.english import alphabetical
from league.records import ParticipantRecord
from league.records.colours import team_colours
from league.records.stored import PublishedRoster
from league.records.text import fold, natural

_SUFFIXES = ("jr", "sr", "ii", "iii", "iv")


@dataclass(frozen=True)
class PublicTeam:
    name: str
    coach: str
    players: list[str]
    assistants: str = ""
    practice: str = ""
    colour: str = ""
    colour_name: str = ""


class _Whereabouts(NamedTuple):
    name: str
    team_key: int
    team: str


def _whereabouts(rosters: list[PublishedRoster]) -> dict[int, _Whereabouts]:
    found = {}
    for roster in rosters:
        placed = dict(roster.placed)
        prefix = f"{roster.inputs.name} " if len(rosters) > 1 else ""
        teams = {team.key: prefix + team.name for team in roster.inputs.teams}
        for player in roster.inputs.participants:
            found[player.key] = _Whereabouts(player.name, placed[player.key], teams[placed[player.key]])
    return found


def differences(before: list[PublishedRoster], after: list[PublishedRoster]) -> list[str]:
    """What families would see change, a line each."""
    old, new = _whereabouts(before), _whereabouts(after)
    lines = [f"{was.name} leaves {was.team}." for key, was in old.items() if key not in new]
    for key, now in new.items():
        if key not in old:
            lines.append(f"{now.name} joins {now.team}.")
        elif old[key].team_key != now.team_key:
            lines.append(f"{now.name} moves from {old[key].team} to {now.team}.")
        elif old[key].name != now.name:
            lines.append(f"{old[key].name} is now written {now.name}.")
    old_teams = {team.key: team for roster in before for team in roster.inputs.teams}
    for team in (team for roster in after for team in roster.inputs.teams if team.key in old_teams):
        if old_teams[team.key].name != team.name:
            lines.append(f"The name {old_teams[team.key].name} becomes {team.name}.")
        if old_teams[team.key].coach != team.coach:
            lines.append(f"The coach of {team.name} is now {team.coach or 'not given'}.")
        if old_teams[team.key].practice != team.practice:
            lines.append(f"The practice of {team.name} is now {team.practice or 'not given'}.")
        if old_teams[team.key].colour != team.colour:
            lines.append(f"The colour of {team.name} is now {team.colour or 'not given'}.")
    if not lines and public_rosters(before, full_names=True) != public_rosters(after, full_names=True):
        lines.append("Some headings have changed.")
    return sorted(lines, key=fold)


def short_name(player: ParticipantRecord) -> str:
    """The first name and the initial of the last."""
    first, last = player.first_name, player.last_name
    if not (first and last):
        # A comma means "Ruiz, Ana", unless only a suffix follows it, as in "Ana Ruiz, Jr."
        last, comma, first = player.name.partition(",")
        if not (comma and first.strip()) or first.strip(" .").casefold() in _SUFFIXES:
            first, _, last = last.strip().partition(" ")
    initial = next((letter for letter in last if letter.isalpha()), "")
    return f"{first.strip()} {initial.upper()}." if initial else first.strip()


def public_rosters(rosters: list[PublishedRoster], full_names: bool) -> list[tuple[str, list[PublicTeam]]]:
    """Each division's name and teams. Teams and players are alphabetical, which hides the picking order."""
    divisions = []
    for roster in rosters:
        placed = dict(roster.placed)
        teams = {
            team.key: PublicTeam(
                team.name, team.coach, [], team.assistants, team.practice, colour, team.colour_name
            )
            for team, colour in zip(roster.inputs.teams, team_colours(roster.inputs.teams), strict=True)
        }
        for player in roster.inputs.participants:
            teams[placed[player.key]].players.append(player.name if full_names else short_name(player))
        for team in teams.values():
            team.players.sort(key=alphabetical)
        divisions.append((roster.inputs.name, sorted(teams.values(), key=lambda team: natural(team.name))))
    return divisions
