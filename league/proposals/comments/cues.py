"""The words that give a comment its sense, in English and some Spanish, as they are once folded.

In a pattern, `@` and a number stand for a mention, and `he` also for the writer's own child.
"""

import re


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _either(lines: str) -> str:
    return "(?:" + "|".join(line.strip() for line in lines.strip().splitlines()) + ")"


def _any(lines: str) -> re.Pattern[str]:
    """Each line has alternatives, which must match whole words."""
    return re.compile(rf"(?<![\w@]){_either(lines)}(?!\w)")


# For finding names.
TITLES = _words("coach coaches couch mr mrs ms entrenador entrenadora profe")
SIBLINGS = _words("brother brothers sister sisters sibling siblings twin twins hermano hermana hermanos")
OWN_CHILDREN = _words("two 2 kids boys girls children sons daughters kiddos hijos")
FAMILY = _words("family twins kids boys girls brothers sisters siblings children")
COMMON = TITLES | _words("""
    a an the and or but if so as at in on of to for from by with is are was be has have had do does did can
    not no yes i we he she they it his her him our my their this that you me us please pls plz thanks thank
    thx hi hello also any anyone same team teams practice day days would could should keep put place need
    needs want wants last first go get let try friend friends request requesting season year good best love
    like just only again must when where who con por favor que el la los las y su de en mismo equipo
""")
# First names that are ordinary words too.
ALSO_WORDS = _words("""
    will may june april august hope grace faith joy rose mark bill max sky summer autumn winter chase hunter
    drew art pat sue rich miles dawn eve lane reed wade ray rob sunny river park young long white brown green
""")
BEFORE_NO_NAME = _words("in at until early late mid during since through by i we he she they who")
BEFORE_A_NAME = _words("with w friend buddy cousin classmate neighbor neighbour con")
AFTER_A_NAME = _words("and or is has was are as please pls plz again from too team")

_NOT = _either(r"""
    no|not|never|neither|nor|nobody|cannot|unable|ni|nunca|sin
    (?:do|does|did|ca|wo|is|are|was|were|would|should|could)nt
""")
_PART = _either(r"""
    sep[ae]rat\w*|split\w*|apart|away from|break (?:\w+ )?up|(?:move|take) \w+ (?:off|from)|separ[ae]\w*
    (?:diff\w*|opposite|other) teams?
""")
_GAP = r"(?:[^.,;!?]*? )?"
_SHORT_GAP = r"(?:(?!so |and [^@]|with |along |because |together )[\w@']+ ){0,8}?"
_IDIOMS = r"""
    (?:not sure|dont know|unsure|forget|no idea)(?: \w+){0,3} (?:name|surname|spell\w*)
    (?:no|dont have a) (?:\w+ )?pref\w*|no reason(?: other than)?(?! to)|if not|or not|why not|cant wait
    no (?:worries|trouble|rush|complaints|issues?|big deal|problem|biggie|pressure|matter)
    not (?:a big deal|required|picky|a must|a deal ?breaker)|(?:dont|doesnt|wouldnt|not) (?:mind|care|matter)
    (?:cant|cannot) (?:guarantee|promise)|no (?:guarantees?|promises)|(?:cant|cannot) be (?:at|in) (?:two|2)
    never fights?|wont hurt|(?:come|came) out of|(?:drop\w*|trade|switch|kick|show|better|days?) off
    (?:dont|do not) (?:drive|have a car)|or bust|(?:theres|there 's|there is|you have|has) space
"""
_DISCORD = rf"""
    {_NOT} (?:really |always |se )?(?:get along|get on|mix|mesh|click|llevan|(?:do|play|work) well)
    (?:no longer|not) (?:\w+ )?(?:friends|speaking)|not a (?:good |great )?(?:fit|match|mix|combo)
    oil and water|worst in
"""
_BUT_FOR = r"(?:but|except|besides|apart from|aside from|other than|minus|menos)"
# Each is replaced in turn, before anything is judged. The mentions within it stay.
REWRITES = [
    (_any(pattern), plain)
    for pattern, plain in (
        (_IDIOMS, ""),
        (r"couldnt (?:be|ask for a) \w+er(?: \w+ than)?", "love"),
        (rf"(?:doesnt|dont|wont) know any\w+(?: else)?(?: {_BUT_FOR})?", "needs"),
        (_DISCORD, "fight"),
        (rf"(?:{_NOT}|hate|avoid) {_SHORT_GAP}{_PART}", "please together"),
        (
            rf"(?:sad|heartbroken|upset|disappointed|bummed|devastated) (?:\w+ ){{0,4}}(?:{_NOT}|without)",
            "wants",
        ),
        (r"(?:i|we) (?:had )?(?:asked|requested|wanted)", "once"),
        (rf"(?:{_NOT}|refuses) {_GAP}(?:unless|without|if (?:\w+ ){{1,2}}{_NOT})", "wants only with"),
        (rf"(?:nobody|no one|nothing|none) (?:\w+ ){{0,3}}{_BUT_FOR}", "only"),
        (
            rf"(?:any\w*|every\w*|all|whoever|cualquier\w*)(?: \w+){{0,4}}(?: ,)? {_BUT_FOR}(?= (?:\w+ )?@)",
            "not",
        ),
        (
            r"(?:not|never) again|no thanks?|no thank you|(?:please no|no way|answer is no)(?= [.!]|$)",
            "avoid",
        ),
        (rf"{_NOT} (?:want )?(?:a )?repeat", "avoid"),
    )
]
CONTRAST = _any("but|however|though|although|pero")
_NEW_CLAUSE = _either(r"""
    but|however|though|although|because|bc|since|so(?! much| bad| is| are)|also|plus|otherwise|pero|porque
""")
CLAUSE_END = re.compile(
    rf"[.,;!?()\n]| (?={_NEW_CLAUSE} )"
    rf"| (?:and|y|&) (?=(?:we|i|she|they|it|my|please|{_NOT}|away|apart|avoid|keep|would) )"
)
# After a mention, these start on something else: `Ana not Ben`.
TURNS = re.compile(
    r" (?=(?:not|no|never|instead of|rather than|away from|apart from|to(?= the @)) (?:\w+ ){0,2}@)"
)

