"""Saving an archive's data, whose shape has been checked, as a new league."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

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
from league.records.serial import from_json
from league.services.accounts.users import former_author
from league.services.archive.remap_keys import Keys, check_inputs, check_roster, distinct, keys_of, require
from league.services.drafts.store import open_draft
from league.services.league.store import create_division

Author = Callable[[str | None], User | None]


@transaction.atomic
def unpack(data: dict[str, Any], owner: User) -> League:
    require(data["divisions"], "It holds no players or teams.")
    distinct(data["columns"])
    fields = {name: data[name] for name in ("name", "columns", "mapping", "share_full_names")}
    league = League.objects.create(owner=owner, **fields)
    League.objects.filter(pk=league.pk).update(created=data["created"])
    league.refresh_from_db()
    keys, author = Keys(), cache(partial(_author, league))
    # Drafts and requests can name a participant who is now in a later division, so all divisions come first.
    divisions = [_division(league, part, position, keys) for position, part in enumerate(data["divisions"])]
    _reserve_team_keys(data, divisions[0], keys)
    for division, part in zip(divisions, data["divisions"], strict=True):
        _requests(part["requests"], keys)
        for draft in part["drafts"]:
            _draft(division, draft, keys, author)
    distinct([release["number"] for release in data["releases"]])
    for release in data["releases"]:
        _release(league, release, keys, author)
    _links(league, data, keys)
    return league


def _author(league: League, name: str | None) -> User | None:
    return former_author(league, name) if name else None


def _division(league: League, part: dict[str, Any], position: int, keys: Keys) -> Division:
    inputs = part["inputs"]
    check_inputs(inputs)
    division = create_division(league, replace(from_json(inputs), rules=[]), position)
    keys.divisions.add([part["key"]], [division.pk])
    teams, participants = list(division.teams.all()), list(division.participants.all())
    keys.teams.add(keys_of(inputs["teams"]), [team.pk for team in teams])
    keys.participants.add(keys_of(inputs["participants"]), [one.pk for one in participants])
    imported = {keys.teams[key]: said for key, said in part["imported_teams"]}
    for team in teams:
        team.imported = imported.get(team.pk, {})
    Team.objects.bulk_update(teams, ["imported"], batch_size=200)
    imported = {keys.participants[key]: said for key, said in part["imported_participants"]}
    withdrawn = {keys.participants[key] for key in part["withdrawn"]}
    for one in participants:
        one.imported, one.withdrawn = imported.get(one.pk, {}), one.pk in withdrawn
    Participant.objects.bulk_update(participants, ["imported", "withdrawn"], batch_size=200)
    rules = Rule.objects.bulk_create(
        Rule(
            division=division,
            **{name: rule[name] for name in ("kind", "column", "category")},
            **{f"{name}_id": rule[name] for name in ("participant", "other", "team")},
        )
        for rule in map(keys.rule, inputs["rules"])
    )
    keys.rules.add(keys_of(inputs["rules"]), [rule.pk for rule in rules])
    return division


def _reserve_team_keys(data: dict[str, Any], division: Division, keys: Keys) -> None:
    """Drafts outlive deleted teams. Those need keys that no team has or will get, so rows come and go."""
    rosters = [draft for part in data["divisions"] for draft in part["drafts"]]
    rosters += [part for release in data["releases"] for part in release["divisions"]]
    gone = sorted({key for one in rosters for key in keys_of(one["inputs"]["teams"])} - keys.teams.keys())
    last = division.teams.order_by("pk").last()
    keys.teams.add(
        gone, [team.pk for team in Team.objects.bulk_create(Team(division=division) for _ in gone)]
    )
    division.teams.filter(pk__gt=last.pk if last else 0).delete()


def _requests(requests: list[dict[str, Any]], keys: Keys) -> None:
    rows = OpenRequest.objects.bulk_create(
        OpenRequest(
            participant_id=keys.participants[request["participant"]],
            suggestion_id=keys.participants.optional(request["suggestion"]),
            kind=request["kind"],
            text=request["text"],
        )
        for request in requests
    )
    keys.requests.add(keys_of(requests), [row.pk for row in rows])


def _draft(division: Division, data: dict[str, Any], keys: Keys, author: Author) -> None:
    check_roster(data["inputs"], data["placed"])
    fields = {name: data[name] for name in ("name", "method", "seed", "options", "notes", "version")}
    draft = division.drafts.create(
        inputs=keys.inputs(data["inputs"]), author=author(data["author"]), **fields
    )
    Draft.objects.filter(pk=draft.pk).update(created=data["created"])
    Placement.objects.bulk_create(
        Placement(draft=draft, participant_id=who, team_key=team, pinned=pinned)
        for who, team, pinned in keys.placed(data["placed"])
    )
    _history(draft, data, keys, author)
    # Raises `InvalidInstance` now, where the review page would later.
    open_draft(draft)
    if data["working"]:
        Division.objects.filter(pk=division.pk).update(working_draft=draft)


def _history(draft: Draft, data: dict[str, Any], keys: Keys, author: Author) -> None:
    teams, participants = (set(keys_of(data["inputs"][name])) for name in ("teams", "participants"))
    for edit in data["edits"]:
        require(
            all(row[0] in participants for row in edit["moves"] + edit["pins"])
            and all(set(move[1:]) <= teams for move in edit["moves"]),
            "A draft's history does not fit the draft.",
        )
    rows = Edit.objects.bulk_create(
        Edit(
            draft=draft,
            action=edit["action"],
            author=author(edit["author"]),
            moves=[
                [keys.participants[who], keys.teams[old], keys.teams[new]] for who, old, new in edit["moves"]
            ],
            pins=[[keys.participants[who], pinned] for who, pinned in edit["pins"]],
        )
        for edit in data["edits"]
    )
    for row, edit in zip(rows, data["edits"], strict=True):
        row.created = edit["created"]
    Edit.objects.bulk_update(rows, ["created"], batch_size=200)


def _release(league: League, data: dict[str, Any], keys: Keys, author: Author) -> None:
    parts = []
    for part in data["divisions"]:
        check_roster(part["inputs"], part["placed"])
        inputs, placed = keys.inputs(part["inputs"]), keys.placed(part["placed"])
        parts.append({"key": keys.divisions[part["key"]], "inputs": inputs, "placed": placed})
    release = league.releases.create(number=data["number"], divisions=parts, author=author(data["author"]))
    Release.objects.filter(pk=release.pk).update(created=data["created"])


def _links(league: League, data: dict[str, Any], keys: Keys) -> None:
    """With new tokens: an archive is passed around, and must open nothing."""
    links = data["links"]
    teams = {key for part in data["divisions"] for key in keys_of(part["inputs"]["teams"])}
    distinct([(link["team"], link["participant"]) for link in links])
    for link in links:
        held = link["team"] in teams if link["participant"] is None else link["team"] is None
        require(held, "One of its links belongs to nobody.")
    if links:
        Collection.objects.create(league=league, **data["collection"])
    Link.objects.bulk_create(
        Link(
            league=league,
            team_id=keys.teams.optional(link["team"]),
            participant_id=keys.participants.optional(link["participant"]),
            wish_id=keys.rules.get(link["wish"]),
            request_id=keys.requests.get(link["request"]),
            token=None if link["revoked"] else new_token(),
            **{name: link[name] for name in ("email", "answered", "friend")},
        )
        for link in links
    )
