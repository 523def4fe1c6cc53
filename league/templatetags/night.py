"""The draft room's long list, which a dozen phones ask for at once after every pick."""

from html import escape

from django import template
from django.utils.safestring import SafeString

from league.report.room import Available

register = template.Library()


@register.simple_tag
def available_rows(players: list[Available], may_pick: bool, is_coach: bool) -> SafeString:
    """Names are escaped. The rest is numbers and our own words."""
    rows = []
    for one in players:
        name, buttons = escape(one.name), ""
        notes = ' <span class="tag warn">Not for this team</span>' * one.is_barred
        if one.asked:
            notes += f'<div class="hint">Asked for {escape(one.asked)}</div>'
        if is_coach:
            verb, pressed, star = ("unlist", "true", "★") if one.is_shortlisted else ("list", "false", "☆")
            buttons += (
                f'<button class="quiet star" id="list-{one.key}" name="do" value="{verb} {one.key}" '
                f'aria-pressed="{pressed}" aria-label="Shortlist {name}">{star}</button>'
            )
        if may_pick:
            confirm = f' data-confirm="Pick {name}?"' * is_coach
            buttons += (
                f'<button class="small pick" name="do" value="pick {one.key}" '
                f'aria-label="Pick {name}"{confirm}>Pick</button>'
            )
        rows.append(
            f'<li><div><span class="name">{name}</span>{notes}</div>'
            f'<span class="muted">{one.rating}</span>{buttons}</li>'
        )
    return SafeString("".join(rows))
