"""What a league already holds, when files are read into it."""

from dataclasses import dataclass, field

from league.records import LeagueRecord


@dataclass
class Known:
    """Rows and team names that match the league's are given its keys.

    The aliases are the names in earlier files, where the organizer may have renamed since: by key, and for
    divisions by present name. `lists` has the signatures of the sheets that listed the players before.
    """

    league: LeagueRecord = field(default_factory=LeagueRecord)
    participant_aliases: dict[int, str] = field(default_factory=dict)
    team_aliases: dict[int, str] = field(default_factory=dict)
    division_aliases: dict[str, str] = field(default_factory=dict)
    lists: list[list[str]] = field(default_factory=list)
    remembered: dict[str, str] = field(default_factory=dict)
