import random

import pytest

from tests.league.importer.fixtures import answer, csv_bytes, own_ratings, ratings, read

SKILLS = [1, 10, *random.Random(0).choices(range(1, 11), k=14)]
RATERS = ["Kim", "Lee", "Sam"]
ODD = {
    "upside down": (lambda mark: 11 - mark, True),
    "where another rates": (lambda mark: mark * 10, False),
    "the same rating": (lambda mark: 7, False),
}


def marks(change):
    return [[f"P{place}", change(skill), skill, skill] for place, skill in enumerate(SKILLS)]


def in_columns(change):
    return [csv_bytes([["Player", *(f"Evaluator {name}" for name in RATERS)], *marks(change)])]


def in_rows(change):
    rows = [
        [who, rater, mark] for who, *own in marks(change) for rater, mark in zip(RATERS, own, strict=True)
    ]
    return [csv_bytes([["Player", "Evaluator", "Score"], *rows])]


def in_files(change):
    return [
        (f"{rater}.csv", csv_bytes([["Player", "Score"], *([row[0], row[place]] for row in marks(change))]))
        for place, rater in enumerate(RATERS, 1)
    ]


@pytest.mark.parametrize("layout", [in_columns, in_rows, in_files])
@pytest.mark.parametrize("words", ODD)
def test_an_odd_evaluator_is_asked_about_and_mended(layout, words):
    change, must_answer = ODD[words]
    first = read(*layout(change))
    assert first.ok != must_answer
    assert ratings(read(*layout(change), answers=answer(first, words, "mend"))) == list(map(str, SKILLS))
    assert ratings(read(*layout(change), answers=answer(first, words, "keep"))) != list(map(str, SKILLS))


def test_a_coach_who_runs_against_the_rest_is_turned_round():
    data = csv_bytes([["Player", *(f"Rating: {name}" for name in RATERS)], *marks(lambda mark: 11 - mark)])
    mended = read(data, answers=answer(read(data), "“Kim” rates high", "mend"))
    assert [own["Kim"] for own in own_ratings(mended)] == SKILLS


def test_skills_are_not_raters_and_raters_who_agree_are_left_alone():
    skills = csv_bytes([["Player", "Defense", "Speed", "Shooting"], *marks(lambda mark: 11 - mark)])
    assert read(skills).questions == read(*in_columns(lambda mark: min(mark + 1, 10))).questions == []