NOT = _any(_NOT)
_PLACING = _either(r"""
    put\w*|plac\w+|with|w|con|want\w*|give|have|assign\w*|near|around|same|teams?|teamed|pair\w*|group\w*
    play\w*|together|teammates?|roster|return\w*|back|again|be on|coach\w*|interested|fans?
""")
# What a "not" must govern, for it to be about the teams.
NOT_PLACED = _any(rf"{_NOT} (?:\w+ ){{0,2}}@\d+|{_NOT} {_GAP}{_PLACING}|@\d+ (?:no|nope)(?= ?$)")
REFUSED = _any(
    rf"{_NOT} {_GAP}(?:together|same team|teammates?|(?:with|have|want|near) (?:him|her|them|that))"
)
PLAINLY_APART = _any(_PART)
APART = _any(rf"""
    {_PART}|away|avoid\w*|except|other than|besides|instead of|rather than|without|opposite|exclude|skip
    distance|space|opponents?|rivals?|break from|f[au]rther|far from|clear of|limit\w*|pass on|against
    (?:different|another|other|new|switch|change|own) (?:one|teams?|coach\w*|group|squad|roster)|a change
    some(?:one|body|where) (?:else|new)|elsewhere|anywhere else|off (?:of |the )*@\d+|fresh start|done with
    (?:was|than|had) enough|move on|leave|leaving|(?:switch\w*|mov\w+|transfer\w*) (?:from|out of|off)
    lejos|diferente|distint\w+|otro equipo|evit\w+
""")
HOSTILE = _any(r"""
    fight\w*|fought|bull(?:y|ie)\w*|mean to|teas\w+|pick(?:s|ed|ing)? on|cr(?:y|ie)\w*|tears|hurt\w*|hits?
    shov\w+|push(?:ed|es)|punch\w+|scar(?:e|y)\w*|afraid|terrified|clash\w*|butt heads|argu\w+|bicker\w*
    toxic|distract\w*|goof\w*|yell\w*|withdraw|quit|refund|pull (?:him|her|he)|hat(?:e|es|ed)|dislike\w*
    miserable|awful|terrible|horrible|nightmare|disaster|rude|unkind|harass\w*|threat\w*|restraining|dread\w*
    falling out|fell out|bad (?:experience|blood|influence|idea|mix|combo|fit|season|time)|rough|too much
    intimidat\w+|torment\w*|pele\w+|molest\w+
""")
UNEASY = _any(r"""
    troubles?|issues?|problems?|situation|history|incident|conflicts?|drama|concern\w*|worr\w+|tension|upset
    unhappy|difficult\w*|complicated|uncomfortable|unsure|call me|talk|discuss|fyi|heads up|used to|ex|less
    stop\w*|ignore|disregard|declin\w+|mistake|wrong|worse|worst|last thing|unfortunately|sadly|struggl\w+
""")
TOGETHER = _any(r"""
    together|same (?:team|roster|squad|group|one|as)|one (?:team|roster)|team ?mates?|pair\w*|partner\w*
    matche?d?|join\w*|budd(?:y|ies)|friends?|bff|besties?|cousins?|pals?|inseparable|car ?pool\w*|ride\w*
    driving|drives?|wherever|goes where|as long as|alongside|reunite\w*|package deal|along with
    junt\w+|mismo equipo|su equipo|amig\w+|prim[oa]s?
""")
WITH = _any("with|w|con")
REQUEST = _any(r"""
    ple+a+se+|pls|plz|plse|request\w*|ask(?:s|ing)?|(?:s?he|they) asked|want\w*|wish\w*|hop(?:e|es|ing|efully)
    prefer\w*|needs?|likes?|lov(?:e|es|ed)|luv|ador\w+|beg\w+|lean\w* to\w*|fingers crossed|mean (?:a lot|the)
    put\w*|plac\w+|keep|group\w*|roster\w*|add|assign\w*|stick|land\w*|get (?:him|her|he|us)
    (?:her|his|top|first) pick|list|promised|if poss
    (?:can|could|may) (?:we|he|she|you|u|i)|(?:to|2|can) (?:be?|play|go)|would (?:really |be )*help\w*
    possible|grateful|appreciate\w*|again|back|stay|return\w*|yes|only|must|if you can|if there|whatever team
    great|wonderful|amazing|awesome|fantastic|best|better|nice|happy|thrilled|delighted|favou?rite|ideal\w*
    choice|vote|dream\w*|excited|(?:for|as) coach|room|spot|'s (?:team|squad)|@\d+ team|^to the @\d+
    quier\w+|quer\w+|gustar\w+|favor|puede|posible|ojala|necesit\w+|otra vez|si(?= ?$)
""")
# Of the past alone, nobody knows whether it is wanted again.
PAST = _any(r"was|were|had|played|coached|last (?:year|season|time|spring|fall|summer)")
AGAIN = _any(r"""
    again|back|same|stay|return\w*|continue|too|keep|reunite\w*|repeat|like last|as last|lov\w+|ador\w+
    great|wonderful|amazing|awesome|fantastic|blast|thrilled|delighted|as well
    please|pls|hop\w+|want\w*|friends?|together|otra vez
""")
# A clause may be this and nothing more than its mentions.
FILLER = _any(r"""
    and|or|y|o|also|too|both|either|plus|the|a|with|w|con|on|team|coach\w*|mrs?|ms|'s|his|her|their|he|\d
    from (?:\w+ ?){1,3}|thanks?|you|thx|ty|gracias|hi|hello|practices?|nights?|evenings?|slot
    in order|so is|so are|el|la|los|entrenador\w*|profe|@\d+
""")

