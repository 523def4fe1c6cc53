"""Every layout and cell form in docs/files.md, each with the league that it must give."""

from dataclasses import dataclass, field

from tests.league.importer.fixtures import csv_bytes, ods_bytes, xls_bytes, xlsx_bytes

NAMES = ["Ada Gill", "Bo Fong", "Céline Haas", "Dev Rao"]


@dataclass
class Layout:
    """`players` has what `journey.facts` must say of each, by name or else in the order of NAMES.

    `answers` has an option's value by some words of its question, and `posted` the check page's other fields.
    """

    files: object
    players: list | dict
    teams: str = "Hawks, Owls"
    rules: str = ""
    answers: dict = field(default_factory=dict)
    posted: dict = field(default_factory=dict)

    def __post_init__(self):
        self.files = self.files if isinstance(self.files, list) else [self.files]
        if isinstance(self.players, list):
            self.players = dict(zip(NAMES, self.players, strict=True))


def beside(header, *cells, name="Player"):
    """A CSV file of the four players, with these cells after their names."""
    return "".join(f"{first},{rest}\n" for first, rest in zip([name, *NAMES], [header, *cells], strict=True))


def table(text):
    return [line.split(",") for line in text.splitlines()]


def rated(*ratings):
    return [f"rating {rating}" if rating != "" else "" for rating in ratings]


def picks(*choices):
    return [choice and f"picks {choice}" for choice in choices]


def with_teams(text, players, **more):
    return Layout([text, TWO_TEAMS], players, **more)


def with_three_teams(text, players):
    return Layout([text, ("teams.csv", "Team\nHawks\nOwls\nFoxes\n")], players, "Hawks, Owls, Foxes")


def ratings(cells, *expected, header="Rating", **more):
    return with_teams(beside(header, *cells), rated(*expected), **more)


def markup(text, row, cell):
    return "".join(row.format("".join(map(cell.format, cells))) for cells in table(text))


TWO_TEAMS = ("teams.csv", "Team\nHawks\nOwls\n")
COACHED = ("teams.csv", "Team,Coach\nHawks,Pat Quinn\nOwls,Sam Reyes\n")
REGISTER = ("register.csv", beside("Gender", *"FMFM"))
GENDERS = ["Gender=F", "Gender=M", "Gender=F", "Gender=M"]
NOTHING = [""] * 4
PLAIN = beside("Rating,Choice 1", "7,Hawks", "3,Owls", "5,Owls", "4,Hawks")
HEADER, *ROWS = PLAIN.splitlines(keepends=True)
AS_PLAIN = [
    f"rating {n}; picks {team}" for n, team in zip("7354", ["Hawks", "Owls", "Owls", "Hawks"], strict=True)
]
PREFERRED = picks("Hawks>Owls", "Owls>Hawks", "Owls>Hawks", "Hawks>Owls")
FAVOURITES = picks("Hawks", "Owls", "Owls", "Hawks")
RANKS = ("1,2", "2,1", "2,1", "1,2")
SCORES = ("9,4", "3,8", "5,6", "7,2")
OWN = ["Hawks 9; Owls 4", "Hawks 3; Owls 8", "Hawks 5; Owls 6", "Hawks 7; Owls 2"]
HAWKS_MARKS, OWLS_MARKS = beside("Rating", *"9357"), beside("Rating", *"4862")
TURNED = f"Team,{','.join(NAMES)}\nHawks,9,3,5,7\nOwls,4,8,6,2\n"
DIVIDED = ["in 8U; rating 7", "in 8U; rating 3", "in 10U; rating 5", "in 10U; rating 4"]
TWO_EACH = {"teams": "8U: Team 1, Team 2 | 10U: Team 1, Team 2", "posted": {"teams:8U": 2, "teams:10U": 2}}
YOUNGER, OLDER = "Ada Gill,7\nBo Fong,3\n", "Céline Haas,5\nDev Rao,4\n"
WITHOUT_BO = dict.fromkeys(["Ada Gill", "Céline Haas", "Dev Rao"], "")
ODF = "urn:oasis:names:tc:opendocument:xmlns"


