"""A made-up league with a past: something of every kind that is stored."""

from decimal import Decimal

from allocation.verdicts import Move
from league.models import League, OpenRequest
from league.records import LeagueRecord, RuleKind, RuleRecord
from league.report.published import public_rosters
from league.services.drafts.history import edit_draft, undo
from league.services.drafts.store import open_draft, save_draft, working_drafts
from league.services.league.edit import move_participant
from league.services.league.store import create_league, division_record
from league.services.links import manage, replies
from league.services.releases import publishing
from league.services.releases.readiness import readiness
from tests import records


def deal(division, author, **made_by):
    record = division_record(division)
    placed = {
        one.key: record.teams[index % len(record.teams)].key for index, one in enumerate(record.participants)
    }
    return save_draft(division, record, placed, author=author, **made_by)


def _records():
    younger = records.division(3, 9, name="Under 8")
    older = records.division(2, 13, name="Under 10", per_team=True, seed=1)
    older.participants = older.participants[9:]
    younger.teams[0].coach, younger.teams[0].max_size = "Coach Noor", 5
    older.teams[1].weight = Decimal("1.5")
    younger.rules = [
        RuleRecord(RuleKind.LOCK, 0, team=0),
        RuleRecord(RuleKind.BAN, 1, team=2),
        RuleRecord(RuleKind.TOGETHER, 0, 3),
        RuleRecord(RuleKind.APART, 1, 2),
        RuleRecord(RuleKind.WISH, 4, 2),
        RuleRecord(RuleKind.SPREAD, column="Gender"),
        RuleRecord(RuleKind.NEVER_ALONE, column="Gender", category="F"),
    ]
    return LeagueRecord([younger, older], ["Gender"])


def seen(league):
    """What the Share page would send with Publish."""
    return publishing.state_of(readiness(league, working_drafts(league)), league.releases.first())


def play_season(owner) -> League:
    league = create_league(owner, "Spring league", _records())
    younger, older = league.divisions.all()
    players, hawks = list(younger.participants.all()), younger.teams.first()
    for audience in (manage.COACHES, manage.FAMILIES):
        manage.make_links(league, audience)
    replies.save_ratings(hawks.link, {players[2].pk: Decimal("7.5")})
    replies.save_choices(players[5].link, {hawks.pk: 1}, players[2].name)
    replies.save_choices(players[6].link, {}, "Celine Cruze")
    OpenRequest.objects.create(participant=players[7], kind=RuleKind.TOGETHER, text="Somebody Else")
    manage.revoke(league.links.filter(participant=players[1]))

    deal(younger, owner, method="snake", seed=5, notes=[f"{players[2].name} was picked third."])
    draft = deal(younger, owner, pinned=[players[0].pk])
    deal(older, None)
    edit_draft(open_draft(draft), 0, owner, [Move(2, 2, 1), Move(1, 1, 2)])
    edit_draft(open_draft(draft), 1, owner, pins={2: True})
    edit_draft(open_draft(draft), 2, owner, [Move(4, 1, 0)])
    undo(draft, 3, owner)
    publishing.publish(league, owner, seen(league))

    # The league moves on, and its drafts and its release go on naming what was.
    younger.teams.last().delete()
    move_participant(players[8], older)
    younger.participants.filter(pk=players[3].pk).update(withdrawn=True)
    return League.objects.get(pk=league.pk)


def story(league):
    """All that the league holds, by name, so that two copies with different keys compare equal."""
    return {
        "league": (league.name, league.columns, league.mapping, league.share_full_names, league.created),
        "divisions": [_division_story(division) for division in league.divisions.all()],
        "releases": [
            (one.number, one.created, str(one.author), public_rosters(one.rosters, True))
            for one in league.releases.all()
        ],
        "links": [
            (str(link), link.token is None, link.answered, link.friend, str(link.wish), str(link.request))
            for link in league.links.all()
        ],
        "open": manage.collection_of(league).is_open,
    }


def _record_story(record):
    teams = {team.key: team.name for team in record.teams}
    names = {one.key: one.name for one in record.participants}
    return (
        (record.name, record.use_choices, record.use_wishes),
        [(team.name, team.coach, team.max_size, team.weight) for team in record.teams],
        [
            (
                (one.name, one.first_name, one.last_name, one.source_id, one.value, one.attributes),
                [{teams[key]: given for key, given in part.items()} for part in (one.values, one.ranks)],
            )
            for one in record.participants
        ],
        [
            (one.kind, names.get(one.participant), names.get(one.other), teams.get(one.team), one.column)
            for one in record.rules
        ],
    )


def _division_story(division):
    requests = OpenRequest.objects.filter(participant__division=division)
    return (
        _record_story(division_record(division, withdrawn=True)),
        list(division.participants.values_list("withdrawn", "imported")),
        list(division.teams.values_list("imported")),
        list(requests.values_list("participant__name", "kind", "text", "suggestion__name")),
        str(division.working_draft),
        [_draft_story(open_draft(draft)) for draft in division.drafts.all()],
    )


def _draft_story(opened):
    draft, who, team = opened.draft, opened.problem.participant_index, opened.problem.team_index
    history = [
        (
            (edit.action, edit.created, str(edit.author)),
            [(who[key], team[source], team[target]) for key, source, target in edit.moves],
            [(who[key], pinned) for key, pinned in edit.pins],
        )
        for edit in draft.edits.all()
    ]
    made = (
        draft.name,
        draft.method,
        draft.seed,
        draft.options,
        draft.notes,
        draft.created,
        str(draft.author),
    )
    return made, _record_story(opened.problem.division), opened.teams, opened.pinned, history
