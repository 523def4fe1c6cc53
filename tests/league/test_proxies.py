"""The proxy settings in docs/hosting.md, run as printed, with Evenside down so that they log errors."""

import http.client
import re
import shutil
import socket
from contextlib import closing, suppress

import pytest

from tests.server import ROOT, Process, wait_for

TOKEN = "0123456789abcdef" * 2
GUIDE = (ROOT / "docs/hosting.md").read_text(encoding="utf-8")


def printed(language):
    return re.search(f"```{language}\n(.*?)```", GUIDE, re.DOTALL)[1]


def nginx(folder, port, settings):
    """Inside what Debian's own nginx.conf has around it."""
    settings = re.sub(r"ssl_certificate.*", "", settings).replace("443 ssl", f"127.0.0.1:{port}")
    spools = "".join(
        f"{kind}_temp_path {folder};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (folder / "settings").write_text(
        f"daemon off; master_process off; pid {folder}/pid; error_log stderr; events {{}}"
        f"http {{ access_log {folder}/access.log; {spools} {settings} }}"
    )
    return Process(folder, "-c", str(folder / "settings"), "-e", "stderr", command=["nginx"])


def caddy(folder, port, settings):
    settings = settings.replace("teams.example.org {", f"http://:{port} {{\nbind 127.0.0.1")
    (folder / "Caddyfile").write_text(settings.replace("{", "{\nadmin off", 1))
    return Process(folder, "run", command=["caddy"], XDG_CONFIG_HOME=str(folder), XDG_DATA_HOME=str(folder))


def status_of_a_private_link(port):
    with suppress(ConnectionError), closing(http.client.HTTPConnection("127.0.0.1", port)) as line:
        line.request("GET", f"/rate/{TOKEN}/")
        return line.getresponse().status


@pytest.mark.parametrize(
    ("start", "language", "guard"), [(nginx, "nginx", "error_log"), (caddy, "caddy", "request>uri")]
)
@pytest.mark.parametrize("guarded", [True, False])
def test_no_private_link_reaches_the_proxys_logs(tmp_path, start, language, guard, guarded):
    if not shutil.which(start.__name__):
        pytest.skip(f"needs {start.__name__}, which .ci/run installs")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with socket.socket() as down:
        down.bind(("127.0.0.1", 0))
        settings = printed(language).replace(":8000", f":{down.getsockname()[1]}")
        with start(tmp_path, port, settings if guarded else re.sub(f".*{guard}.*", "", settings)):
            assert wait_for(lambda: status_of_a_private_link(port), "the proxy") == 502
    assert any(TOKEN in log.read_text() for log in tmp_path.glob("*.log")) != guarded