def by_row(header, cells):
    """A row for each player and team."""
    rows = [
        f"{name},{team},{cell}\n"
        for name, own in zip(NAMES, cells, strict=True)
        for team, cell in zip(["Hawks", "Owls"], own.split(","), strict=True)
    ]
    return "".join([f"{header}\n", *rows])


def hide_a_row_and_a_sheet(book):
    book["Players"].row_dimensions[3].hidden = True
    book["Old"].sheet_state = "hidden"


def column_rule(line, rules, players=GENDERS, text=REGISTER[1]):
    sheets = {"Players": text, "Teams": TWO_TEAMS[1], "Rules": f"Division,Rule,Column,Category\n{line}"}
    book = xlsx_bytes({name: table(cells) for name, cells in sheets.items()})
    return Layout(("league.xlsx", book), players, rules=rules)


FORMATS = {
    name: Layout(content, AS_PLAIN)
    for name, content in {
        "commas": PLAIN,
        "semicolons": PLAIN.replace(",", ";"),
        "tabs": ("players.tsv", PLAIN.replace(",", "\t")),
        "bars": ("players.txt", PLAIN.replace(",", "|")),
        "pasted cells": (None, PLAIN.replace(",", "\t")),
        "UTF-8 with a mark": PLAIN.encode("utf-8-sig"),
        "UTF-16": PLAIN.encode("utf-16"),
        "Windows Western": PLAIN.encode("cp1252"),
        "xlsx under another name": ("players.csv", xlsx_bytes({"Players": table(PLAIN)})),
        "hidden rows and sheets": (
            "players.xlsx",
            xlsx_bytes({"Players": table(PLAIN), "Old": [["Player"], ["Zed Quill"]]}, hide_a_row_and_a_sheet),
        ),
        "xls": ("players.xls", xls_bytes({"Players": table(PLAIN)})),
        "ods": ("players.ods", ods_bytes({"Players": table(PLAIN)})),
        "fods": (
            "players.fods",
            f'<?xml version="1.0"?><office:document xmlns:office="{ODF}:office:1.0" '
            f'xmlns:table="{ODF}:table:1.0" xmlns:text="{ODF}:text:1.0"><office:body><office:spreadsheet>'
            '<table:table table:name="Players">'
            + markup(
                PLAIN,
                "<table:table-row>{}</table:table-row>",
                "<table:table-cell><text:p>{}</text:p></table:table-cell>",
            )
            + "</table:table></office:spreadsheet></office:body></office:document>",
        ),
        "HTML": ("players.xls", f"<html><table>{markup(PLAIN, '<tr>{}</tr>', '<td>{}</td>')}</table></html>"),
        "Excel 2003 XML": (
            "players.xls",
            '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">'
            f"<Worksheet><Table>{markup(PLAIN, '<Row>{}</Row>', '<Cell><Data>{}</Data></Cell>')}</Table>"
            "</Worksheet></Workbook>",
        ),
        "a title and empty rows": f"Spring league,,\n,,\n{HEADER},,\n{''.join(ROWS)},,\n",
        "a header over two rows": "Player,,Tryout,Team\nFirst name,Last name,Rating,Choice 1\n"
        + "".join(ROWS).replace(" ", ","),
        "a repeated header": "".join([HEADER, *ROWS[:2], HEADER, *ROWS[2:]]),
        "padding and capitals": "".join([HEADER.upper(), *ROWS]).replace(",", " , "),
        "a totals row": f"{PLAIN}Total,19,\n",
    }.items()
} | {
    "another code page": with_teams(
        "Player,Rating\nИван Петров,7\nОльга Смирнова,3\n".encode("cp1251"),
        {"Иван Петров": "rating 7", "Ольга Смирнова": "rating 3"},
        answers={"encoding": "cp1251"},
    ),
    "a player called Total": with_teams(
        csv_bytes([["Player", "Rating"], ["Ada Gill", 7], ['"Total"', 3]]),
        {"Ada Gill": "rating 7", "Total": "rating 3"},
    ),
}