ONLY = _any(r"""
    only|just|(?:has|have|needs?|got) (?:\w+ )?to be|must be|the one (?:day|night)|nothing else
    solo|solamente|unico
""")
FREE = _any(r"available|free|open|can (?:do|make|come|practice)|podemos|puede")
OTHER_DAYS = _any(r"other (?:days|nights)|the rest|everything else|nothing else|that 's it")
AT_WORK = _any(r"(?:i|we|both|parents|mom|dad|husband|wife) works?")
BUSY = _any(r"""
    out|impossible|conflicts?|unavailable|busy|avoid\w*|except|other than|besides|booked
    takes? up|taken|blackout|nope
    bad|tough|hard|difficult|off limits|tied up|spoken for|away|has|have|goes to|is at|shifts?|custody
    lessons?|class(?:es)?|church|dance|piano|swim\w*|scouts|gymnastics|karate|tutor\w*|therapy|rehearsal
    religious|ccd|hebrew|choir|band|school
""")
LIKED = _any(r"""
    best|prefer\w*|ideal\w*|eas(?:y|ier|iest)|great|better|good|perfect|choice|favou?rite|works?|convenient
    suits?|mejor|prefi\w+|conviene
""")
ONCE = _any(r"""
    used to|first(?! choice| pick)|last|next|miss|until|\d+(?:st|nd|rd|th)|every other|some|sometimes|games?
    paid|emailed|called|sent|registered
""")
TIME = _any(r"""
    (?:before|after|than|until|till|by|de las) \d+(?::\d\d)?(?: ?[ap]m)?|\d+:\d\d|\d+ ?[ap]m
    (?:earl(?:y|ier|iest)|late|later|latest) (?:practices?|slots?|times?|starts?)
""")
VOLUNTEERS = _any(r"""
    volunteer\w*|voluntari\w+|team (?:parent|mom|dad|manager)|pitch in|(?:i|we) (?:can|could) (?:help|assist)
    (?:i|we|husband|wife|dad|mom|im) (?:\w+ ){0,4}(?:coaching|assist\w*|(?:help|to|can|could|will) coach)
    (?:happy|willing|glad|able|love|like|available) to (?:help|coach|assist|ref\w*)
""")
