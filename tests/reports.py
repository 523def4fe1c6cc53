"""A made-up season as a registration site reports it: 170 columns, ten divisions, and separate rating sheets.

season = make_season()
season.report()           # registration.csv, or report("xlsx")
season.rating_sheets()    # {file name: bytes}, one for each division but the youngest
season.report(late=True)  # a newer report, with ten more players
"""

import random
import unicodedata
from dataclasses import dataclass

from tests.league.importer.fixtures import csv_bytes, xlsx_bytes

DIVISIONS = [f"{age}U {group}" for age in (6, 8, 10, 12, 14) for group in ("Boys", "Girls")]
BOYS = [
    "Benjamin",
    "William",
    "Daniel",
    "Samuel",
    "Matthew",
    "Nicholas",
    "Joseph",
    "Andrew",
    "Christopher",
    "Thomas",
    "Mateo",
    "Kenji",
    "Luca",
    "Noah",
    "Elias",
    "Rafael",
    "Idris",
    "Tariq",
    "Jonas",
    "Felix",
    "Owen",
    "Caleb",
    "Émile",
    "Rohan",
    "Diego",
    "Soren",
    "Malik",
    "Anton",
    "Wyatt",
    "Hamza",
]
GIRLS = [
    "Elizabeth",
    "Katherine",
    "Abigail",
    "Margaret",
    "Rebecca",
    "Jessica",
    "Victoria",
    "Amara",
    "Sofía",
    "Noor",
    "Ingrid",
    "Maya",
    "Leilani",
    "Yuna",
    "Freya",
    "Camila",
    "Zara",
    "Naomi",
    "Paloma",
    "Esme",
    "Harper",
    "Anika",
    "Celine",
    "Thea",
    "Imani",
    "Lucía",
    "Mirela",
    "Odette",
    "Keira",
    "Bianca",
]
SURNAMES = [
    "Abbott",
    "Acosta",
    "Adeyemi",
    "Alvarez",
    "Andersson",
    "Bailey",
    "Banerjee",
    "Barros",
    "Becker",
    "Bianchi",
    "Boyd",
    "Brennan",
    "Castillo",
    "Chaudhry",
    "Cho",
    "Conti",
    "Dang",
    "Delgado",
    "Diallo",
    "Dvořák",
    "Eriksen",
    "Farouk",
    "Fischer",
    "Fontaine",
    "Gallagher",
    "García",
    "Goldberg",
    "Greene",
    "Gupta",
    "Hansen",
    "Hayashi",
    "Hoang",
    "Horvat",
    "Ibrahim",
    "Iyer",
    "Jensen",
    "Jiménez",
    "Kamara",
    "Kaplan",
    "Kowalski",
    "Larsen",
    "Lindqvist",
    "Lopez",
    "Mahmoud",
    "Marino",
    "McAllister",
    "Mendoza",
    "Moreau",
    "Murphy",
    "Nakamura",
    "Nguyen",
    "Núñez",
    "O'Brien",
    "Oyelaran",
    "Park",
    "Pereira",
    "Petrov",
    "Quinlan",
    "Rahman",
    "Reyes",
    "Rossi",
    "Santos",
    "Schneider",
    "Shah",
    "Silva",
    "Sullivan",
    "Tanaka",
    "Thompson",
    "Torres",
    "Usman",
    "Vargas",
    "Walsh",
    "Weber",
    "Wu",
    "Yilmaz",
    "Young",
    "Zhang",
    "Zimmerman",
    "Smith-Jones",
]
NICKNAMES = {
    "Benjamin": "Ben", "William": "Will", "Daniel": "Dan", "Samuel": "Sam",
    "Matthew": "Matt", "Nicholas": "Nick", "Joseph": "Joe", "Andrew": "Andy",
    "Christopher": "Chris", "Thomas": "Tom", "Elizabeth": "Liz", "Katherine": "Kate",
    "Abigail": "Abby", "Margaret": "Maggie", "Rebecca": "Becky", "Victoria": "Vicky",
}  # fmt: skip
LEVELS = ["1 - New", "2 - Learning", "3 - Average", "4 - Strong", "5 - Outstanding"]
COLUMNS = 170
LATE = 10


