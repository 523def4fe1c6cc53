"""What the check pages show of problems, questions and players."""

from collections import defaultdict
from itertools import groupby
from typing import Any

from league.english import count, listing
from league.importer.common import limits
from league.importer.common.findings import Finding, Question, ReadResult, Topic
from league.importer.common.text import digest
from league.importer.overview import overview
from league.models import Upload
from league.records import DivisionRecord, ParticipantRecord
from league.records.fields import number_text
from league.records.missing_ratings import MISSING_RULE
from league.services.uploads.preview_apply import Preview
from league.services.uploads.roster import RosterPreview

_MOST_QUESTIONS = 300
_MOST_FINDINGS = 1_000
# More findings of one kind than this are folded under a heading, which opens on so many of them.
_FEW_ALIKE, _MOST_ALIKE = 3, 200
_SAMPLE = 6
_RATINGS_SHOWN = 2
_CHOICES_SHOWN = 4
_ABOUT_NAMES = ("name-", "wish-", "coach-")


def outcome_context(outcome: ReadResult) -> dict[str, Any]:
    """Questions about names are many and alike, so they are set apart from those about the files."""
    questions = sorted(outcome.questions, key=lambda question: not question.required)
    about_names = [asked for asked in questions if asked.id.startswith(_ABOUT_NAMES) and not asked.required]
    apart = {asked.id for asked in about_names}
    general = [asked for asked in questions if asked.id not in apart]
    open_names = [asked for asked in about_names if asked.open]
    has_unrated = any(finding.topic == Topic.UNRATED for finding in outcome.findings)
    return {
        "ok": outcome.ok,
        "waiting": sum(asked.required and asked.open for asked in questions),
        "questions": _shown(general),
        "name_questions": _shown(about_names),
        "open_names": len(open_names),
        "unshown": max(0, len(general) - _MOST_QUESTIONS) + max(0, len(about_names) - _MOST_QUESTIONS),
        "unconfirmed": sum(asked.default == "no" and asked.has_suggestion for asked in open_names),
        "suggested": [
            asked.id for asked in about_names[:_MOST_QUESTIONS] if asked.open and asked.has_suggestion
        ],
        "missing_rule": MISSING_RULE if has_unrated else "",
        "errors": _findings(outcome, "error"),
        "warnings": _findings(outcome, "warning"),
        "notes": _findings(outcome, "note"),
    }


def _findings(outcome: ReadResult, level: str) -> dict[str, Any]:
    """Those of one kind count as one thing, unless they are errors, which must each be put right."""
    found = [finding for finding in outcome.findings if finding.level == level]
    by_kind: dict[Topic | str, list[Finding]] = defaultdict(list)
    for finding in found:
        by_kind[finding.topic or finding.message].append(finding)
    groups: list[dict[str, Any]] = []
    for kind, alike in by_kind.items():
        if len(alike) > _FEW_ALIKE and level != "error":
            heading = (
                f"{count(len(alike), *kind.value)}."
                if isinstance(kind, Topic)
                else f"{kind} ({len(alike):,} times)"
            )
            more = max(0, len(alike) - _MOST_ALIKE)
            groups.append(
                {"key": digest(level, kind), "heading": heading, "shown": alike[:_MOST_ALIKE], "more": more}
            )
        else:
            groups += [{"shown": [finding]} for finding in alike]
    more = max(0, len(groups) - _MOST_FINDINGS)
    return {
        "groups": groups[:_MOST_FINDINGS],
        "shown": found[:_MOST_FINDINGS],
        "count": len(groups),
        "more": more,
    }


def _shown(questions: list[Question]) -> list[Question]:
    """When there are too many for a page, answered ones make way."""
    if len(questions) > _MOST_QUESTIONS:
        questions = sorted(questions, key=lambda question: not question.open)
    return questions[:_MOST_QUESTIONS]


def players_context(upload: Upload, seen: Preview) -> dict[str, Any]:
    reading = seen.reading
    divisions = [division for division in reading.league.divisions if division.participants]
    everyone = [player for division in divisions for player in division.participants]
    sample = [
        (player, division)
        for division in divisions
        for player in division.participants[: max(1, _SAMPLE // len(divisions))]
    ]
    return {
        "changes": seen.changes,
        "player_count": len(everyone),
        "team_count": sum(len(division.teams) for division in reading.league.divisions),
        "rated": sum(player.value is not None or bool(player.values) for player in everyone),
        "choosing": sum(bool(player.ranks) for player in everyone),
        "overview": overview(reading) if everyone else [],
        "has_ids": any(player.source_id not in ("", player.name) for player in everyone),
        "has_divisions": len(divisions) > 1,
        "lineups": [_lineup(division, upload, reading.countable) for division in divisions],
        "countable": bool(reading.countable),
        "most_teams": limits.TEAMS,
        "sample": [_sample_row(player, division) for player, division in sample[:_SAMPLE]],
    }


def _lineup(division: DivisionRecord, upload: Upload, countable: list[str]) -> dict[str, Any]:
    return {
        "key": digest(division.name),
        "name": division.name,
        "players": len(division.participants),
        "teams": listing((team.name for team in division.teams), 12),
        "countable": division.name in countable,
        "number": upload.team_counts.get(division.name, ""),
    }


def _sample_row(player: ParticipantRecord, division: DivisionRecord) -> dict[str, str]:
    names = {team.key: team.name for team in division.teams}
    own = [f"{names[key]}: {number_text(value)}" for key, value in player.values.items()]
    ratings = ", ".join(filter(None, [number_text(player.value), *own[:_RATINGS_SHOWN]]))
    return {
        "name": player.name,
        "id": player.source_id,
        "division": division.name,
        "rating": f"{ratings}, …" if len(own) > _RATINGS_SHOWN else ratings,
        "choices": _choices_text(player.ranks, names),
    }


def _choices_text(ranks: dict[int, int], team_names: dict[int, str]) -> str:
    """The first few choices, as in "Hawks = Owls, Foxes"."""
    best = sorted(ranks, key=lambda team: ranks[team])[:_CHOICES_SHOWN]
    ties = groupby(best, key=lambda team: ranks[team])
    text = ", ".join(" = ".join(team_names[team] for team in tied) for _, tied in ties)
    return f"{text}, …" if len(ranks) > _CHOICES_SHOWN else text


def roster_context(seen: RosterPreview) -> dict[str, Any]:
    placed = seen.reading.placed
    covered = {division.name for division in seen.divisions}
    rosters = [
        {
            "name": division.name,
            "teams": [
                (
                    team.name,
                    [player.name for player in division.participants if placed[player.key] == team.key],
                )
                for team in division.teams
            ],
        }
        for division in seen.divisions
    ]
    missing = [
        player.name
        for division in seen.reading.league.divisions
        for player in division.participants
        if division.name in covered and player.key not in placed
    ]
    return {"rosters": rosters, "missing": missing, "player_count": len(placed)}
