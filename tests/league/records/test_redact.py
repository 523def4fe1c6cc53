import pytest

from league.records.redact import Mentions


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


SAME_NAMES = [
    ("Łukasz Sørensen", "Lukasz Sorensen"),
    ("Łukasz Sørensen", "LUKASZ SOERENSEN"),
    ("Đorđe Ilić", "Dorde Ilic"),
    ("Đorđe Ilić", "Djordje Ilic"),
    ("Jörg Weiß", "Jorg Weiss"),
    ("Jo\u0308rg WEIẞ", "Joerg Weiss"),
    ("Æsa Lecœur", "Aesa Lecoeur"),
    ("Işıl İnan", "Isil Inan"),
    ("Þóra Guðnadóttir", "Thora Gudnadottir"),
    ("Ġużeppi Ħili", "Guzeppi Hili"),
    ("Zoë Ñuñez", "Zoe\u0308 N\u0303un\u0303ez"),
    ("Zoë O’Neil", "Zoe O'Neil"),
    ("Zoë Oʼneil", "Zoe O Neil"),
    ("Zoë O´Neil", "ONeil, Zoe"),
    ("Kaʻiulani de Luz", "Kaiulani DeLuz"),
    ("Ａｎａ Ｒｕｉｚ", "Ana Ruiz"),
    ("דָּוִד לֵוִי", "דוד לוי"),
]


@pytest.mark.parametrize(("name", "written"), SAME_NAMES + [pair[::-1] for pair in SAME_NAMES])
def test_a_name_goes_in_any_spelling_and_the_rest_of_the_note_stays(name, written):
    note = "Große Straße, cafe\u0301: rides with {0}’s mum  (ask {0}ʼs dad)"
    assert Mentions([name]).remove(note.format(written), shortest=2) == note.format("(removed)")


@pytest.mark.parametrize(
    ("name", "staying", "note"),
    [("Ma Lin", [], "Malin drives"), ("Li Na", ["Lina Wu"], "Li na Wu"), ("राम शर्मा", [], "रीमा शर्मा")],
)
def test_names_that_are_only_alike_stay(name, staying, note):
    assert Mentions([name], staying).remove(note, shortest=2) == note


def test_someone_who_stays_does_not_shield_a_name_that_is_split_otherwise():
    assert Mentions(["Anna Lee"], ["Ann Alee"]).remove("Anna Lee, Ann Alee") == "(removed), Ann Alee"
