"""Each limit on a request is explained on the page, and what came before it is kept."""

import http.client
import threading

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from waitress import wasyncore
from waitress.server import create_server

from league.cli.too_large import ExplainingChannel
from league.importer.common import limits
from league.models import Upload
from tests.forms import hidden_fields

PLAYERS = "Player\nAda Gill\nBo Fong\n"


def files(number, size=0):
    return [SimpleUploadedFile(f"{place}.csv", PLAYERS.encode().ljust(size)) for place in range(number)]


@pytest.fixture
def post(owner):
    """Posts through the CSRF check, which reads a form before any view does."""
    client = Client(enforce_csrf_checks=True)
    client.force_login(owner)
    token = hidden_fields(client, "/upload/")["csrfmiddlewaretoken"]
    return lambda address, fields: client.post(address, {"csrfmiddlewaretoken": token, **fields}, follow=True)


@pytest.fixture(params=["/upload/", "/leagues/{}/upload/", "/leagues/{}/upload-roster/"])
def page(request, league):
    return request.param.format(league.pk)


@pytest.fixture
def small_limits(monkeypatch, settings):
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 2000)
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 5000
    settings.DATA_UPLOAD_MAX_NUMBER_FILES = 200
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 50


# What is sent, what is said, and whether the rest of that form can still be read.
EXCESSES = {
    "one file too many": (lambda: {"files": files(101)}, limits.TOO_MANY_FILES, True),
    "a large file": (lambda: {"files": files(1, 1001)}, f"0.csv: {limits.FILE_TOO_LARGE}", True),
    "large files": (lambda: {"files": files(3, 900)}, limits.UPLOAD_TOO_LARGE, True),
    "a large paste": (lambda: {"pasted": "Player\n" * 200}, limits.PASTE_TOO_LARGE, True),
    "more files than Django takes": (lambda: {"files": files(201)}, limits.TOO_MANY_FILES, False),
    "more text than Django takes": (lambda: {"pasted": "x" * 5001}, limits.PASTE_TOO_LARGE, False),
    "more fields than Django takes": (lambda: {"answer:x": ["yes"] * 51}, "more fields than", False),
}


def test_the_most_files_are_taken_whole(post, uploads):
    post("/upload/", {"files": files(100)})
    upload = Upload.objects.get()
    assert [(uploads / upload.folder / stored).read_text() for stored, _ in upload.files] == [PLAYERS] * 100


def test_one_file_too_many_keeps_the_pasted_cells(post):
    response = post("/upload/", {"files": files(101), "pasted": "Player\nCy <Moss>"})
    assert response.status_code == 422 and limits.TOO_MANY_FILES in response.text
    assert "Player\nCy &lt;Moss&gt;</textarea>" in response.text


@pytest.mark.parametrize("name", EXCESSES)
def test_an_upload_page_says_what_was_too_much(post, page, small_limits, name):
    fields, reason, _ = EXCESSES[name]
    response = post(page, fields())
    assert reason in response.text and response.request["PATH_INFO"] == page
    assert not Upload.objects.exists()


@pytest.mark.parametrize("name", EXCESSES)
def test_the_check_page_says_so_and_keeps_its_files_and_answers(post, send, small_limits, name):
    fields, reason, is_read = EXCESSES[name]
    address = send(PLAYERS)
    post(address, {"teams:": "2"})
    response = post(f"{address}files/", {"name": "Autumn cup", **fields()})
    assert reason in response.text and "Import 2 players" in response.text
    upload = Upload.objects.get()
    assert (len(upload.files), upload.team_counts) == (1, {"": 2})
    assert upload.options == ({"name": "Autumn cup"} if is_read else {})


def test_the_server_refuses_an_oversized_request_in_words():
    sockets, done = {}, threading.Event()
    server = create_server(
        lambda environ, start: [], sockets, host="127.0.0.1", port=0, max_request_body_size=10
    )
    server.channel_class = ExplainingChannel

    def serve():
        while not done.is_set():
            wasyncore.poll(0.05, sockets)

    serving = threading.Thread(target=serve)
    serving.start()
    connection = http.client.HTTPConnection("127.0.0.1", server.effective_port, timeout=30)
    try:
        connection.request("POST", "/upload/", headers={"Content-Length": "11"})
        response = connection.getresponse()
        text = response.read().decode()
    finally:
        connection.close()
        done.set()
        serving.join()
        server.task_dispatcher.shutdown()
        wasyncore.close_all(sockets)
    assert (response.status, response.headers["Content-Type"]) == (413, "text/html; charset=utf-8")
    megabytes = [size // limits.MEGABYTE for size in (limits.FILE_BYTES, limits.UPLOAD_BYTES)]
    assert "A spreadsheet can be {} MB, and one upload {} MB.".format(*megabytes) in text