PLAYERS = {
    "names alone": with_teams("\n".join(["Player", *NAMES]), NOTHING),
    "a row for each family": with_teams(
        "Parent name,Child 1 name,Child 2 name\nPat Gill,Ada Gill,Bo Fong\n"
        "Sam Haas,Céline Haas,\nLee Rao,Dev Rao,\n",
        [f"Parent name={name}" for name in ("Pat Gill", "Pat Gill", "Sam Haas", "Lee Rao")],
    ),
    "first and last names": with_teams(
        "First name,Last name\n" + "\n".join(NAMES).replace(" ", ","), NOTHING
    ),
    "other spellings": Layout(
        "Player First Name,Player Last Name,Tryout score,1st choice,2nd choice,Teammate Request\n"
        "Ada,Gill,7,Hawks,Owls,Bo Fong\nBo,Fong,3,Owls,Hawks,\n",
        {"Ada Gill": "rating 7; picks Hawks>Owls; wish Bo Fong", "Bo Fong": "rating 3; picks Owls>Hawks"},
    ),
    "IDs": with_teams(beside("ID", "007", "08", "9", "A1"), ["ID 007", "ID 08", "ID 9", "ID A1"]),
    "a column of divisions": Layout(
        beside("Division,Rating", "8U,7", "8U,3", "10U,5", "10U,4"), DIVIDED, **TWO_EACH
    ),
    "a sheet for each division": Layout(
        (
            "players.xlsx",
            xlsx_bytes({"8U": table(f"Player,Rating\n{YOUNGER}"), "10U": table(f"Player,Rating\n{OLDER}")}),
        ),
        DIVIDED,
        **TWO_EACH,
    ),
    "a section for each division": Layout(f"Player,Rating\n8U,\n{YOUNGER}10U,\n{OLDER}", DIVIDED, **TWO_EACH),
    "teams' own ratings": Layout(
        beside("Rating,Rating: Hawks,Rating: Owls", "7,8,6", "3,,4", "5,,", ",2,1"),
        ["rating 7; Hawks 8; Owls 6", "rating 3; Owls 4", "rating 5", "Hawks 2; Owls 1"],
    ),
    "tied choices": with_three_teams(
        beside("Choice 1,Choice 2", "Hawks = Owls,Foxes", "Owls,", "Foxes,Hawks=Owls", ","),
        picks("Hawks=Owls>Foxes", "Owls", "Foxes>Hawks=Owls", ""),
    ),
    "ranks": Layout(beside("Rank: Hawks,Rank: Owls", *RANKS), PREFERRED),
    "locked to one": with_teams(
        beside("Locked to", "Hawks", "", "Owls", ""), ["lock Hawks", "", "lock Owls", ""]
    ),
    "locked to several": with_three_teams(
        beside("Locked to", "Hawks; Owls", "", "Foxes", ""), ["ban Foxes", "", "lock Foxes", ""]
    ),
    "locked to every team": with_teams(beside("Locked to", "Hawks; Owls", "", "", ""), NOTHING),
    "locked to several and not on one": with_three_teams(
        beside("Locked to,Not on", "Hawks; Owls,Foxes", "Hawks; Owls,Owls", ",", ","),
        ["ban Foxes", "ban Foxes; ban Owls", "", ""],
    ),
    "not on": with_three_teams(
        beside("Not on", "Hawks; Owls", "Foxes", "", ""), ["ban Hawks; ban Owls", "ban Foxes", "", ""]
    ),
    "together and apart by name": with_teams(
        beside("Together with,Apart from", "Bo Fong,Céline Haas; Dev Rao", "Ada Gill,", ",", ","),
        ["apart Céline Haas; apart Dev Rao; together Bo Fong", "", "", ""],
    ),
    "together and apart by ID": with_teams(
        beside("ID,Together with,Apart from", "01,02,03; 04", "02,,", "03,,", "04,,"),
        ["ID 01; apart Céline Haas; apart Dev Rao; together Bo Fong", "ID 02", "ID 03", "ID 04"],
    ),
    "friend requests": with_teams(
        beside("Friend request", "Bo Fong; Dev Rao", "Ada Gill", "Zed Quill", "Celine"),
        ["wish Bo Fong; wish Dev Rao", "wish Ada Gill", "open Zed Quill", "open Celine"],
    ),
    "a confirmed friend request": with_teams(
        beside("Friend request", "", "", "", "Celine"),
        ["", "", "", "wish Céline Haas"],
        answers={"Who is meant": "yes"},
    ),
    "status": with_teams(beside("Status", "Active", "Cancelled", "Active", "Active"), WITHOUT_BO),
    "attending": with_teams(beside("Attending", "Yes", "No", "Yes", "Yes"), WITHOUT_BO),
    "waitlist": with_teams(beside("Waitlist", "No", "Yes", "No", "No"), WITHOUT_BO),
    "kept and private columns": with_teams(
        beside("Gender,Allergies", "F,nuts", "M,", "F,", "M,bees"), GENDERS
    ),
    "quoted names in lists": Layout(
        [
            csv_bytes(
                [
                    ["Player", "Choice 1", "Friend request"],
                    ["Gill, Ada", '"A=B" = "Red; White"', '"Bo; Fong"'],
                    ["Bo; Fong", '"Red; White"', '"Gill, Ada"'],
                ]
            ),
            ("teams.csv", "Team,Coach\nA=B,\nRed; White,\n"),
        ],
        {"Gill, Ada": "picks A=B=Red; White; wish Bo; Fong", "Bo; Fong": "picks Red; White; wish Gill, Ada"},
        "A=B, Red; White",
    ),
    "namesakes by order": with_teams(
        "Player,Rating,Apart from\nAna Ruiz,7,\nAna Ruiz,3,\nBo Fong,5,Ana Ruiz (2)\n",
        {"Ana Ruiz (1)": "rating 7", "Ana Ruiz (2)": "rating 3", "Bo Fong": "rating 5; apart Ana Ruiz (2)"},
    ),
    "namesakes by marked order": with_teams(
        "Player,Rating,Apart from\nAna Ruiz,7,\nAna Ruiz,3,\nAna Ruiz (2),5,Ana Ruiz (#2)\n",
        {
            "Ana Ruiz (1)": "rating 7",
            "Ana Ruiz (#2)": "rating 3",
            "Ana Ruiz (2)": "rating 5; apart Ana Ruiz (#2)",
        },
    ),
    "namesakes by ID": with_teams(
        "Player,ID,Apart from\nAna Ruiz,71,\nAna Ruiz,72,\nBo Fong,73,72\n",
        {"Ana Ruiz (71)": "ID 71", "Ana Ruiz (72)": "ID 72", "Bo Fong": "ID 73; apart Ana Ruiz (72)"},
    ),
    "a team with a comma": Layout(
        beside("Choice 1,Choice 2", *['"Acme, Inc.",Owls', 'Owls,"Acme, Inc."'] * 2),
        picks("Acme, Inc.>Owls", "Owls>Acme, Inc.") * 2,
        "Acme, Inc., Owls",
    ),
}

