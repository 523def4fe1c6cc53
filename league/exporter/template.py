"""The workbook to start from: a small league that imports as it is, and a sheet that explains it."""

from league.exporter.tables import Table
from league.exporter.workbook import OutputSheet, xlsx_bytes
from league.records.missing_ratings import MISSING_RULE

CHOICES = ["Choice 1", "Choice 2"]
RULES = ["Locked to", "Not on", "Together with", "Apart from", "Friend request"]
PLAYERS: Table = [
    ["Player", "ID", "Rating", *CHOICES, *RULES, "Position"],
    ["Amara Osei", "001", 8, "Comets", "Rockets", "Comets", "", "", "", "", "Goalkeeper"],
    ["Bruno Lima", "002", 5, "Rockets", "Tigers", "", "", "Clara Lima", "", "", "Field"],
    ["Clara Lima", "003", 6, "Rockets", "Tigers", "", "", "", "", "", "Field"],
    ["Dara Quinn", "004", 7, "Tigers", "", "", "Rockets", "", "", "Esme Novak", "Goalkeeper"],
    ["Esme Novak", "005", 4, "Tigers = Comets", "", "", "", "", "", "Dara Quinn", "Field"],
    ["Farid Aziz", "006", 9, "Comets", "Tigers", "", "", "", "Gus Lindqvist", "", "Field"],
    ["Gus Lindqvist", "007", 3, "", "", "", "", "", "", "", "Field"],
    ["Hana Mori", "008", 7, "Rockets", "Comets", "", "", "", "", "", "Goalkeeper"],
    ["Inés Vidal", "009", 5, "Comets", "Rockets", "", "", "", "", "", "Field"],
]
TEAMS: Table = [
    ["Team", "Coach", "Assistant coach", "Practice", "Colour", "Min size", "Max size", "Weight"],
    ["Comets"],
    ["Rockets"],
    ["Tigers"],
]
HELP: Table = [
    ["Replace the example players and teams with your own. Only names are required."],
    [],
    ["Heading", "What goes under it"],
    ["Player", "The player's name. Two columns, First name and Last name, work too."],
    ["ID", "Your registration system's number for the player. It is carried into every export."],
    ["Division", "Add this column, here and under Teams, to make each age group's teams separately."],
    ["Rating", f"One number that all teams share. Higher is stronger. {MISSING_RULE}"],
    ["Rating: Comets", "Add one such column for each coach who rates the players separately."],
    ["Choice 1, Choice 2, …", "The teams that the player wants, best first. Tigers = Comets is a tie."],
    ["Locked to", "The team that the player must be on, such as a parent's."],
    ["Not on", "Teams that the player cannot join, with ; between them."],
    ["Together with", "Players who must be on the same team, by name or ID, with ; between them."],
    ["Apart from", "Players who must be on another team."],
    ["Friend request", "A wish, which is met where fairness allows."],
    ["Parent", "Add this column to find coaches' children and siblings."],
    ["Cannot practice", "Add this column for the days that a player cannot make, such as Mon, Wed."],
    ["Prefers practice", "Add this column for the days that a player would like."],
    ["Previous team, Return to team", "Add both to send back those who say Yes, and move those who say No."],
    ["Comments", "Add this column for what families wrote. You confirm what it asks for."],
    ["Registered", "Add this column, with a date and time, to decide who waits if places are short."],
    ["Any other column", "Such as Position or Gender. It can be spread, evened, grouped by or exported."],
    ["Practice", "Under Teams: the days, time and place, such as Tue and Thu, 5:30, Elm Park."],
    ["Colour", "Under Teams: the shirts' colour, such as Navy, for the printouts and the families' page."],
    ["Min size", "Under Teams: the fewest players that the team may have."],
    ["Max size", "Under Teams: the most players that the team can take. Blank is no limit."],
    ["Weight", "Under Teams: 2 gives a team twice the share of a team with 1. Blank is 1."],
]


def template_workbook() -> bytes:
    return xlsx_bytes(
        [
            OutputSheet("Players", PLAYERS),
            OutputSheet("Teams", TEAMS),
            OutputSheet("Help", HELP, headers=(2,), captions=(0,)),
        ]
    )
