"""The chart of evenness against choices met: a panel for each kind of rating, as SVG."""

import math

WIDTH, HEIGHT = 960, 440
LEFT, TOP, PANEL_WIDTH, PANEL_HEIGHT, GAP = 74, 112, 270, 226, 26
# Room at the left of a panel, so that a point at zero stands clear of the edge.
INSET = 16
PANELS = {"shared10": "One rating, 1 to 10", "shared100": "One rating, 1 to 100", "coach": "Each coach rates"}
# Each contender has a shape as well as a colour.
SERIES = {
    "best": ("Evenside best", "best", '<circle r="7.5"/>'),
    "balanced": ("Evenside balanced", "balanced", '<circle r="5.5"/>'),
    "snake": ("Snake draft", "snake", '<path d="M0-6.5 6.5 5H-6.5Z"/>'),
    "fairpyx round robin": ("fairpyx round robin", "robin", '<path d="M-4.5-4.5l9 9m0-9l-9 9"/>'),
    "matching hospital-resident": ("matching hospital-resident", "match", '<path d="M0-7 7 0 0 7-7 0Z"/>'),
}
STYLE = """
svg { --card: #fff; --sunk: #f5f6f4; --line: #dfe3de; --ink: #17211d; --soft: #55615b;
  --green: #0b7a61; --amber: #b06f00; --blue: #24568f;
  font: 13px system-ui, "Segoe UI", Roboto, sans-serif; }
@media (prefers-color-scheme: dark) {
  svg { --card: #19201d; --sunk: #222b27; --line: #36423c; --ink: #e9efec; --soft: #a5b2ab;
    --green: #46cfa6; --amber: #f3c76a; --blue: #9ec6f7; }
}
text { fill: var(--soft); } .middle { text-anchor: middle; } .end { text-anchor: end; }
.title { font-size: 19px; } .title, .heading { fill: var(--ink); font-weight: 650; }
.card { fill: var(--card); stroke: var(--line); } .panel { fill: var(--sunk); } .grid { stroke: var(--line); }
.best { fill: var(--green); font-weight: 650; } .snake { fill: var(--amber); } .match { fill: var(--blue); }
.balanced { fill: none; stroke: var(--green); stroke-width: 2.2; }
.robin { stroke: var(--soft); stroke-width: 2.2; stroke-linecap: round; }
"""


def svg(results, caption):
    """`results[kind][contender]` has the shares `envy_share` and `first_choices`."""
    widest = max(row.envy_share for rows in results.values() for row in rows.values())
    title, middle = "Even teams and first choices, together", TOP + PANEL_HEIGHT / 2
    side_label = _text(26, middle, "Players with first choice", "middle")
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" role="img">',
        f"<title>{title}</title><style>{STYLE}</style>",
        f'<rect class="card" x=".5" y=".5" width="{WIDTH - 1}" height="{HEIGHT - 1}" rx="12"/>',
        _text(24, 38, title, "title"),
        _text(24, 60, f"Top left is best. {caption}"),
        f'<g transform="rotate(-90 26 {middle})">{side_label}</g>',
        _text(
            (LEFT + WIDTH - 24) / 2,
            TOP + PANEL_HEIGHT + 42,
            "Largest envy between two teams, as a share of an average team’s total rating",
            "middle",
        ),
    ]
    parts += [_text(LEFT - 8, _y(step / 4) + 4, f"{step / 4:.0%}", "end") for step in range(5)]
    for index, (kind, rows) in enumerate(results.items()):
        parts += _panel(LEFT + index * (PANEL_WIDTH + GAP), PANELS[kind], rows, math.ceil(widest * 4) / 4)
    return "\n".join([*parts, *_legend(), "</svg>\n"])


def _panel(left, heading, rows, limit):
    def x(share):
        return left + INSET + share / limit * (PANEL_WIDTH - 2 * INSET)

    yield _text(left, TOP - 12, heading, "heading")
    yield f'<rect class="panel" x="{left}" y="{TOP}" width="{PANEL_WIDTH}" height="{PANEL_HEIGHT}" rx="6"/>'
    for step in range(1, 4):
        yield f'<path class="grid" d="M{left} {_y(step / 4):.1f}h{PANEL_WIDTH}"/>'
    for step in range(round(limit * 4) + 1):
        yield f'<path class="grid" d="M{x(step / 4):.1f} {TOP}v{PANEL_HEIGHT}"/>'
        yield _text(x(step / 4), TOP + PANEL_HEIGHT + 18, f"{step / 4:.0%}", "middle")
    for name, row in rows.items():
        yield _marker(name, x(row.envy_share), _y(row.first_choices))
    best = rows["best"]
    label = f"{best.first_choices:.0%} first choice, {best.envy_share:.1%} envy"
    yield _text(x(best.envy_share) - 6, _y(best.first_choices) - 16, label, "best")


def _legend():
    left = LEFT + 40
    for name, (label, _, _) in SERIES.items():
        yield _marker(name, left, HEIGHT - 28)
        yield _text(left + 14, HEIGHT - 23.5, label)
        left += 48 + 6.4 * len(label)


def _y(share):
    return TOP + (1 - share) * PANEL_HEIGHT


def _marker(name, x, y):
    _, style, shape = SERIES[name]
    return f'<g class="{style}" transform="translate({x:.1f} {y:.1f})">{shape}</g>'


def _text(x, y, words, style=""):
    return f'<text x="{x:.1f}" y="{y:.1f}" class="{style}">{words}</text>'