RATINGS = {
    "decimals and fractions": ratings(["7.5", "7 1/2", "-2", "0.1234567"], 7.5, 7.5, -2, 0.123457),
    "decimal commas": ratings(['"7,5"', "3", '"0,25"', "1"], 7.5, 3, 0.25, 1),
    "percentages": ratings(["85%", "40%", "100%", "5%"], 85, 40, 100, 5),
    "a doubtful comma": ratings(
        ['"1,250"', "900", "800", "700"], 1250, 900, 800, 700, answers={"1,250": "thousands"}
    ),
    "labelled numbers": ratings(["4 - Strong", "1 - New", "2 - Fair", "4 - Strong"], 4, 1, 2, 4),
    "marks out of a total": ratings(["7/10", "4/5", "3/10", "1/5"], 7, 8, 3, 2),
    "stars": ratings(["★★★", "★", "★★", "★★★★"], 3, 1, 2, 4),
    "grades": ratings(["A", "B+", "C-", "F"], 4, 3.3, 1.7, 0),
    "levels": ratings(["Beginner", "Intermediate", "Advanced", "Beginner"], 1, 3, 4, 1),
    "unrated": ratings(["", "n/a", "absent", "4"], "", "", "", 4),
    "a problem treated as blank": ratings(
        ["7", "ask Pat", "5", "4"], 7, "", 5, 4, answers={"in spite of": "skip"}
    ),
    "skills": with_teams(
        beside("Speed,Passing", "7,5", "3,4", "5,5", "4,"),
        [
            "rating 6; Passing=5; Speed=7",
            "rating 3.5; Passing=4; Speed=3",
            "rating 5; Passing=5; Speed=5",
            "rating 4; Speed=4",
        ],
    ),
    "skills and an overall rating": with_teams(
        beside("Speed,Overall", "7,5", "3,4", "5,5", "4,1"),
        [f"rating {overall}; Speed={speed}" for speed, overall in ("75", "34", "55", "41")],
    ),
    "evaluators in columns": ratings(SCORES, 6.5, 5.5, 5.5, 4.5, header="Evaluator 1,Evaluator 2"),
    "evaluators in rows": with_teams(
        by_row("Player,Evaluator,Rating", SCORES).replace("Hawks", "Pat").replace("Owls", "Sam"),
        rated(6.5, 5.5, 5.5, 4.5),
    ),
    "evaluators in sheets": with_teams(
        ("marks.xlsx", xlsx_bytes({"Pat": table(HAWKS_MARKS), "Sam": table(OWLS_MARKS)})),
        rated(6.5, 5.5, 5.5, 4.5),
    ),
    "evening out": ratings(
        ["8,6", "6,4", "7,", ",3"],
        7,
        5,
        6,
        4,
        header="Evaluator 1,Evaluator 2",
        posted={"map:@even-out": "yes"},
    ),
    "1 is best, by the header": ratings("1234", 4, 3, 2, 1, header="Rating (1 = best)"),
    "1 is best, by a title": with_teams(
        "Tryouts: 1 is best,\n" + beside("Rating", *"1234"), rated(4, 3, 2, 1)
    ),
    "1 is best, by the answers": ratings(["1 - Excellent", "2 - Good", "3 - Weak", "2 - Good"], 3, 2, 1, 2),
    "1 is best, by choice": ratings("1234", 4, 3, 2, 1, posted={"map:file1.csv::Rating": "reversed-rating"}),
    "1 is best, for one of two raters": Layout(
        [("a.csv", beside("Rating", *"1234")), ("b.csv", beside("Rating", *"4321")), TWO_TEAMS],
        rated(4, 3, 2, 1),
        posted={"map:a.csv::Rating": "reversed-rating"},
    ),
    "coaches' sheets by header": Layout(
        [beside("Rating: Hawks", *"9357"), beside("Rating: Owls", *"4862")], OWN
    ),
    "coaches' sheets by sheet name": with_teams(
        ("marks.xlsx", xlsx_bytes({"Hawks": table(HAWKS_MARKS), "Owls": table(OWLS_MARKS)})), OWN
    ),
    "coaches' sheets by file name": Layout(
        [("Hawks.csv", HAWKS_MARKS), ("Sam Reyes.csv", OWLS_MARKS), COACHED],
        OWN,
        "Hawks (Pat Quinn), Owls (Sam Reyes)",
    ),
    "a coach's sheet by choice": Layout(
        [("marks.csv", HAWKS_MARKS), TWO_TEAMS],
        [f"Hawks {mark}" for mark in "9357"],
        posted={"map:marks.csv::@team": "Hawks"},
    ),
    "ratings in a row for each team": Layout(by_row("Player,Team,Rating", SCORES), OWN),
}

