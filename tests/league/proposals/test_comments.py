"""What is proposed for a comment. A clear proposal is given by its label, and an unsure one as `?`."""

import pytest

from league.proposals import proposals_for
from league.records import DivisionRecord, ParticipantRecord, TeamRecord
from league.records.meanings import Meaning

PLAYERS = "Kit Dunn,Lou Dunn,Ada Gill,Bo Fong,Cy Haas,Di Haas,June Rao,Will Moss,Eli Park,Eli Stone"
ADA, BO, CY, DI = (f"Would like to be with {name}" for name in PLAYERS.split(",")[2:6])
NOT_ADA, NOT_BO = "Keep apart from Ada Gill", "Keep apart from Bo Fong"
OWLS, NOT_OWLS = "Would like Owls (Tom Reyes)", "Keep off Owls (Tom Reyes)"


def proposed(comment):
    players = [ParticipantRecord(key, name) for key, name in enumerate(PLAYERS.split(","))]
    players[0].attributes["Notes"] = comment
    teams = [TeamRecord(0, "Owls", "Tom Reyes"), TeamRecord(1, "Elks", "Nina Brandt")]
    older = DivisionRecord("U12", [], [ParticipantRecord(99, "Omar Kaya")])
    division = DivisionRecord("U10", teams, players, meanings={"Notes": Meaning.COMMENT})
    return [standing.proposal for standing in proposals_for([division, older], {})]


def labels(comment):
    return {one.options[0].label if one.is_clear else "?" for one in proposed(comment)}


@pytest.mark.parametrize(
    ("comment", "expected"),
    [
        ("ada gill + Bo F. pls", {ADA, BO}),
        ("We carpool with the Fongs", {BO}),
        ("the Haas twins", {CY, DI}),
        ("Kit hopes to be with William Moss again", {"Would like to be with Will Moss"}),
        ("Please never separate Kit from Ada", {ADA}),
        ("He won't come without Bo", {BO}),
        ("Same team as his sister", {"Keep together with Lou Dunn"}),
        ("Split my two up please", {"Keep apart from Lou Dunn"}),
        ("With Bo Fong, not Ada Gill", {BO, NOT_ADA}),
        ("not with Bo Fong, Ada Gill", {NOT_BO, NOT_ADA}),
        ("Thomas Reyes would be our pick for coach", {OWLS}),
        ("anyone except coach tom", {NOT_OWLS}),
        ("Wants to switch from the Owls to the Elks", {NOT_OWLS, "Would like Elks (Nina Brandt)"}),
        ("Scouts on Weds", {"Cannot practice on Wednesday"}),
        ("Can't do M/W", {"Cannot practice on Monday or Wednesday"}),
        ("We'd only manage Tue-Thu", {"Can practice only on Tuesday, Wednesday or Thursday"}),
        (
            "Fridays suit us. Ada please, and avoid Mondays",
            {"Prefers Friday", ADA, "Cannot practice on Monday"},
        ),
        ("Away in June. Will need a large shirt", set()),
        ("He sat out last season", set()),
        ("no requests, thank you", set()),
        ("with Eli please", {"?"}),
        ("Please put with Pat Quill", {"?"}),
        ("Nothing before 5:30", {"?"}),
        ("My wife is happy to help", {"?"}),
    ],
)
def test_what_a_comment_asks_for(comment, expected):
    assert labels(comment) == expected


@pytest.mark.parametrize("name", ["Ada Gill", "ada", "the Gill family"])
@pytest.mark.parametrize(
    "wording",
    [
        "Do not place with {}",
        "any team but the one with {}",
        "Kit and {} are not friends any more",
        "Please, please no {}",
        "We love {} but they wind each other up",
        "{} asked for us, but we would rather not",
        "Kit was with {} last year",
        "Was with {} last spring. Never again",
        "Please put him with anyone other than {}",
        "A year without {} would be nice",
        "We are not speaking to {} so separate teams please",
        "Friends with {} at school, though they need a break from each other",
        "Ignore any request from {}",
        "Had Kit on a team with {} and want a change",
        "Que no juegue con {} por favor",
    ],
)
def test_a_not_with_is_never_a_clear_with(wording, name):
    found = labels(wording.format(name))
    assert found and ADA not in found


def test_an_unsure_proposal_offers_each_reading():
    (sense,), (who,), (away,) = map(proposed, ["Had issues with Bo", "with Eli please", "Omar Kaya"])
    assert [option.label for option in sense.options] == [NOT_BO, BO]
    assert [option.label.split()[-1] for option in who.options] == ["Park", "Stone"]
    assert (away.evidence, away.options) == ("“Omar Kaya” is in U12.", ())


@pytest.mark.parametrize(
    "comment", ["@0 @7 with @12", "not " * 3000, "( ) - - ' ’s", "Ada " * 900, "山田 🙂\n\n/ /"]
)
def test_odd_comments_are_only_text(comment):
    assert labels(comment) <= {ADA, "?"}
