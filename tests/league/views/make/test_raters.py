"""Ratings that came by link are checked before teams are made."""

import pytest
from django.urls import reverse

from league.models import Run
from league.services.league.store import division_record
from tests import records


@pytest.fixture
def odd(make_league):
    record = records.division(3, 12, per_team=True)
    for player in record.participants:
        player.values = {0: 11 - player.values[1], 1: player.values[1], 2: player.values[1]}
    return make_league(record).divisions.get()


def agree(division):
    return all(len(set(player.values.values())) == 1 for player in division_record(division).participants)


@pytest.mark.parametrize("answer", ["mend", "keep", None])
def test_an_upside_down_coach_is_asked_about_once(web, odd, answer):
    page, field = reverse("make", args=[odd.league_id]), f"rater_{odd.teams.first().pk}"
    assert "The coach of Hawks rates high the players whom the others rate low" in web.get(page).text
    web.post(page, {"method": "best"} | ({field: answer} if answer else {}))
    assert (Run.objects.count(), agree(odd)) == (1, answer == "mend")
    assert ("The coach of Hawks" in web.get(page).text) == (answer is None)
