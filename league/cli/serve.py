"""`evenside serve`: bring the database up to date, then run the web server and its workers."""

import argparse
import errno
import json
import secrets
import select
import signal
import socket
import threading
import webbrowser
from contextlib import ExitStack, suppress

from django.conf import settings

from league.cli import Refusal, setup_django
from league.cli.stopping import exit_on
from league.environment import is_loopback
from league.locking import take_lock
from league.solving.sleep import sleep_watch

FIRST_PORT = 8000
# On a laptop, this many ports are tried in turn until one is free.
PORTS_TO_TRY = 50
# With two, one long run does not hold up every other.
WORKERS = 2
# Families all open the rosters at once. Their connections wait for a thread, and are not turned away.
THREADS, MOST_CONNECTIONS, BACKLOG = 8, 400, 1024
LARGEST_REQUEST = 256 * 1024 * 1024


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help=f"default: {FIRST_PORT}, or on a laptop the next free one")
    parser.add_argument("--no-browser", action="store_true", help="print the sign-in link without opening it")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; needs EVENSIDE_URL")
    parser.add_argument("--no-worker", action="store_true", help="leave making teams to `evenside worker`")


def run(args: argparse.Namespace) -> int:
    setup_django()
    _check(args)
    endings = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
    exit_on([ending for ending in endings if signal.getsignal(ending) != signal.SIG_IGN])
    with ExitStack() as stack, suppress(KeyboardInterrupt):
        lock = stack.enter_context((settings.DATA_DIR / "serving.lock").open("ab"))
        first = not settings.PUBLIC_URL and take_lock(lock)
        if not settings.PUBLIC_URL and not first and _show_running(args):
            return 0
        listener = stack.enter_context(_listen(args.host, args.port))
        _serve(listener, args, first)
    return 0


def _check(args: argparse.Namespace) -> None:
    if args.port is not None and not 0 <= args.port <= 65535:
        raise Refusal("--port must be a number up to 65535.")
    if not settings.PUBLIC_URL and args.host not in ("127.0.0.1", "localhost", "::1"):
        raise Refusal(
            f"Listening on {args.host} is for hosting. Set EVENSIDE_URL to the https address that people "
            "will use, and put a proxy with a certificate in front."
        )
    if settings.PUBLIC_URL.startswith("http:") and not is_loopback(args.host):
        raise Refusal(f"Listening on {args.host} needs an EVENSIDE_URL that starts with https://.")
    if settings.PUBLIC_URL.startswith("https:") and not settings.PROXIES:
        raise Refusal("This server has no certificate. Put a proxy in front, and set EVENSIDE_PROXIES=1.")


def _show_running(args: argparse.Namespace) -> bool:
    """Show the sign-in link of the server that is already running, and say whether there was one.

    Starting Evenside again is how an organizer who lost the link gets back in.
    """
    try:
        running = json.loads((settings.DATA_DIR / "serving.json").read_text())
    except (OSError, ValueError):
        return False
    if args.port not in (None, running["port"]):
        return False
    print(f"Evenside is already running on port {running['port']}. Sign in with this link:\n")
    print(f"    {running['link']}\n", flush=True)
    if not args.no_browser:
        webbrowser.open(running["link"])
    return True


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    # A proxy expects one port, so a hosted app never moves.
    tries = PORTS_TO_TRY if port is None and not settings.PUBLIC_URL else 1
    start = FIRST_PORT if port is None else port
    for candidate in range(start, start + tries):
        try:
            return socket.create_server((host, candidate), family=family, backlog=BACKLOG)
        except OSError as error:
            # Windows calls a port that it has set aside forbidden, not busy.
            if error.errno != errno.EADDRINUSE and tries == 1:
                raise Refusal(f"Cannot listen on {host}, port {candidate}: {error.strerror}.") from None
    raise Refusal(f"Port {start} is in use by another program. Close that, or choose another with --port.")


def _serve(listener: socket.socket, args: argparse.Namespace, first: bool) -> None:
    """Run until stopped. The `first` server on a laptop leaves its link in a file, for `_show_running`."""
    from waitress.server import create_server

    from league.cli.database import upgrade
    from league.cli.too_large import ExplainingChannel
    from league.cli.workers import supervised_workers
    from league.wsgi import application

    note = settings.DATA_DIR / "serving.json"
    if first:
        # Emptied and not deleted, since a second server may be reading it.
        note.touch(mode=0o600)
        note.write_text("")
    upgrade()
    sleep_watch.start()
    server = create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        connection_limit=MOST_CONNECTIONS,
        asyncore_use_poll=hasattr(select, "poll"),
        max_request_body_size=LARGEST_REQUEST,
        # Django reads the proxy's headers, and only where the settings say that there is one.
        clear_untrusted_proxy_headers=not settings.PROXIES,
        ident="Evenside",
    )
    server.channel_class = ExplainingChannel  # type: ignore[union-attr]  # One socket makes a plain server.
    host, port = listener.getsockname()[:2]
    address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    with supervised_workers(0 if args.no_worker else WORKERS):
        if settings.PUBLIC_URL:
            _greet_host(address)
        else:
            link = _greet_organizer(address, browser=not args.no_browser)
            if first:
                note.write_text(json.dumps({"port": port, "link": link}))
        server.run()


def _greet_organizer(address: str, *, browser: bool) -> str:
    settings.LAPTOP_KEY = secrets.token_urlsafe(24)
    link = f"{address}/enter/{settings.LAPTOP_KEY}/"
    print(f"Evenside is running. Sign in with this link, in any browser on this computer:\n\n    {link}\n")
    print(f"Your leagues are saved in {settings.DATA_DIR}")
    print("Keep this window open while you work. Press Ctrl+C to stop.", flush=True)
    if browser:
        # Some browsers' launchers do not return until the browser closes.
        threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()
    return link


def _greet_host(address: str) -> None:
    from league.models import User

    print(f"Evenside is serving {settings.PUBLIC_URL} from {address}", flush=True)
    if not User.objects.exclude(email="").exists():
        print("There is no account yet. Make the first with: evenside account EMAIL", flush=True)
