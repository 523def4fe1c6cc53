"""Who may use each route, by method. A route that is not listed here fails the tests."""

from django.urls import URLResolver, get_resolver, reverse

OWNER = frozenset({"owner"})
EDITORS = OWNER | {"teammate"}
MEMBERS = EDITORS | {"reviewer"}
ACCOUNTS = MEMBERS | {"outsider"}
ANYONE = ACCOUNTS | {"stranger"}


def each(names, **methods):
    return dict.fromkeys(names.split(), methods)


ROUTES = {
    **each("sign-in", GET=ANYONE, HEAD=ANYONE, POST=ANYONE),
    **each("sign-up reset-password", GET=ANYONE, POST=ANYONE),
    **each("sign-out", POST=ANYONE),
    **each("home template", GET=ACCOUNTS),
    **each("account bin pickup restore-league upload-new", GET=ACCOUNTS, POST=ACCOUNTS),
    **each("change-password", GET=ACCOUNTS, HEAD=ACCOUNTS, POST=ACCOUNTS),
    **each("new-league demo delete-account", POST=ACCOUNTS),
    **each("league rules review board history compare share release", GET=MEMBERS),
    **each("board-player board-pair board-slow board-unhappy sides night-screen", GET=MEMBERS),
    **each(
        "export league-csv league-xlsx platform-file league-data league-data-csv waitlist-csv", GET=MEMBERS
    ),
    **each("league-print league-report league-coaches coach-workbook", GET=MEMBERS),
    **each("draft-csv draft-xlsx draft-print draft-report draft-coaches draft-coach", GET=MEMBERS),
    **each("players teams runs proposals", GET=MEMBERS, POST=EDITORS),
    **each(
        "night coach-rosters league-settings league-bin player make collect upload upload-roster",
        GET=EDITORS,
        POST=EDITORS,
    ),
    **each("board-fix archive links-csv", GET=EDITORS),
    **each("add-column change-column player-cell team-cell team-up team-delete", POST=EDITORS),
    **each("add-player-rule add-spread add-siblings remove-rule switches answer-request", POST=EDITORS),
    **each("add-aim strength waitlist team-sizes returning", POST=EDITORS),
    **each("make-again update-drafts board-edit check-longer change-draft add-snake", POST=EDITORS),
    **each("publish share-link trade-offs", POST=EDITORS),
    **each("people delete-league", GET=OWNER, POST=OWNER),
    **each("change-people next-season", POST=OWNER),
    **each("upload-check", GET=OWNER, POST=OWNER),
    **each("upload-files upload-cancel", POST=OWNER),
}
# An upload is its uploader's alone: to the league's other members it does not exist.
PERSONAL = {"upload-check", "upload-files", "upload-cancel"}
# These are opened by their own kind of token and by no other, whoever is signed in.
LINK_ROUTES = {
    "enter": {"GET"},
    "new-password": {"GET", "HEAD", "POST"},
    "join": {"GET", "POST"},
    "coach-link": {"GET", "HEAD", "POST"},
    "family-link": {"GET", "HEAD", "POST"},
    "pick-link": {"GET", "HEAD", "POST"},
    "team-link": {"GET", "HEAD"},
    "rosters": {"GET", "HEAD"},
}


def all_patterns(resolver=None):
    for entry in (resolver or get_resolver()).url_patterns:
        yield from all_patterns(entry) if isinstance(entry, URLResolver) else [entry]


def address(name, known):
    """The route's path, with each of its parameters taken from `known`."""
    [pattern] = [one.pattern for one in all_patterns() if one.name == name]
    return reverse(name, kwargs={parameter: known[parameter] for parameter in pattern.converters})
