"""Saving an archived league, whose form has been checked, as a new league."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

from django.db import transaction

from league.models import (
    Collection,
    Division,
    Draft,
    Edit,
    League,
    Link,
    OpenRequest,
    Participant,
    Placement,
    Release,
    Rule,
    Team,
    User,
)
from league.models.accounts import new_token
from league.records.stored import PublishedRoster, dump_division, dump_rosters
from league.records.types import values_of
from league.services.accounts.users import former_author
from league.services.archive.remap_keys import Keys, check_division, check_roster, distinct, require
from league.services.archive.schema import (
    ArchivedDivision,
    ArchivedDraft,
    ArchivedLeague,
    ArchivedRelease,
    ArchivedRequest,
    LeagueSettings,
)
from league.services.drafts.store import open_draft
from league.services.league.store import create_division, rule_row

Author = Callable[[str | None], User | None]
_BATCH = 200


@transaction.atomic
def unpack(archived: ArchivedLeague, owner: User) -> League:
    require(archived.divisions, "It holds no players or teams.")
    distinct(archived.columns)
    league = League.objects.create(owner=owner, **values_of(archived, LeagueSettings.model_fields))
    League.objects.filter(pk=league.pk).update(created=archived.created)
    league.refresh_from_db()
    keys, author = Keys(), cache(partial(_author, league))
    # Drafts and requests can name a participant who is now in a later division, so all divisions come first.
    divisions = [_division(league, part, position, keys) for position, part in enumerate(archived.divisions)]
    _reserve_team_keys(archived, divisions[0], keys)
    for division, part in zip(divisions, archived.divisions, strict=True):
        _requests(part.requests, keys)
        for draft in part.drafts:
            _draft(division, draft, keys, author)
    distinct(release.number for release in archived.releases)
    for release in archived.releases:
        _release(league, release, keys, author)
    _links(league, archived, keys)
    return league


def _author(league: League, name: str | None) -> User | None:
    return former_author(league, name) if name else None


def _division(league: League, part: ArchivedDivision, position: int, keys: Keys) -> Division:
    record = part.inputs
    check_division(record)
    division = create_division(league, replace(record, rules=[]), position)
    keys.divisions.add([part.key], [division.pk])
    teams, players = list(division.teams.all()), list(division.participants.all())
    keys.teams.add([team.key for team in record.teams], [team.pk for team in teams])
    keys.participants.add([player.key for player in record.participants], [player.pk for player in players])
    imported = {keys.teams[key]: said for key, said in part.imported_teams}
    for team in teams:
        team.imported = imported.get(team.pk, {})
    Team.objects.bulk_update(teams, ["imported"], batch_size=_BATCH)
    imported = {keys.participants[key]: said for key, said in part.imported_participants}
    withdrawn = {keys.participants[key] for key in part.withdrawn}
    waiting = withdrawn & {keys.participants[key] for key in part.waiting}
    for player in players:
        player.waiting = player.pk in waiting
        player.imported, player.withdrawn = imported.get(player.pk, {}), player.pk in withdrawn
    Participant.objects.bulk_update(players, ["imported", "withdrawn", "waiting"], batch_size=_BATCH)
    rules = Rule.objects.bulk_create(rule_row(division, keys.rule(rule)) for rule in record.rules)
    keys.rules.add([rule.key for rule in record.rules], [rule.pk for rule in rules])
    return division


def _reserve_team_keys(archived: ArchivedLeague, division: Division, keys: Keys) -> None:
    """Drafts outlive deleted teams. Those need keys that no team has or will get, so rows come and go."""
    records = [draft.inputs for part in archived.divisions for draft in part.drafts]
    records += [roster.inputs for release in archived.releases for roster in release.divisions]
    gone = sorted({team.key for record in records for team in record.teams} - keys.teams.keys())
    last = division.teams.order_by("pk").last()
    stand_ins = Team.objects.bulk_create(Team(division=division) for _ in gone)
    keys.teams.add(gone, [team.pk for team in stand_ins])
    division.teams.filter(pk__gt=last.pk if last else 0).delete()


def _requests(requests: list[ArchivedRequest], keys: Keys) -> None:
    rows = OpenRequest.objects.bulk_create(
        OpenRequest(
            participant_id=keys.participants[request.participant],
            suggestion_id=keys.participants.optional(request.suggestion),
            kind=request.kind.value,
            text=request.text,
        )
        for request in requests
    )
    keys.requests.add([request.key for request in requests], [row.pk for row in rows])


def _draft(division: Division, archived: ArchivedDraft, keys: Keys, author: Author) -> None:
    check_roster(archived.inputs, [(player, team) for player, team, _ in archived.placed])
    draft = division.drafts.create(
        inputs=dump_division(keys.division(archived.inputs)),
        author=author(archived.author),
        **values_of(archived, ArchivedDraft.COLUMNS),
    )
    Draft.objects.filter(pk=draft.pk).update(created=archived.created)
    Placement.objects.bulk_create(
        Placement(
            draft=draft, participant_id=keys.participants[player], team_key=keys.teams[team], pinned=pinned
        )
        for player, team, pinned in archived.placed
    )
    _history(draft, archived, keys, author)
    # Raises `InvalidInstance` now, where the review page would later.
    open_draft(draft)
    if archived.working:
        Division.objects.filter(pk=division.pk).update(working_draft=draft)


def _history(draft: Draft, archived: ArchivedDraft, keys: Keys, author: Author) -> None:
    teams = {team.key for team in archived.inputs.teams}
    players = {player.key for player in archived.inputs.participants}
    for edit in archived.edits:
        require(
            all(player in players and {old, new} <= teams for player, old, new in edit.moves)
            and all(player in players for player, _ in edit.pins),
            "A draft's history does not fit the draft.",
        )
    rows = Edit.objects.bulk_create(
        Edit(
            draft=draft,
            action=edit.action,
            author=author(edit.author),
            moves=[
                [keys.participants[who], keys.teams[old], keys.teams[new]] for who, old, new in edit.moves
            ],
            pins=[[keys.participants[who], pinned] for who, pinned in edit.pins],
        )
        for edit in archived.edits
    )
    for row, edit in zip(rows, archived.edits, strict=True):
        row.created = edit.created
    Edit.objects.bulk_update(rows, ["created"], batch_size=_BATCH)


def _release(league: League, archived: ArchivedRelease, keys: Keys, author: Author) -> None:
    rosters = []
    for roster in archived.divisions:
        check_roster(roster.inputs, roster.placed)
        placed = [(keys.participants[player], keys.teams[team]) for player, team in roster.placed]
        rosters.append(PublishedRoster(keys.divisions[roster.key], keys.division(roster.inputs), placed))
    release = league.releases.create(
        number=archived.number, divisions=dump_rosters(rosters), author=author(archived.author)
    )
    Release.objects.filter(pk=release.pk).update(created=archived.created)


def _links(league: League, archived: ArchivedLeague, keys: Keys) -> None:
    """With new tokens: an archive is passed around, and must open nothing."""
    teams = {team.key for part in archived.divisions for team in part.inputs.teams}
    distinct((link.team, link.participant) for link in archived.links)
    for link in archived.links:
        held = link.team in teams if link.participant is None else link.team is None
        require(held, "One of its links belongs to nobody.")
    if archived.links:
        Collection.objects.create(league=league, **dict(archived.collection))
    Link.objects.bulk_create(
        Link(
            league=league,
            team_id=keys.teams.optional(link.team),
            participant_id=keys.participants.optional(link.participant),
            wish_id=keys.rules.if_kept(link.wish),
            request_id=keys.requests.if_kept(link.request),
            token=None if link.revoked else new_token(),
            email=link.email,
            answered=link.answered,
            friend=link.friend,
        )
        for link in archived.links
    )
