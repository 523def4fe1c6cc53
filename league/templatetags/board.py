"""The board's two long loops. The template engine would take longer over them than all the checks do."""

from html import escape

from django import template
from django.templatetags.static import static
from django.utils.safestring import SafeString

from league.report.cards import PlayerRow
from league.report.envy import EnvyRow

register = template.Library()
SIGNS = {"own": "own", "none": "✓"}


@register.simple_tag
def player_rows(players: list[PlayerRow], address: str, has_ratings: bool) -> SafeString:
    """All that an organizer wrote is escaped. The rest is numbers and our own words."""
    icons, rows = static("img/icons.svg"), []
    for order, player in enumerate(players, 1):
        key, choice = player.key, player.choice
        parts = [
            f'<svg class="icon {mark}" role="img"><title>{meaning}</title><use href="{icons}#{mark}"/></svg>'
            for mark, meaning in player.marks
        ]
        if choice.has_preference:
            title = choice.phrase.capitalize()
            parts.append(
                f'<span class="place-{choice.place} got" title="{title}">{player.choice_short}</span>'
            )
        if player.is_unrated:
            parts.append('<span class="value stand-in" title="Not rated">?</span>')
        elif has_ratings:
            parts.append(f'<span class="value">{player.value}</span>')
        rows.append(
            f'<li><a class="player" id="player-{key}" href="{address}?player={key}#panel" draggable="false" '
            f'data-key="{key}" data-order="{order}" data-value="{player.value.replace(",", "")}" '
            f'data-choice="{player.choice_order}" data-tags="{player.tags}"><span class="grip"></span>'
            f'<span class="name">{escape(player.name)}</span>{"".join(parts)}</a></li>'
        )
    return SafeString("".join(rows))


@register.simple_tag
def envy_cells(row: EnvyRow, address: str) -> SafeString:
    return SafeString(
        "".join(
            f'<td class="{cell.state}"><a href="{address}?pair={cell.team}-{cell.other}#pair" '
            f'data-pair="{cell.team}-{cell.other}">'
            f"<span>{SIGNS.get(cell.state) or cell.envy_text}</span></a></td>"
            for cell in row.cells
        )
    )
