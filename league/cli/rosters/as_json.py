"""Rosters and badges as one JSON object. It holds names, never indices."""

import json
from collections.abc import Sequence
from dataclasses import fields
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from allocation.exact import PLACES
from allocation.verdicts import BrokenRules, JustifiedEnvy, MissedAims, Verdict
from league.records import DivisionRecord, ParticipantRecord
from league.records.problem import Problem
from league.records.types import values_of
from league.report import Review
from league.report.rules import broken_note
from league.report.scorecard import Line
from league.report.unhappy import Complaint, unhappy
from league.report.why_it_fails import explain

TEAM_FIELDS = {"team", "other", "source", "target", "small", "large"}
PLAYER_FIELDS = {"participant", "remove_own", "remove_other"}


def json_lines(
    reviews: Sequence[Review],
    method: str | None,
    waiting: Sequence[tuple[DivisionRecord, ParticipantRecord]] = (),
) -> list[str]:
    """The JSON object, escaped to ASCII so that the bytes are the same on every console."""
    document: dict[str, Any] = {"method": method, "roster": _roster(reviews)}
    if len(reviews) == 1:
        document["badges"] = _badges(reviews[0])
        document["scorecard"] = _scorecard(reviews[0])
    else:
        document["divisions"] = {review.problem.division.name: _badges(review) for review in reviews}
        document["scorecard"] = {review.problem.division.name: _scorecard(review) for review in reviews}
    document["waiting"] = [
        {
            key: text
            for key, text in (("player", one.name), ("id", one.source_id), ("division", part.name))
            if text
        }
        for part, one in waiting
    ]
    return json.dumps(document, indent=2).splitlines()


def _roster(reviews: Sequence[Review]) -> list[dict[str, str]]:
    """An entry for each player, in the file's order, which the participants' keys follow."""
    divisions = [review.problem.division for review in reviews]
    has_ids = any(player.source_id for division in divisions for player in division.participants)
    has_divisions = any(division.name for division in divisions)
    entries = {}
    for review, division in zip(reviews, divisions, strict=True):
        for player, team in zip(division.participants, review.teams, strict=True):
            entry = {"player": player.name, "team": division.teams[team].name}
            if has_ids:
                entry["id"] = player.source_id
            if has_divisions:
                entry["division"] = division.name
            entries[player.key] = entry
    return [entries[key] for key in sorted(entries)]


def _scorecard(review: Review) -> dict[str, Any]:
    problem, summary, averages = review.problem, review.summary, review.averages
    aims = [line for line in review.scorecard if line.is_aimed]
    teams = [
        {
            "team": bar.name,
            "size": bar.size,
            "total": _plain(bar.total),
            "average": _figure(averages, bar.team) if averages else None,
            "aims": {line.name: _figure(line, bar.team) for line in aims},
        }
        for bar in review.strength
    ]
    no_friend = [
        {
            "player": problem.names[lonely.participant],
            "friend": problem.names[lonely.friend or 0],
            "reason": lonely.obstacle,
            "text": str(lonely),
        }
        for lonely in unhappy(review, Complaint.FRIEND)
    ]
    counts = ("choosers", "first_choices", "requests", "requests_met", "askers")
    overall = {
        "strength": problem.instance.strength,
        "aims": [_aim(problem, line) for line in aims],
        **values_of(summary, counts),
        "no_friend": no_friend,
        "fell_back": review.fell_back,
    }
    return {"teams": teams, "overall": overall}


def _aim(problem: Problem, line: Line) -> dict[str, Any]:
    reading = line.reading
    told = {"aim": line.name, "gap": _plain(reading.gap), "limit": _plain(Fraction(str(reading.aim.limit)))}
    alone = {"alone": [problem.names[who] for who in reading.alone]} if reading.alone else {}
    return told | {"met": reading.met} | alone


def _figure(line: Line, team: int) -> int | float | str | None:
    value = line.value(team)
    if isinstance(value, date):
        return value.isoformat()
    return None if value is None else _plain(value)


def _plain(amount: Decimal | Fraction | float) -> int | float:
    return int(amount) if amount == int(amount) else round(float(amount), PLACES)


def _badges(review: Review) -> dict[str, Any]:
    return {
        key: {"holds": verdict.holds, "witness": _witness(review, key, verdict)}
        for key, verdict in review.verdicts.items()
    }


def _witness(review: Review, key: str, verdict: Verdict) -> dict[str, Any] | None:
    problem, witness = review.problem, verdict.witness
    if witness is None:
        return None
    told = {"text": explain(problem, review.teams, key, witness).sentence}
    if isinstance(witness, BrokenRules):
        notes = [broken_note(problem, review.teams, rule) for rule in witness.rules]
        rules = [
            {"text": str(note), "players": [problem.names[who] for who in note.participants]}
            for note in notes
        ]
        return told | {"rules": rules}
    if isinstance(witness, MissedAims):
        return told | {"aims": [_aim(problem, Line(reading)) for reading in witness.readings]}
    return told | _named(problem, witness)


def _named(problem: Problem, item: Any) -> dict[str, Any]:
    """A witness's fields, with names in place of indices."""
    named = {}
    for field in fields(item):
        name, value = field.name, getattr(item, field.name)
        if isinstance(value, tuple):
            value = [_named(problem, part) for part in value]
        elif isinstance(value, Decimal):
            value = _plain(value)
        elif name in PLAYER_FIELDS or (name == "other" and isinstance(item, JustifiedEnvy)):
            value = None if value is None else problem.names[value]
        else:
            value = problem.team_names[value] if name in TEAM_FIELDS else int(value)
        named["player" if name == "participant" else name] = value
    return named