NIGHTS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"]
ANIMALS = ["Otters", "Herons", "Voles", "Lynx", "Hawks", "Foxes", "Bears", "Wolves", "Owls", "Elks", "Seals"]
COMMENTS = [
    "Please put with {other}, we carpool",
    "Would love to play with {other}!",
    "Anyone but {other}, they fight",
    "Coach {coach} if possible",
    "Has dance on Mondays",
    "First time playing, a bit shy",
    "Had trouble with {other} last season",
]


@dataclass
class Child:
    number: int
    first: str
    last: str
    division: str
    family: int
    skill: float
    request: str = ""

    @property
    def name(self):
        return f"{self.first} {self.last}"

    @property
    def source_id(self):
        return f"{40_000 + self.number:07}"


@dataclass
class Season:
    children: list[Child]
    late: list[Child]
    seed: int
    # With it, families also answer about practice, coaching and last season, and write comments.
    is_rec: bool = False

    def family_answers(self, child):
        if not self.is_rec:
            return {}
        draw, place = random.Random(f"{self.seed} {child.number}"), child.number // len(DIVISIONS)
        others = [one for one in self.children if one.division == child.division and one is not child]
        other, coach = draw.choice(others), draw.choice(others[: self.team_count])
        is_free = place >= self.team_count
        comment = draw.choice(COMMENTS) if is_free and draw.random() < 0.3 else ""
        return {
            "Days cannot practice": draw.choice(["", "", "None", "Mon", "Tuesday", "Wed/Thurs"]) * is_free,
            "Preferred practice night": draw.choice(["", "", *NIGHTS]),
            "Willing to coach?": "No" if is_free else "Yes - Head Coach",
            "Last season's team": f"{child.division} {draw.choice(ANIMALS[: self.team_count])}",
            "Return to same team?": draw.choices(["", "Yes", "No"], [8, 1, 1])[0] * is_free * (not comment),
            "Comments": comment.format(other=other.name, coach=_parent(coach)),
        }

    @property
    def team_count(self):
        return round(len(self.children) / len(DIVISIONS) / 12)

    def teams_sheet(self):
        """The first children's parents coach."""
        rows = [
            [
                f"{one.division} {ANIMALS[place]}",
                one.division,
                _parent(one),
                f"{NIGHTS[place % len(NIGHTS)]} 5:30",
            ]
            for one in self.children[: self.team_count * len(DIVISIONS)]
            for place in [one.number // len(DIVISIONS)]
        ]
        return csv_bytes([["Team", "Division", "Head coach", "Practice"], *rows])

    def report(self, kind="csv", *, late=False):
        rows = [
            _report_row(child, self.family_answers(child))
            for child in self.children + (self.late if late else [])
        ]
        table = [list(rows[0]), *(list(row.values()) for row in rows)]
        return (
            xlsx_bytes({"Enrollment Details": table})
            if kind == "xlsx"
            else csv_bytes(table, encoding="utf-8-sig")
        )

    def rating_sheets(self):
        """As evaluators type them: in another order, with a few nicknames, lost accents and absences."""
        draw = random.Random(self.seed)
        sheets = {}
        for place, division in enumerate(DIVISIONS[2:]):
            children = [one for one in self.children if one.division == division and draw.random() > 0.02]
            children.sort(key=lambda child: child.last)
            names = [(_nickname(one, draw.random() < 0.04), _plain(one.last)) for one in children]
            marks = [
                [min(5, max(1, round(3 + one.skill + draw.gauss(0, 0.5)))) for _ in range(3)]
                for one in children
            ]
            if place % 2:
                rows = [
                    [last, first, LEVELS[mark[0] - 1]]
                    for (first, last), mark in zip(names, marks, strict=True)
                ]
                sheets[f"{division} ratings.csv"] = csv_bytes([["Last", "First", "Rating"], *rows])
            else:
                rows = [[" ".join(name), *mark] for name, mark in zip(names, marks, strict=True)]
                table = [[f"{division} evaluations"], [], ["Player", "Dribbling", "Passing", "Speed"], *rows]
                sheets[f"{division} ratings.xlsx"] = xlsx_bytes({"Sheet1": table})
        return sheets


def make_season(players=1300, seed=0, *, is_rec=False):
    draw = random.Random(seed)
    children, taken = [], set()
    while len(children) < players + LATE:
        division = DIVISIONS[len(children) % len(DIVISIONS)]
        sibling = draw.choice(children[-40:]) if children and draw.random() < 0.15 else None
        first = draw.choice(BOYS if "Boys" in division else GIRLS)
        last = sibling.last if sibling else draw.choice(SURNAMES)
        if players > 2000:
            last += f"-{draw.choice(SURNAMES)}"
        if (first, last) not in taken:
            taken.add((first, last))
            family = sibling.family if sibling else len(children)
            children.append(Child(len(children), first, last, division, family, draw.gauss(0, 1)))
    for child in children:
        if not child.request and draw.random() < 0.3:
            _ask_for_a_friend(child, children[:players], draw)
    return Season(children[:players], children[players:], seed, is_rec)


def _ask_for_a_friend(child, children, draw):
    friend = draw.choice(children[child.number % len(DIVISIONS) :: len(DIVISIONS)])
    if friend is child:
        return
    ways = {
        friend.name: 62,
        _plain(friend.name).lower(): 10,
        f"{friend.name} please!": 6,
        f"{_nickname(friend, True)} {friend.last}": 6,
        f"{friend.first} {friend.last[:-2]}{friend.last[-1]}{friend.last[-2]}": 2,
        draw.choice(children).name: 2,
        "Robin Unlisted": 2,
        "N/A": 10,
    }
    child.request = draw.choices(list(ways), list(ways.values()))[0]
    if not friend.request and draw.random() < 0.4:
        friend.request = child.name


def _nickname(child, used):
    return NICKNAMES.get(child.first, child.first) if used else child.first


def _plain(name):
    return unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()


def _parent(child):
    return f"{GIRLS[child.family % len(GIRLS)]} {child.last}"


def _report_row(child, family_answers):
    draw = random.Random(child.number)
    year = 2027 - int(child.division.partition("U")[0]) + draw.randint(0, 1)
    row = {
        "Program Name": "Fall Soccer",
        "Division Name": child.division,
        "Account First Name": GIRLS[child.family % len(GIRLS)],
        "Account Last Name": child.last,
        "Player First Name": child.first,
        "Player Last Name": child.last,
        "Player Gender": "M" if "Boys" in child.division else "F",
        "Player Birth Date": f"{draw.randint(1, 12)}/{draw.randint(1, 28)}/{year}",
        "Street Address": f"{child.family + 1} Orchard Lane",
        "City": "Riverside",
        "Postal Code": f"0{4100 + child.family % 9}",
        "User Email": f"family{child.family}@example.org",
        "Cellphone": f"555-01{child.family % 100:02}",
        "Team Name": "Unallocated",
        "Player Id": child.source_id,
        "Order No": str(900_000 + child.number),
        "Order Payment Status": "Completed",
        "Order Amount": "85.00",
        "Last 4 of CC": "4242",
        "Player Allergies": draw.choice(["", "", "", "None", "peanuts"]),
        "Player Physical Conditions": draw.choice(["", "", "", "", "asthma"]),
        "Insurance Policy Number": f"P{draw.randrange(10**7)}",
        "Emergency Contact First Name": draw.choice(BOYS),
        "Emergency Contact Last Name": draw.choice(SURNAMES),
        "Teammate Request": child.request,
        "Jersey Size": draw.choice(["YS", "YM", "YL"]),
        "School Name": draw.choice(["Hillcrest", "Lakeview", "Maple Street", "Northgate"]),
        "Preferred Position:(51877)": draw.choice(["Goalkeeper", "Defense", "Midfield", "Forward", "", ""]),
        "Years of Experience:(48213)": draw.choice(["No Answer", "0", "1", "2", "3"]),
    }
    row |= family_answers
    for number in range(COLUMNS - len(row)):
        topic = ("Waiver", "Survey question", "Club notice", "Photo release")[number % 4]
        row[f"{topic} {number + 1}:({60_000 + number})"] = draw.choice(["Yes", "No", "No Answer", "I agree"])
    return row
