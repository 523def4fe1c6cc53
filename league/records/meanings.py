"""What a kept column says about a family. The cells stay as they were written, and are read when needed."""

from enum import StrEnum


class Meaning(StrEnum):
    """The values are stored, and are also the importer's roles for such columns."""

    PARENT = "parent"
    HOUSEHOLD = "household"
    VOLUNTEER = "volunteer"
    VOLUNTEER_NAME = "volunteer-name"
    COACH_PAIR = "coach-pair"
    COMMENT = "comment"
    CANNOT_PRACTICE = "cannot-practice"
    CAN_PRACTICE = "can-practice"
    PREFERS_PRACTICE = "prefers-practice"
    PREVIOUS_TEAM = "previous-team"
    RETURN_TO_TEAM = "return-to-team"
    REGISTERED = "registered"


# For each: the header of a column that Evenside adds itself, and its words in a menu.
SPELLINGS = {
    Meaning.PARENT: ("Parent", "A parent's name"),
    Meaning.HOUSEHOLD: ("Household", "Same for a whole household"),
    Meaning.VOLUNTEER: ("Volunteers as", "Offer to coach"),
    Meaning.VOLUNTEER_NAME: ("Volunteer's name", "Who offers to coach"),
    Meaning.COACH_PAIR: ("Coaches with", "Whom they coach with"),
    Meaning.COMMENT: ("Comments", "Family's comment"),
    Meaning.CANNOT_PRACTICE: ("Cannot practice", "Days they cannot practice"),
    Meaning.CAN_PRACTICE: ("Can practice", "Days they can practice"),
    Meaning.PREFERS_PRACTICE: ("Prefers practice", "Days they prefer to practice"),
    Meaning.PREVIOUS_TEAM: ("Previous team", "Last season's team"),
    Meaning.RETURN_TO_TEAM: ("Return to team", "Wants last season's team again"),
    Meaning.REGISTERED: ("Registered", "Time of registration"),
}
HEADERS = {meaning: header for meaning, (header, _) in SPELLINGS.items()}
LABELS = {meaning: label for meaning, (_, label) in SPELLINGS.items()}
ABOUT_DAYS = (Meaning.CANNOT_PRACTICE, Meaning.CAN_PRACTICE, Meaning.PREFERS_PRACTICE)
