"""Log lines that hold no names and no tokens.

Addresses carry tokens, and any exception's message may quote a cell or a row. So a line is built from what
is known to be safe, and nothing is searched for and blanked out.
"""

import errno
import logging
import traceback
from collections.abc import Iterator
from datetime import UTC, datetime
from http import HTTPMethod


class PrivateFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        moment = datetime.fromtimestamp(record.created, UTC)
        lines = [f"{moment:%Y-%m-%dT%H:%M:%SZ} {record.levelname} {record.name}: {_summary(record)}"]
        if record.exc_info and record.exc_info[1] and record.levelno >= logging.ERROR:
            lines.extend(_trace(record.exc_info[1]))
        return "\n".join(lines)


def _summary(record: logging.LogRecord) -> str:
    request = getattr(record, "request", None)
    if hasattr(request, "resolver_match") and request is not None:
        method = request.method if request.method in HTTPMethod.__members__ else "?"
        route = f"/{request.resolver_match.route}" if request.resolver_match else "(no route)"
        return f"{method} {route} {getattr(record, 'status_code', '')}".rstrip()
    if record.name.partition(".")[0] != "league" or not isinstance(record.args, tuple):
        return f"in {record.funcName}, {record.filename} line {record.lineno}"
    # Evenside's own messages are fixed text. Of what is put into them, only numbers are kept.
    values = tuple(value if isinstance(value, int | float) else "…" for value in record.args)
    return str(record.msg) % values if values else str(record.msg)


def _trace(error: BaseException | None) -> Iterator[str]:
    """The type of the exception and of each of its causes, with the lines of code that led to it."""
    seen: set[int] = set()
    while error is not None and id(error) not in seen:
        kind = f"{type(error).__module__}.{type(error).__qualname__}".removeprefix("builtins.")
        yield f"{'Caused by ' if seen else ''}{kind}{_safe_detail(error)}"
        yield from "".join(traceback.format_tb(error.__traceback__)).splitlines()
        seen.add(id(error))
        error = error.__cause__ or error.__context__


def _safe_detail(error: BaseException) -> str:
    if isinstance(error, ImportError):
        return f": {error.name}"
    if isinstance(error, OSError) and error.errno and error.errno in errno.errorcode:
        return f": {errno.errorcode[error.errno]}"
    code = getattr(error, "sqlite_errorname", None) or getattr(error, "sqlstate", None)
    code = code or getattr(error, "smtp_code", None)
    return f": {code}" if code else ""
