"""Starting a league from last season's."""

from dataclasses import replace

from django.db import transaction

from league.importer.common.existing_league import PastPlayer, past_players
from league.models import League, Placement
from league.records.stored import load_division
from league.services.league.store import create_league, league_record


@transaction.atomic
def next_season(earlier: League, name: str) -> League:
    """A league with the same divisions, teams, coaches and settings, and no players yet."""
    record = league_record(earlier)
    league = create_league(
        earlier.owner, name, replace(record, divisions=[part.only(()) for part in record.divisions])
    )
    # Answers were about last season's players.
    kept = {key: earlier.mapping[key] for key in ("columns", "renamed", "skills") if key in earlier.mapping}
    league.earlier, league.mapping, league.share_full_names = earlier, kept, earlier.share_full_names
    league.contact_columns = earlier.contact_columns
    league.save()
    return league


def last_season(league: League | None) -> list[PastPlayer]:
    """Its players, with their teams as last published, or else as drafted.

    They are read from that league each time, so that a player who is erased there is not kept here.
    """
    earlier = (
        League.objects.filter(pk=league.earlier_id or 0, owner=league.owner_id).first() if league else None
    )
    if earlier is None:
        return []
    release = earlier.releases.first()
    rosters = [(roster.inputs, roster.placed) for roster in release.rosters] if release else []
    for division in earlier.divisions.select_related("working_draft") if release is None else ():
        if draft := division.working_draft:
            placed = Placement.objects.filter(draft=draft).values_list("participant", "team_key")
            rosters.append((load_division(draft.inputs), list(placed)))
    names = {team.key: team.name for inputs, _ in rosters for team in inputs.teams}
    divisions = league_record(earlier).divisions
    names |= {team.key: team.name for division in divisions for team in division.teams}
    teams = {who: names[team] for _, placed in rosters for who, team in placed}
    return [player for division in divisions for player in past_players(division, teams)]