LISTS = ("Hawks;Owls;", "Owls;Hawks;", "Owls;Hawks;", "Hawks;Owls;")
CHOICES = {
    "a form's column for each choice": Layout(
        beside("Teams [Top choice],Teams [Choice 2]", *(cell[:-1].replace(";", ",") for cell in LISTS)),
        PREFERRED,
    ),
    "a list with semicolons": Layout(beside("Rank the teams", *LISTS), PREFERRED),
    "a list with commas": Layout(
        beside("Team choices", *(f'"{cell[:-1]}"'.replace(";", ", ") for cell in LISTS)), PREFERRED
    ),
    "ranks under brackets": Layout(beside("Rank the teams [Hawks],Rank the teams [Owls]", *RANKS), PREFERRED),
    "ranks in words under arrows": Layout(
        beside(
            "Rank the teams >> Hawks,Rank the teams >> Owls",
            *(cell.replace("1", "1st choice").replace("2", "2nd choice") for cell in RANKS),
        ),
        PREFERRED,
    ),
    "scores": Layout(beside("Interest [Hawks],Interest [Owls]", *SCORES), FAVOURITES),
    "a row for each player and team": Layout(by_row("Player,Team,Rank", RANKS), PREFERRED),
    "the same, with decimal points and a total": Layout(
        by_row("Player,Team,Rank", ["1.0,2.0", "2.0,1.0", "2.0,1.0", "1.0,2.0"]) + "Total,,12.0\n", PREFERRED
    ),
    "the same, with the answer given": Layout(
        by_row("Player,Team,Rank", RANKS), PREFERRED, answers={"the numbers under": "team-rank"}
    ),
    "the same, with the teams' ranks": Layout(
        by_row("Player,Team,Rank", ["1,3", "4,1", "3,2", "2,4"]),
        ["Hawks 4; Owls 2", "Hawks 1; Owls 4", "Hawks 2; Owls 3", "Hawks 3; Owls 1"],
        answers={"the numbers under": "reversed-rating"},
    ),
    "a last choice": with_three_teams(
        beside("Choice 1,Last choice", "Hawks,Owls", ",Foxes", "Owls,", ","),
        picks("Hawks>Foxes", "Hawks=Owls", "Owls", ""),
    ),
    "a least preferred team": with_three_teams(
        beside("Least preferred team", "Owls", "Foxes", "", ""),
        picks("Foxes=Hawks", "Hawks=Owls", "", ""),
    ),
    "a requested coach": Layout(
        [beside("Choice 1,Coach request", ",Pat Quinn", "Owls,Pat Quinn", ",Sam Reyes", ","), COACHED],
        picks("Hawks", "Owls>Hawks", "Owls", ""),
        "Hawks (Pat Quinn), Owls (Sam Reyes)",
    ),
    "bare team names over ratings": with_teams(
        beside("Hawks,Owls", *SCORES), OWN, answers={"Hawks": "team-rating"}
    ),
    "bare team names over ranks": with_teams(
        beside("Hawks,Owls", *RANKS), PREFERRED, answers={"Hawks": "team-rank"}
    ),
    "bare team names over scores": with_teams(
        beside("Hawks,Owls", *SCORES), FAVOURITES, answers={"Hawks": "team-score"}
    ),
    "team columns given one use": Layout(
        beside("Rank: Hawks,Rank: Owls", *SCORES), OWN, posted={"map:file1.csv::@grid": "team-rating"}
    ),
    "bare team names in files that say": Layout(
        [("ratings.csv", beside("Hawks,Owls", *SCORES)), ("preferences.csv", beside("Hawks,Owls", *RANKS))],
        [f"{own}; {choices}" for own, choices in zip(OWN, PREFERRED, strict=True)],
    ),
    "players across the top": Layout(("ratings.csv", TURNED), OWN, answers={"across the top": "players"}),
    "players across the top and in another file": Layout(
        [REGISTER, ("ratings.csv", TURNED)],
        [f"{own}; {gender}" for own, gender in zip(OWN, GENDERS, strict=True)],
    ),
}

