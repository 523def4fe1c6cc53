import pytest

from league.records.mentions import Mentions


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("Rides with ana RUIZ.", "Rides with (removed)."),
        ("Ruiz, Aña; Bo Brandt", "(removed); Bo Brandt"),
        ("An\u0303a  Ruiz", "(removed)"),
        ("Diana Ruiz and Ana Ruizo", "Diana Ruiz and Ana Ruizo"),
        ("Ana Ruiz Soto, then Ana Ruiz", "Ana Ruiz Soto, then (removed)"),
        ("Kim Lee", "Kim Lee"),
        ("Will", "(removed)"),
    ],
)
def test_names_go_however_they_are_written_and_others_stay(text, left):
    assert Mentions(["Ana Ruiz", "Kim Lee", "Will", ""], ["Ana Ruiz Soto", "Kim Lee"]).remove(text) == left


def test_a_one_word_name_can_be_left_in_notes():
    data = {"Notes": ["Will carpool with Ana Ruiz", 3]}
    assert Mentions(["Will", "Ana Ruiz"]).remove_within(data, shortest=2) == {
        "Notes": ["Will carpool with (removed)", 3]
    }
