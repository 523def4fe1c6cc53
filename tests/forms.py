"""Sending a page's own forms, hidden fields and all, as a browser without JavaScript would."""

from dataclasses import dataclass, field
from html.parser import HTMLParser


@dataclass
class Form:
    action: str
    method: str
    fields: dict = field(default_factory=dict)


class _Forms(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.path, self.found = path, []

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        if tag == "form":
            self.found.append(Form(given.get("action") or self.path, given.get("method", "get")))
        elif tag == "input" and given.get("type") == "hidden":
            self.found[-1].fields[given["name"]] = given.get("value", "")


def forms_in(html, path):
    parser = _Forms(path)
    parser.feed(html)
    return [form for form in parser.found if form.method == "post"]


def hidden_fields(client, page, action=None, **having):
    """Of the first form on the page that is sent to `action`, and has these hidden values."""
    return next(
        form.fields
        for form in forms_in(client.get(page).text, page)
        if form.action == (action or page) and having.items() <= form.fields.items()
    )