SLIP = beside("Choice 1,Choice 2", "Hawks,Owls", "Owls,Hawks", "Owls,Hawks", "Hawsk,Owls")
CURRENT = beside("Team", "Hawks", "Hawks", "Owls", "Owls")
TEAMS = {
    "a list of teams": Layout(
        [REGISTER, ("teams.csv", "Team,Coach,Max size,Weight\nOwls,Sam Reyes,3,2\nHawks,,,\n")],
        GENDERS,
        "Owls (Sam Reyes, max 3, weight 2), Hawks",
    ),
    "teams by division": Layout(
        [
            beside("Division,Rating", "8U,7", "8U,3", "10U,5", "10U,4"),
            ("teams.csv", "Team,Division\nHawks,8U\nOwls,8U\nOwls,10U\nHawks,10U\n"),
        ],
        DIVIDED,
        "8U: Hawks, Owls | 10U: Owls, Hawks",
    ),
    "a slip in a team's name": Layout(SLIP, PREFERRED, answers={"Hawsk": "yes"}),
    "a number of teams": Layout(REGISTER, GENDERS, "Team 1, Team 2", posted={"teams:": 2}),
    "a number that tops up": Layout(
        beside("Locked to", "Hawks", "", "", ""),
        ["lock Hawks", "", "", ""],
        "Hawks, Team 1",
        posted={"teams:": 2},
    ),
    "a report's own teams": Layout(CURRENT, NOTHING),
    "a report's own teams as locks": Layout(
        CURRENT, ["lock Hawks", "lock Hawks", "lock Owls", "lock Owls"], answers={"Team": "lock"}
    ),
}

