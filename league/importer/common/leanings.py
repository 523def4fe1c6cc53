"""Words that only tip a guess, in many languages.

The cells raise a question, and these choose its default.
"""

from league.records.text import fold

RATING = fold(
    r"nota|notas|note|valor\w*|valeur|voto|livello|nivå|niveau|nivel|poziom|ocena|seviye|puan|wertung|punkte"
    r"|habilidad\w*|abilità|estre[ll]+as|força|fuerza|forza|force|sterkte|pontos|puntos|puntaje|punteggio"
    r"|mmr|sr|ovr|handicap|hcp|rank|tier|exp|experience|gpa|рейтинг|уровень|оценка|сила"
    r"|실력|점수|등급|급수|티어|レベル|実力|スキル|レート|ランク|水平|评分|實力|实力|等级|段位"
)
MEASURE = fold(
    r"edad|idade|età|alter|leeftijd|wiek|ålder|yaş|altura|altezza|taille|größe|lengte|peso|poids?|gewicht"
    r"|nasc\w+|nacimiento|naissance|geburts\w+|jahrgang|jahr|ano|année|anno|sexo|sexe|sesso|genre|g[eê]nero"
    r"|geschlecht|gender|sex|klasse|classe|numero|nummer|dorsal|camisa|matr[ií]cula|telefon\w*|pos|posi(tion|ci[oó]n|ção|zione)"
    r"|возраст|рост|вес|пол|나이|키|성별|번호|학번|年齢|年龄|身長|身高|性別|性别|番号|学年|学号"
)
ATTENDANCE = fold(
    r"pr[eé]sen\w+|here|coming|rsvp|checked in|attend\w*|availab\w+|compare[cç]\w+|confirm\w+|as+ist\w+"
    r"|dispon\w+|a[c]?tiv[oa]|attivo|actif|aktiv|anwesen\w+|dabei|teilnahme|aanwezig|obecn\w+|присутств\w+"
    r"|참석|출석|出席|出欠|参加"
)
ABSENCE = fold(
    r"absen\w+|away|injured|unavailable|abwesen\w+|fehlt|ausente|assente|afwezig|nieobecn\w+|отсутств\w+|결석|欠席|缺席"
)
YES = fold(r"yes|y|true|x|1|sim|s|sí|oui|ja|j|tak|evet|да|vrai|wahr|verdadero|verdadeiro|vero|예|はい|是")
NO = fold(r"no|n|false|0|não|non|nein|nee|nej|nie|hayır|нет|faux|falsch|falso|아니오|いいえ|否")
CHOICE = fold(
    r"choices?|pref\w*|picks?|wish\w*|options?|priorit\w+|choix|v[oœ]e?ux?|souhaits?|\w*wahl|\w*wunsch|\w*wünsche"
    r"|opci[oó]n|opção|escolha|elección|scelta|keuze|voorkeur|wybór|ønske|tercih|выбор|\w*希望\w*|\w*志愿\w*|\w*지망\w*"
)
WITH = fold(
    r"with|likes?|wants?|request\w*|pair\w*|duo|together|mates?|avec|ami[es]*|copains?|bin[oô]me|mit|freund\w*"
    r"|zusammen|\w*partner\w*|con|com|amig[oa]s?|amic[oi]|compa[ñn]h?[ei]+r[oa]s?|parceir[oa]|dupla|junt[oa]s?|met"
    r"|vriend\w*|друг\w*|친구|\w*파트너|友\w*|一緒\w*"
)
APART = fold(
    r"not|no|never|dont|cant|without|avoid\w*|dislikes?|s[eé]par\w+|conflict\w*|enem\w+|exclu\w+|blacklist|rivals?|foes?"
    r"|incompatib\w+|veto|pas|sans|[eé]vit\w+|nicht|ohne|kein\w*|\w*trenn\w*|não|sem|sin|non|senza|niet|не|\w*기피\w*|ng"
)
DIVISION = fold(
    r"section|session|period|cohort|flight|tutorial|lab|shift|bracket|sección|seção|turma|turno|divis[aã]o"
    r"|divisione|afdeling|abteilung|groupe de td|분반"
)
# From the lowest level to the highest. The words that are sure are in `league.importer.tables.numbers`.
LEVELS = tuple(
    fold(words)
    for words in (
        r"begin\w*|rookie|newbie|never played|inician\w+|principiante|d[eé]butant\w*"
        r"|anfänger\w*|новичок|초심|초급|初\w*",
        r"develop\w+|casual|recreational|rec|b[aá]sico|fraco|baixo|bajo|faible|schwach|ruim|malo|하",
        r"interm[eé]di\w+|m[eé]di[oa]|moyen\w*|mittel\w*|regular|mid|средний|중급?|中\w*",
        r"advance\w*|experienced|competitive|skilled|avan[cçz]\w+|confirmé\w*|fortgeschritten\w*|bo[mn]|buen[oa]|gut"
        r"|forte?|stark|alto|상급?|上\w*",
        r"pro|profess?ional|profi|expert\w+|[oó]timo|excelente|craque|all star|s",
    )
)
# The ranks of many games, from the lowest.
METALS = (
    "iron",
    "bronze",
    "silver",
    "gold",
    "platinum",
    "emerald",
    "diamond",
    "master",
    "grandmaster",
    "challenger",
)
