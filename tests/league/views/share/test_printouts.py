import html
import re
from decimal import Decimal

from django.urls import reverse
from django.utils.html import strip_tags

from allocation import audit
from allocation.properties import SLOW
from league.models import Run
from league.records import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord, TeamRecord
from league.report import verdicts_to_json
from league.services.drafts.store import open_draft
from tests import records


def papers(response):
    """The words on each sheet."""
    found = re.findall(r"<article.*?</article>", response.text, re.DOTALL)
    return [" ".join(html.unescape(strip_tags(part.replace("><", "> <"))).split()) for part in found]


def rated_by_coaches():
    """Hawks rate in ones and Owls in hundreds. Hawks have not rated Di."""
    ratings = {"Zed": (9, 700), "Abe": (1, 300), "Cy": (8, 500), "Di": (None, 900)}
    players = [
        ParticipantRecord(key, name, values={team: Decimal(one) for team, one in enumerate(both) if one})
        for key, (name, both) in enumerate(ratings.items())
    ]
    teams = [TeamRecord(0, "Hawks", "Pat Ito"), TeamRecord(1, "Owls")]
    return DivisionRecord("", teams, players, [RuleRecord(RuleKind.WISH, 0, 2)])


def test_rosters_are_a_team_to_a_sheet_in_alphabetical_order(web, make_league, make_draft):
    draft = make_draft(make_league(rated_by_coaches()).divisions.get(), [0, 0, 1, 1])
    hawks, owls = papers(web.get(reverse("draft-print", args=[draft.pk])))
    assert hawks.endswith("Hawks Coach: Pat Ito · 2 players Abe Zed")
    assert owls.endswith("Owls 2 players Cy Di")


def test_a_coachs_page_shows_nothing_of_another_coachs_ratings(web, make_league, make_draft):
    division = make_league(rated_by_coaches()).divisions.get()
    draft, hawks = make_draft(division, [0, 0, 1, 1]), division.teams.get(name="Hawks")
    url = reverse("draft-coach", args=[draft.pk, hawks.pk])
    [page] = papers(web.get(url))
    assert "By your ratings, 1 team is ahead of yours, but by no more than one player’s rating." in page
    assert "Abe 1 Zed 9" in page and "Owls 16 Ahead by 6, but not without Cy" in page
    assert "1 player has no rating, so the middle rating, 8, stands in: Di." in page
    division.teams.get(name="Owls").valuations.update(value=123)
    again = make_draft(division, [0, 0, 1, 1])
    assert papers(web.get(reverse("draft-coach", args=[again.pk, hawks.pk]))) == [page]
    assert web.get(reverse("draft-coach", args=[draft.pk, hawks.pk + 99])).status_code == 404


def test_the_report_describes_the_roster_as_it_is_now(web, make_league, make_draft):
    draft = make_draft(make_league(rated_by_coaches()).divisions.get(), [0, 1, 1, 1])
    draft.method, draft.notes = "balanced", ["A note from the method."]
    draft.save()
    url = reverse("draft-report", args=[draft.pk])
    [page] = papers(web.get(url))
    assert "far apart in strength" not in page
    assert "Not met Even team sizes" in page and "3 players on Owls and 1 on Hawks" in page
    assert "Zed (Hawks) asked for Cy (Owls)." in page and "A note from the method." in page
    draft.edits.create(moves=[[1, 1, 2]])
    [page] = papers(web.get(url))
    assert "edited by hand" in page and "A note from the method." not in page
    draft.edits.create(action="undo", moves=[[1, 2, 1]])
    [page] = papers(web.get(url))
    assert "edited by hand" not in page and "A note from the method." in page


def test_a_coach_who_rated_nobody_is_not_told_by_your_ratings(web, draft):
    for page in papers(web.get(reverse("draft-coaches", args=[draft.pk]))):
        assert "By the league’s ratings" in page and "your ratings" not in page


def test_slow_checks_are_asked_for_and_shown_only_for_their_own_roster(web, draft):
    url, opened = reverse("draft-report", args=[draft.pk]), open_draft(draft)
    assert papers(web.get(url))[0].count("Still being checked") == 4
    assert draft.runs.get().kind == Run.Kind.CHECK
    draft.slow_verdicts = verdicts_to_json(audit(opened.problem.instance, opened.teams, only=SLOW))
    draft.slow_fingerprint = opened.fingerprint
    draft.save()
    assert "Still being checked" not in papers(web.get(url))[0]
    draft.placements.update(team_key=opened.problem.division.teams[0].key)
    assert papers(web.get(url))[0].count("Still being checked") == 4


def test_markup_in_names_stays_text(web, make_league, make_draft):
    record = records.division(2, 5, per_team=True)
    for one in (*record.teams, *record.participants):
        one.name = f"<img src=x>{one.name}"
    league = make_league(record)
    make_draft(league.divisions.get(), [0, 0, 0, 0, 1])
    for name in ("export", "league-print", "league-report", "league-coaches"):
        text = web.get(reverse(name, args=[league.pk])).text
        assert "&lt;img src=x&gt;" in text and "<img src=x>" not in text


def test_a_league_with_no_ratings_or_choices_gets_a_report_without_them(web, make_league, make_draft):
    players = [ParticipantRecord(key, name) for key, name in enumerate("AB")]
    league = make_league(DivisionRecord("", [TeamRecord(0, "Red"), TeamRecord(1, "Blue")], players))
    make_draft(league.divisions.get())
    [page] = papers(web.get(reverse("league-report", args=[league.pk])))
    assert "The teams are even in size." in page
    assert "Team strength" not in page and "Choices met" not in page
    assert "There are no ratings from you" in papers(web.get(reverse("league-coaches", args=[league.pk])))[0]