COLUMN_RULES = {
    "spread": column_rule(",Spread,Gender,", "spread Gender"),
    "never exactly one": column_rule(",Never exactly one,Gender,F", "never_alone Gender F"),
    "spread strongest and weakest": column_rule(",Spread strongest and weakest,,", "tiers", AS_PLAIN, PLAIN),
    "ignore team choices": column_rule(",Ignore team choices,,", "no choices", AS_PLAIN, PLAIN),
    "ignore friend requests": column_rule(",Ignore friend requests,,", "no wishes"),
    "keep column": column_rule(
        ",Keep column,Skill,", "", [f"Skill={mark}" for mark in "7354"], beside("Skill", *"7354")
    ),
    "a rule for one division": Layout(
        [
            beside("Division,Gender", "8U,F", "8U,M", "10U,F", "10U,M"),
            ("rules.csv", "Division,Rule,Column,Category\n10U,Spread,Gender,\n"),
        ],
        ["in 8U; Gender=F", "in 8U; Gender=M", "in 10U; Gender=F", "in 10U; Gender=M"],
        rules="10U spread Gender",
        **TWO_EACH,
    ),
}

JOINED = [f"rating {mark}; {gender}" for mark, gender in zip("7354", GENDERS, strict=True)]
NEARLY = "Player,Rating\nAda Gill,7\nBo Fong,3\nCeline Hass,5\nDev Rao,4\n"
SEVERAL_FILES = {
    "joined by ID": Layout(
        [beside("ID", *"1234"), "ID,Rating\n4,4\n3,5\n2,3\n1,7\n", TWO_TEAMS],
        [f"ID {number}; rating {mark}" for number, mark in enumerate("7354", 1)],
    ),
    "joined by name": Layout(
        [REGISTER, 'Player,Rating\nDEV RAO,4\nCeline Haas,5\n"Fong, Bo",3\nGill Ada,7\n', TWO_TEAMS], JOINED
    ),
    "a confirmed slip": Layout([REGISTER, NEARLY, TWO_TEAMS], JOINED, answers={"Celine Hass": "yes"}),
    "an unconfirmed slip": Layout([REGISTER, NEARLY, TWO_TEAMS], [*JOINED[:2], "Gender=F", JOINED[3]]),
    "a row added as a new player": Layout(
        [REGISTER, NEARLY, TWO_TEAMS],
        dict(zip(NAMES, JOINED, strict=True)) | {"Céline Haas": "Gender=F", "Celine Hass": "rating 5"},
        answers={"Celine Hass": "new"},
    ),
    "a sheet of other players": Layout(
        [f"Player,Rating\n{YOUNGER}", f"Player,Rating\n{OLDER}", TWO_TEAMS], rated(7, 3, 5, 4)
    ),
    "two rows with one ID": with_teams(
        "Player,ID,Rating\nAda Gill,1,2\nBo Fong,2,3\nAda Gill,1,7\n",
        {"Ada Gill": "ID 1; rating 7", "Bo Fong": "ID 2; rating 3"},
    ),
    "a form answered twice": with_teams(
        "Timestamp,Player,Choice 1\n2026-03-09 10:00,Ada Gill,Hawks\n2026-03-02 10:00,Bo Fong,Owls\n"
        "2026-03-01 10:00,Ada Gill,Owls\n",
        {"Ada Gill": "picks Hawks", "Bo Fong": "picks Owls"},
    ),
    "two rows made one player": with_teams(
        "Player,Rating\nAda Gill,2\nBo Fong,3\nAda Gill,7\n",
        {"Ada Gill": "rating 4.5", "Bo Fong": "rating 3"},
        answers={"one player": "average"},
    ),
    "a sheet that is not used": Layout(
        [REGISTER, ("old.csv", "Player,Gender\nZed Quill,M\n"), TWO_TEAMS],
        GENDERS,
        posted={"map:old.csv::@use": "skip"},
    ),
    "a division chosen for a file": Layout(
        [("a.csv", f"Player,Rating\n{YOUNGER}"), ("b.csv", f"Player,Rating\n{OLDER}")],
        DIVIDED,
        TWO_EACH["teams"],
        posted=TWO_EACH["posted"] | {"map:a.csv::@division": "8U", "map:b.csv::@division": "10U"},
    ),
    "no header, by choice": with_teams("\n".join(NAMES), NOTHING, posted={"map:file1.csv::@header": "0"}),
    "unheaded columns, by choice": with_teams(
        YOUNGER + OLDER, rated(7, 3, 5, 4), posted={"map:file1.csv::Column B": "rating"}
    ),
}

LAYOUTS = FORMATS | PLAYERS | RATINGS | CHOICES | TEAMS | COLUMN_RULES | SEVERAL_FILES

# Each puts Ada and Céline on the Hawks, and Bo and Dev on the Owls.
ROSTERS = {
    "a row for each player": "Team,Player\nHawks,Ada Gill\nOwls,Bo Fong\nHawks,Céline Haas\nOwls,Dev Rao\n",
    "with IDs and a division": beside(
        "ID,Division,Team", "1,8U,Hawks", "2,8U,Owls", "3,8U,Hawks", "4,8U,Owls"
    ),
    "a column for each team": "Hawks,Owls\nAda Gill,Bo Fong\nCéline Haas,Dev Rao\n",
    "a sheet for each team": xlsx_bytes(
        {"Hawks": table("Player\nAda Gill\nCéline Haas"), "Owls": table("Player\nBo Fong\nDev Rao")}
    ),
    "a block for each team": "Team,Player\nHawks,Ada Gill\n,Céline Haas\nOwls,Bo Fong\n,Dev Rao\n",
}
