"""Waitress refuses an oversized request before Django sees it. This gives that refusal a page of ours."""

from pathlib import Path
from typing import Any

from django.conf import settings
from waitress.channel import HTTPChannel
from waitress.task import ErrorTask
from waitress.utilities import RequestEntityTooLarge


class _TooLarge(RequestEntityTooLarge):
    def to_response(self, ident: str | None = None) -> Any:
        page = Path(settings.ASSETS, "static", "too-large.html").read_bytes()
        return f"{self.code} {self.reason}", [("Content-Type", "text/html; charset=utf-8")], page


class _ExplainingTask(ErrorTask):
    request: Any

    def execute(self) -> None:
        if isinstance(self.request.error, RequestEntityTooLarge):
            self.request.error = _TooLarge("")
        super().execute()


class ExplainingChannel(HTTPChannel):
    """A server with this as its `channel_class` answers an oversized request with our page."""

    error_task_class = _ExplainingTask
