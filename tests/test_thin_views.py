"""Views and forms leave writing to the services, and views leave what was posted to the forms."""

import ast
from pathlib import Path

import pytest

LEAGUE = Path(__file__).parent.parent / "league"
# Methods of models, query sets and related managers. A set or a dict in a view can use `|=` instead.
WRITING_METHODS = {
    *("save", "delete", "create", "create_user", "update", "get_or_create", "update_or_create"),
    *("bulk_create", "bulk_update", "add", "remove", "set", "clear", "select_for_update", "raw", "execute"),
}
TRANSACTION_NAMES = {"transaction", "atomic", "connection", "connections", "lock_league"}


def writes(source):
    """The lines that write, lock or open a transaction. A service's function may have any name."""
    nodes = list(ast.walk(ast.parse(source)))
    services = {
        alias.asname or alias.name
        for node in nodes
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("league.services")
        for alias in node.names
    }
    found = set()
    for node in nodes:
        match node:
            case ast.Attribute(attr=name) | ast.Name(id=name) if name in TRANSACTION_NAMES:
                found.add(node.lineno)
            case ast.Attribute(attr=name) if name in WRITING_METHODS:
                if ast.unparse(node.value) not in services:
                    found.add(node.lineno)
    return sorted(found)


def passed_whole(argument):
    """The argument, or each of the values that its `or` or `if` chooses between."""
    match argument:
        case ast.BoolOp(values=values):
            return values
        case ast.IfExp(body=body, orelse=other):
            return [body, other]
    return [argument]


def picks(source):
    """The lines that do anything with `request.POST` but hand it to a form."""
    nodes = list(ast.walk(ast.parse(source)))
    handed = {
        value
        for node in nodes
        if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("Form")
        for argument in [*node.args, *(keyword.value for keyword in node.keywords)]
        for value in passed_whole(argument)
    }
    posts = {node for node in nodes if isinstance(node, ast.Attribute) and node.attr == "POST"}
    return sorted({node.lineno for node in posts - handed})


def faults(folder, check):
    paths = list((LEAGUE / folder).rglob("*.py"))
    assert paths
    return [f"{path.relative_to(LEAGUE)}:{line}" for path in paths for line in check(path.read_text("utf-8"))]


@pytest.mark.parametrize("folder", ["views", "forms"])
def test_only_services_write(folder):
    assert faults(folder, writes) == []


def test_views_hand_what_was_posted_to_forms():
    assert faults("views", picks) == []


@pytest.mark.parametrize(
    ("line", "seen"),
    [
        ("league.save(update_fields=['name'])", True),
        ("Draft.objects.filter(pk=1).update(name='')", True),
        ("league.invitations.create(email=email)", True),
        ("act = rule.delete", True),
        ("with transaction.atomic(): pass", True),
        ("store.lock_league(1)", True),
        ("throttle.clear(pair)", False),
        ("league.releases.first()", False),
    ],
)
def test_a_write_would_be_seen(line, seen):
    assert writes(f"from league.services.accounts import throttle\n{line}") == ([2] if seen else [])


@pytest.mark.parametrize(
    ("line", "seen"),
    [
        ("request.POST.get('name')", True),
        ("self.request.POST['name']", True),
        ("'drop' in request.POST", True),
        ("sent = request.POST", True),
        ("helper(request.POST)", True),
        ("NameForm(request.POST.get('name'))", True),
        ("NameForm(request.POST if 'name' in request.POST else None)", True),
        ("NameForm(request.POST or None)", False),
        ("accounts.NameForm(data=request.POST if request.method == 'POST' else None)", False),
    ],
)
def test_picking_at_a_post_would_be_seen(line, seen):
    assert picks(line) == ([1] if seen else [])
