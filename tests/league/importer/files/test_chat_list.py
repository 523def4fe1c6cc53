import pytest

from tests.league.importer.fixtures import read, said, summary

RATED = [("Dave", "4", ""), ("Big Mike", "2.5", ""), ("Tom K", "5", "")]


@pytest.mark.parametrize(
    "line",
    [
        "{name} {mark}",
        "{name} - {mark}",
        "{place}. {name} ({mark})",
        "{place}) {name}: {mark} ✅",
        "• *{name}* = {mark}",
        "- {name} {mark}/5",
        "[12/03/2026, 18:0{place}] Sam Lee: {name} {mark}",
    ],
)
def test_ways_to_write_a_line(line):
    lines = [line.format(place=place, name=name, mark=mark) for place, (name, mark, _) in enumerate(RATED, 1)]
    reading = read("\n".join(lines))
    assert (summary(reading), reading.message_lines()) == (RATED, [])


def test_a_title_a_message_an_empty_place_and_an_unrated_player():
    reading = read(
        "⚽ Thursday 7pm\n1. Dave 4\n2. Big Mike 2,5\n3. Tom K 5\n4. Wen\n5. Lou 3\n6. Bea 1\n7.\nbring a bib"
    )
    assert [name for name, _, _ in summary(reading)] == ["Dave", "Big Mike", "Tom K", "Wen", "Lou", "Bea"]
    assert all(
        words in said(reading) for words in ("7pm” was not read", "a bib” was not read", "Wen is unrated")
    )


def test_one_line_and_a_list_with_no_ratings():
    assert summary(read("Dave 4, Big Mike 2.5, Tom K 5")) == RATED
    assert summary(read("- Dave ⚽\n- Tom K")) == [("Dave", "", ""), ("Tom K", "", "")]


@pytest.mark.parametrize("text", ["Player\nPlayer 1\nPlayer 2\nPlayer 3", "Name\nKid 7\nKid 8\nKid 9"])
def test_numbers_that_belong_to_the_names_stay(text):
    assert [name for name, _, _ in summary(read(text))] == text.splitlines()[1:]
