"""Taking files through the pages as an organizer would, and saying in short what a league then holds."""

import csv
import io

from django.urls import reverse

from league.models import OpenRequest, Participant, Ranking, Rule, Team, Valuation
from league.records.fields import number_text
from league.records.problem import distinct_names
from league.services.league.store import league_record
from tests.league.importer.fixtures import choices


def answered(web, address, answers):
    """The check page's fields that give these answers, which are by some words of their questions."""
    page = web.get(address).context
    asked = [*page["questions"], *page["name_questions"]]
    fields = {}
    for words, value in answers.items():
        found = [question for question in asked if words in question.text]
        assert len(found) == 1, [(question.text, question.options) for question in asked]
        fields[f"answer:{found[0].id}"] = value
    return fields


def facts(league):
    """A line about each player, by name."""
    lines = {}
    for division in league_record(league).divisions:
        names = dict(
            zip((player.key for player in division.participants), distinct_names(division), strict=True)
        )
        teams = {team.key: team.name for team in division.teams}
        for player in division.participants:
            rules = [rule for rule in division.rules if rule.participant == player.key]
            parts = [
                player.source_id and f"ID {player.source_id}",
                division.name and f"in {division.name}",
                player.value is not None and f"rating {number_text(player.value)}",
                *sorted(f"{teams[key]} {number_text(value)}" for key, value in player.values.items()),
                player.ranks and f"picks {choices(player, division)}",
                *sorted(f"{rule.kind} {names.get(rule.other) or teams[rule.team]}" for rule in rules),
                *(f"open {request}" for request in OpenRequest.objects.filter(participant=player.key)),
                *(f"{column}={text}" for column, text in sorted(player.attributes.items())),
            ]
            lines[names[player.key]] = "; ".join(filter(None, parts))
    return lines


def lineup(league):
    """The teams in picking order, by division."""

    def described(team):
        terms = [
            team.coach,
            team.max_size and f"max {team.max_size}",
            team.weight and f"weight {number_text(team.weight)}",
        ]
        return f"{team.name} ({', '.join(filter(None, terms))})" if any(terms) else team.name

    return " | ".join(
        f"{division.name}: {', '.join(map(described, division.teams))}".removeprefix(": ")
        for division in league_record(league).divisions
    )


def column_rules(league):
    lines = []
    for division in league_record(league).divisions:
        whole = [rule for rule in division.rules if rule.participant is None]
        lines += [f"{division.name} {rule.kind} {rule.column} {rule.category}".strip() for rule in whole]
        lines += ["no choices"] * (not division.use_choices) + ["no wishes"] * (not division.use_wishes)
    return "; ".join(lines)


def stored(league):
    """The league's rows, with their primary keys, but without its notes of what uploads said."""
    league.refresh_from_db()
    tables = (Team, Participant, Valuation, Ranking, Rule, OpenRequest)
    rows = [{**row, "imported": None} for model in tables for row in model.objects.order_by("pk").values()]
    return league.columns, list(league.divisions.values()), rows


def make_teams(web, league, work):
    ticks = {f"include_{division.pk}": "on" for division in league.divisions.all()}
    started = web.post(reverse("make", args=[league.pk]), {"method": "best", "seed": 1, **ticks})
    assert started.status_code == 302, started.context["form"].errors
    work()
    assert all(division.working_draft_id for division in league.divisions.all())


def download(web, league, route, *more):
    response = web.get(reverse(route, args=[league.pk, *more]))
    assert response.status_code == 200
    return response.content


def csv_rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
