"""The words that real headers use, as patterns over folded text: lower case, with no accents or signs."""

from league.records.text import fold

PLAYER = (
    "players?|participants?|child|childs|children|kids?|athletes?|students?|registrants?|campers?|members?"
    "|skaters?|swimmers?|person|attendee|joueur|joueuse|enfant|jugadora?|spieler(in)?|kind|speler|giocatore"
    "|jogadore?s?|jugadores|joueurs|giocatori|alunos?|alumnos?|atletas?|eleves?|schuler(in)?|gracz|zawodnik"
)
TEAM = "teams?|squad|project|centre|center|cabin|equipe|equipo|mannschaft|squadra"
OTHER_PERSON = (
    "parents?|guardians?|account|user|mothers?|fathers?|mom|dad|emergency|contact|volunteers?|coach|coachs"
    "|doctor|physician|billing|payer|purchaser|respondent|household|spouse|adult|manager|personnel"
    "|school|program|league|club|season|event|order|sponsor|organi[sz]ation|street|middle|nick|preferred"
    "|jersey|shirt|file|group|position|class|teachers?"
)
VOLUNTEER = "volunteers?|team personnel"
FIRST_NAME = "first ?names?|given names?|forenames?|fname|prenom|vorname|voornaam|fornavn|fornamn|imie"
LAST_NAME = (
    "last ?names?|family name|surname|lname|nom de famille|nachname|familienname|apellidos?"
    "|achternaam|cognome|sobrenome|efternavn|etternavn|efternamn|nazwisko|фамилия"
)
NAME = fold("names?|full ?name|nom|nombre|nome|naam|namn|navn|isim|имя|фио|이름|성명|名前|氏名|姓名|名字")
ID = "id|number|no|num|nr|uid|code"
DIVISION = "division|div"
AGE_GROUP = "age (group|bracket|level|category)|agegroup|altersklasse|categorie|categoria"
PRIVATE = (
    "allerg\\w*|medic\\w*|meds|health|conditions?|asthma|epi ?pen|diagnos\\w*|disabilit\\w*|special needs"
    "|diet\\w*|injur\\w*|concussions?|immuni[sz]\\w*|vaccin\\w*|tetanus|blood|doctors?|physicians?|dentist"
    "|hospital|insur\\w*|policy|iep|adhd|autism|seizures?|diabet\\w*|inhaler|accommodations?|therap\\w*"
    "|pay|payments?|paid|card|cc|cvv|credit|billing|balance|amount|fees?|price|cost|invoice|discount|coupon"
    "|refund\\w*|transaction|bank|iban|routing|scholarship|financial|income|donation|subtotal|order|owed|due"
    "|ssn|social security|passport|password|licen[sc]e|custody|emergency|ethnicity|race|religion|signature"
)
# Never needed to make teams, so not kept unless asked for.
NEEDLESS = (
    "address|street|timestamp|(start|completion|modified|submission) time|submitted( at| on)?|waiver|consent"
)
FORM_TIME = "timestamp|(start|completion|submission) (time|date)|submitted( at| on)?|horodateur|zeitstempel"
BIRTH = "birth\\w*|dob|born"
EMAIL = "e ?mail"
# Worth keeping even from a report of a hundred columns.
USEFUL = (
    f"gender|sex|{BIRTH}|age|grade|school|positions?|goalie|goalkeeper|keeper|pitcher|catcher|experience"
    "|height|bib|pinnie|(jersey|shirt|uniform) size|volunteer\\w*|team personnel (name|role)"
)
# Numbers, but not ratings.
MEASURE = (
    f"{BIRTH}|age|years?|yrs|seasons?|experience|height|weight|size|jersey|shirt|uniform|zip|postal|postcode"
    f"|phone|mobile|cell|tel|date|time|seconds|secs?|count|siblings|bib|pinnie|{ID}|grade|class|row|index"
)
RATING = (
    "rat(ing|ings|e|ed)|skills?|ability|scores?|eval\\w*|assess\\w*|tryouts?|strength|talent"
    "|stars|values?|points"
    "|level|elo|niveau|nivel|bewertung|starke|puntuacion|valoracion"
)
OVERALL = "overall|total|average|avg|mean|final|composite"
SKILL = (
    "speed|agility|dribbling|passing|shooting|defen[sc]e|offen[sc]e|hitting|batting|fielding|throwing"
    "|pitching|catching|running|skating|serving|setting|rebounding"
    "|(ball|puck|stick) ?(handling|control|skills?)|attitude|effort|athleticism|fitness|endurance|stamina"
    "|technique|technical|tactical|(game|field) (sense|awareness)"
    "|blocking|spiking|heading|kicking|finishing|bowling|base ?running|ground ?balls|fly ?balls|layups?"
    "|teamwork|coachability|tackling|footwork|hustle|accuracy|power|iq"
)
COMMENT = "comments?|notes?|remarks?|reason|why|explain|date|time"
_BEST = "best|top|highest|strongest|most|favou?rite"
_WORST = "worst|lowest|least|weakest"
_MEANS = "(is|being|as|for) (the |your )?"
_ABOVE_ONE = "([2-9]|[1-9]\\d+)"
SAYS_LOW_IS_BEST = (
    f"1 {_MEANS}({_BEST}|elite|excellent|advanced)|{_ABOVE_ONE} {_MEANS}({_WORST})"
    "|(low|small)(er|est)? (number )?is (best|better)"
)
# In a header, less is enough. In a title, "Division 1 Elite" is no scale.
LOW_IS_BEST = f"{SAYS_LOW_IS_BEST}|1 (the )?(best|top|highest|strongest|elite|excellent|advanced)"
HIGH_IS_BEST = (
    f"1 ({_MEANS}|the )?({_WORST})|{_ABOVE_ONE} {_MEANS}({_BEST})|high(er|est)? (number )?is (best|better)"
)
CHOICE = "choices?|prefer\\w*|prefs?|picks?|wish|choix|wahl|wunsch|opcion|favou?rite"
FRIEND = (
    "friends?|buddy|buddies|team ?mates?|partners?|pal|carpool|play with|paired with|placed with|ami|freund"
)
ORDINALS = {
    word: number
    for number, words in enumerate(
        ("first top", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"), 1
    )
    for word in words.split()
}
# Names of divisions, as sheet names and section headings have them.
DIVISION_NAME = (
    "u ?\\d{1,2}[bg]?|[bg]?\\d{1,2} ?u|under \\d{1,2}|division( \\w+)?|grades? \\w{1,2}"
    "|\\d+(st|nd|rd|th) grade"
    "|boys|girls|coed|majors|minors|juniors|seniors|rookies|t ?ball|tee ball|pee ?wee|bantam"
)
# The sheets that an exported roster workbook starts with, and is known by.
ROSTER_SHEETS = ("Rosters", "Overview", "Badges", "Envy table")
