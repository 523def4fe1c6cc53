from decimal import Decimal

import pytest
from django.urls import reverse

from league.importer.files.chat_list import read_names
from league.models import League


@pytest.mark.parametrize(
    ("text", "players", "skipped"),
    [
        ("Al, Bo, Cy", [("Al", None), ("Bo", None), ("Cy", None)], []),
        ("Sam\nAl 5\nSam", [("Sam", None), ("Al", 5), ("Sam", None)], []),
        ("Name,Rating\nAl,4\nBo\t3,5", [("Al", 4), ("Bo", Decimal("3.5"))], ["Name Rating"]),
        ("Thursday:\n1. Al ⭐⭐\n2. Bo (4/5) ✅\n3.", [("Al", 2), ("Bo", 4)], ["Thursday:"]),
        ("Player 1\nPlayer 2", [("Player 1", None), ("Player 2", None)], []),
    ],
)
def test_a_pasted_list(text, players, skipped):
    assert read_names(text) == (players, skipped)


def test_too_few_names_are_refused_and_kept(web):
    response = web.post(reverse("pickup"), {"names": "Al\nBo", "teams": 3})
    assert (response.status_code, League.objects.count()) == (422, 0)
    assert "reads as 2 names" in response.text and "Al\nBo" in response.text


def test_five_play_six_at_equal_totals_and_a_skipped_line_is_named(web, work):
    names = "\n".join(
        f"{name} {5 if place < 5 else 6}"
        for place, name in enumerate(["Ed", "Al", "Bo", "Cy", "Di", "Fa", "Gil", "Hal", "Ida", "Jo"])
    )
    started = web.post(reverse("pickup"), {"names": f"Who is in?\n{names}\nKit 5", "teams": 2})
    work()
    page = web.get(started.url, follow=True)
    assert sorted((len(card.players), card.total) for card in page.context["cards"]) == [(5, "30"), (6, "30")]
    assert "Not read as a player: “Who is in?”" in page.text


def test_unrated_players_are_drawn_afresh_each_time(web, work):
    names = "\n".join(f"Kim {letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
    splits = set()
    for _ in range(2):
        started = web.post(reverse("pickup"), {"names": names, "teams": 2})
        work()
        splits.add(tuple(web.get(started.url, follow=True).context["review"].teams))
    assert len(splits) == 2
