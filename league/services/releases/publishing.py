"""Publishing: what stands to be published, freezing it, and what families see of it."""

import hashlib
import secrets
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction

from league.english import alphabetical
from league.models import League, Release, User
from league.records.serial import to_json
from league.records.text import fold, natural
from league.services.drafts.store import OpenDraft, working_drafts
from league.services.league.store import lock_league
from league.services.links.manage import close_links
from league.services.releases.readiness import Readiness, readiness


class NotAsSeen(Exception):
    """The drafts, or the warnings about them, have changed since the organizer looked at them."""


@dataclass(frozen=True)
class PublicTeam:
    name: str
    coach: str
    players: list[str]


def state_of(standing: Sequence[Readiness], latest: Release | None) -> str:
    """Names the rosters and their warnings, so that nothing goes out that the organizer has not seen."""
    rosters = [
        (
            row.opened.draft.pk,
            row.opened.fingerprint,
            row.opened.problem.names,
            row.opened.problem.division.teams,
        )
        for row in standing
        if row.opened
    ]
    warnings = [(row.division.pk, row.changes, row.open_requests) for row in standing]
    return hashlib.sha256(repr((rosters, warnings, latest and latest.number)).encode()).hexdigest()


def listed_twice(drafts: Sequence[OpenDraft]) -> list[str]:
    """Those who changed division, and are still in the old one's draft as well."""
    counts = Counter(who for opened in drafts for who in opened.placed)
    names = {one.key: one.name for opened in drafts for one in opened.problem.division.participants}
    return [names[who] for who, times in counts.items() if times > 1]


def contents(drafts: Sequence[OpenDraft]) -> list[dict[str, Any]]:
    return [
        {
            "key": opened.draft.division_id,
            "inputs": to_json(opened.problem.division),
            "placed": [[who, team] for who, team in opened.placed.items()],
        }
        for opened in drafts
    ]


def publish(league: League, author: User, seen: str) -> Release:
    drafts = working_drafts(league)
    with transaction.atomic():
        lock_league(league.pk)
        latest = league.releases.defer("divisions").first()
        # An edit or an erasure since the drafts were read has raised a version.
        versions = league.divisions.exclude(working_draft=None).values_list(
            "working_draft", "working_draft__version"
        )
        if not drafts or listed_twice(drafts) or state_of(readiness(league, drafts), latest) != seen:
            raise NotAsSeen
        if set(versions) != {(opened.draft.pk, opened.draft.version) for opened in drafts}:
            raise NotAsSeen
        release = league.releases.create(
            number=latest.number + 1 if latest else 1, divisions=contents(drafts), author=author
        )
        if latest is None:
            renew_link(league)
        close_links(league)
    return release


def renew_link(league: League) -> None:
    league.share_token = secrets.token_urlsafe(24)
    league.save(update_fields=["share_token"])


def revoke_link(league: League) -> None:
    league.share_token = None
    league.save(update_fields=["share_token"])


def _whereabouts(divisions: list[dict[str, Any]]) -> dict[int, tuple[str, int, str]]:
    """Each participant's name, team key and team's name."""
    found = {}
    for division in divisions:
        inputs, placed = division["inputs"], dict(division["placed"])
        prefix = f"{inputs['name']} " if len(divisions) > 1 else ""
        teams = {team["key"]: prefix + team["name"] for team in inputs["teams"]}
        for one in inputs["participants"]:
            found[one["key"]] = (one["name"], placed[one["key"]], teams[placed[one["key"]]])
    return found


def differences(before: list[dict[str, Any]], after: list[dict[str, Any]]) -> list[str]:
    """What families would see change, a line each."""
    old, new = _whereabouts(before), _whereabouts(after)
    lines = [f"{name} leaves {team}." for key, (name, _, team) in old.items() if key not in new]
    for key, (name, team_key, team) in new.items():
        if key not in old:
            lines.append(f"{name} joins {team}.")
        elif old[key][1] != team_key:
            lines.append(f"{name} moves from {old[key][2]} to {team}.")
        elif old[key][0] != name:
            lines.append(f"{old[key][0]} is now written {name}.")
    was = {team["key"]: team for division in before for team in division["inputs"]["teams"]}
    for team in (team for division in after for team in division["inputs"]["teams"] if team["key"] in was):
        if was[team["key"]]["name"] != team["name"]:
            lines.append(f"The name {was[team['key']]['name']} becomes {team['name']}.")
        if was[team["key"]]["coach"] != team["coach"]:
            lines.append(f"The coach of {team['name']} is now {team['coach'] or 'not given'}.")
    if not lines and public_rosters(before, True) != public_rosters(after, True):
        lines.append("Some headings have changed.")
    return sorted(lines, key=fold)


def short_name(participant: dict[str, Any]) -> str:
    """The first name and the initial of the last."""
    first, last = participant["first_name"], participant["last_name"]
    if not (first and last):
        last, comma, first = participant["name"].partition(",")
        if not (comma and first.strip()) or first.strip(" .").casefold() in ("jr", "sr", "ii", "iii", "iv"):
            first, _, last = last.strip().partition(" ")
    initial = next((letter for letter in last if letter.isalpha()), "")
    return f"{first.strip()} {initial.upper()}." if initial else first.strip()


def public_rosters(divisions: list[dict[str, Any]], full_names: bool) -> list[tuple[str, list[PublicTeam]]]:
    """Each division's name and teams.

    Both teams and players are alphabetical, which hides the picking order.
    """
    rosters = []
    for division in divisions:
        inputs, placed = division["inputs"], dict(division["placed"])
        teams = {team["key"]: PublicTeam(team["name"], team["coach"], []) for team in inputs["teams"]}
        for one in inputs["participants"]:
            teams[placed[one["key"]]].players.append(one["name"] if full_names else short_name(one))
        for team in teams.values():
            team.players.sort(key=alphabetical)
        rosters.append((inputs["name"], sorted(teams.values(), key=lambda team: natural(team.name))))
    return rosters
