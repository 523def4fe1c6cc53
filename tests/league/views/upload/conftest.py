import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from league.models import League


@pytest.fixture(autouse=True)
def uploads(settings, tmp_path):
    """The folder of waiting files."""
    settings.DATA_DIR = tmp_path
    return tmp_path / "uploads"


@pytest.fixture
def send(web):
    """Uploads files, given as text, bytes or (name, either). Returns the check page's address.

    Text whose name is None is pasted.
    """

    def send(*contents, to="/upload/"):
        named = [
            one if isinstance(one, tuple) else (f"file{place}.csv", one)
            for place, one in enumerate(contents, 1)
        ]
        files = [
            SimpleUploadedFile(name, data.encode() if isinstance(data, str) else data)
            for name, data in named
            if name
        ]
        response = web.post(to, {"files": files, "pasted": dict(named).get(None, "")})
        assert response.status_code == 302
        return response.url

    return send


@pytest.fixture
def finish(web, django_capture_on_commit_callbacks):
    """Makes the choices on a check page and presses its button. Returns the page's context before that."""

    def finish(address, **choices):
        shown = web.post(address, choices).context
        with django_capture_on_commit_callbacks(execute=True):
            response = web.post(
                address, {"apply": shown["changes"].fingerprint if shown.get("changes") else ""}
            )
        assert response.status_code == 302, [
            *response.context["errors"]["shown"],
            *response.context["questions"],
        ]
        return shown

    return finish


@pytest.fixture
def start(send, finish):
    """Imports files as a new league."""

    def start(*contents, **choices):
        finish(send(*contents), **choices)
        return League.objects.first()

    return start


@pytest.fixture
def update(send, finish):
    """Imports files into a league, and returns the changes that were shown."""

    def update(league, *contents, **choices):
        return finish(send(*contents, to=f"/leagues/{league.pk}/upload/"), **choices)["changes"]

    return update
