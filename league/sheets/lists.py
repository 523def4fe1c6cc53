"""Several names in one cell. Double quotes protect a name that holds a separator."""

import re
from collections.abc import Iterable

_QUOTED = r'"(?:[^"]|"")*"'


def join_list(items: Iterable[str], separator: str = "; ") -> str:
    return separator.join(
        '"' + item.replace('"', '""') + '"' if re.search(r'[;=,"\n]', item) else item for item in items
    )


def split_list(cell: str, separator: str) -> list[str]:
    """The items between matches of the `separator` pattern, still in their quotes."""
    item = re.compile(rf"(?is) *({_QUOTED}|.*?) ?(?:{separator}|\Z)")
    return [text for found in item.finditer(cell) if (text := found[1].strip())]


def is_quoted(item: str) -> bool:
    return bool(re.fullmatch(_QUOTED, item))


def unquote(item: str) -> str:
    return item[1:-1].replace('""', '"') if is_quoted(item) else item
