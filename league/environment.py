"""What the environment says about this installation, checked. Nothing set means one organizer's laptop."""

import ipaddress
import os
import re
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from email.utils import formataddr
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured, ValidationError
from django.core.validators import validate_email
from platformdirs import user_data_path

MAKE_A_KEY = 'Make one with: python -c "import secrets; print(secrets.token_urlsafe(50))"'
# Messages a minute. Exchange Online allows no more.
DEFAULT_MAIL_RATE = 30
HIGHEST_MAIL_RATE = 6000
SQLITE_OPTIONS = {
    # A deferred transaction that starts to write fails at once when another is writing.
    "transaction_mode": "IMMEDIATE",
    "timeout": 30,
    "init_command": "PRAGMA journal_mode=WAL; PRAGMA secure_delete=ON",
}


class BadSetting(ImproperlyConfigured):
    """A setting that is wrong or unsafe. The message names the remedy and never repeats a secret."""


@dataclass(frozen=True)
class Environment:
    data_dir: Path
    # Blank on a laptop.
    public_url: str
    proxies: int
    secret_key: str
    database: dict[str, Any]
    # Django's mail settings. Empty when no mail can be sent.
    mail: dict[str, Any]
    open_sign_up: bool


def read(variables: Mapping[str, str]) -> Environment:
    given = {name: text.strip() for name, text in variables.items() if text.strip()}
    data_dir = _data_dir(given.get("EVENSIDE_HOME"))
    url = _public_url(given.get("EVENSIDE_URL", ""))
    database = _database(given.get("DATABASE_URL"), data_dir)
    key = given.get("EVENSIDE_SECRET_KEY")
    if key is None and url and "postgresql" in database["ENGINE"]:
        raise BadSetting(f"Set EVENSIDE_SECRET_KEY, so that all machines share one key. {MAKE_A_KEY}")
    if key is not None and (len(key) < 50 or len(set(key)) < 5 or key.startswith("django-insecure-")):
        raise BadSetting(f"EVENSIDE_SECRET_KEY needs at least 50 random characters. {MAKE_A_KEY}")
    sign_up = given.get("EVENSIDE_SIGN_UP", "closed").lower()
    if sign_up not in ("open", "closed"):
        raise BadSetting("EVENSIDE_SIGN_UP must be open or closed.")
    return Environment(
        data_dir=data_dir,
        public_url=url,
        proxies=_proxies(given.get("EVENSIDE_PROXIES"), url),
        secret_key=key or _stored_secret(data_dir),
        database=database,
        mail=_mail(given, url),
        open_sign_up=sign_up == "open",
    )


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def ascii_address(address: str) -> str:
    """An email address as mail servers take it, or a blank if it cannot be written so."""
    mailbox, _, domain = address.rpartition("@")
    # Python spells these as an older standard did: straße.de as strasse.de, which someone else may own.
    if not mailbox.isascii() or set(domain.lower()) & set("ßς\u200c\u200d"):
        return ""
    try:
        written = f"{mailbox}@{domain.encode('idna').decode()}"
        validate_email(written)
    except (UnicodeError, ValidationError):
        return ""
    return written


def _data_dir(chosen: str | None) -> Path:
    folder = Path(chosen or user_data_path("Evenside", appauthor=False)).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise BadSetting(
            f"The data folder {folder} cannot be made ({error.strerror}). Set EVENSIDE_HOME to another."
        ) from None
    if not os.access(folder, os.W_OK):
        raise BadSetting(f"The data folder {folder} is read-only. Set EVENSIDE_HOME to another.")
    return folder


def _stored_secret(data_dir: Path) -> str:
    path = data_dir / "secret-key"
    if not path.exists() or not path.stat().st_size:
        # Written aside and then moved, so that a crash never leaves half a key.
        fresh = path.with_suffix(f".{os.getpid()}")
        fresh.touch(mode=0o600)
        fresh.write_text(secrets.token_urlsafe(50))
        fresh.replace(path)
    return path.read_text().strip()


def _public_url(text: str) -> str:
    if not text:
        return ""
    try:
        url = urlsplit(text.lower())
        port = url.port
    except ValueError:
        url, port = urlsplit(""), None
    extras = url.path.strip("/") or url.query or url.fragment or url.username
    if url.scheme not in ("http", "https") or not url.hostname or extras or "*" in text or " " in text:
        raise BadSetting("EVENSIDE_URL must be an address with no path, such as https://teams.example.org.")
    if url.scheme == "http" and not is_loopback(url.hostname):
        raise BadSetting(
            "EVENSIDE_URL must start with https://, or passwords and children's names would travel "
            "unencrypted. Put Evenside behind a proxy that has a certificate, such as Caddy or nginx."
        )
    # Browsers leave the usual port out of the origin that they send.
    usual = port == {"http": 80, "https": 443}[url.scheme]
    return f"{url.scheme}://{url.netloc.rpartition(':')[0] if usual else url.netloc}"


def _proxies(text: str | None, url: str) -> int:
    if text is None:
        return int(url.startswith("https:"))
    if not text.isdecimal():
        raise BadSetting("EVENSIDE_PROXIES must be the number of proxies in front of Evenside, such as 1.")
    if int(text) and not url:
        raise BadSetting("EVENSIDE_PROXIES is set but EVENSIDE_URL is not. Set it to the public address.")
    return int(text)


def _database(url: str | None, data_dir: Path) -> dict[str, Any]:
    sqlite = {"ENGINE": "django.db.backends.sqlite3", "OPTIONS": SQLITE_OPTIONS}
    if url is None:
        return sqlite | {"NAME": data_dir / "evenside.sqlite3"}
    hint = "DATABASE_URL must look like postgres://user:password@host/name or sqlite:////path/to/file."
    scheme = url.partition("://")[0]
    if scheme not in ("postgres", "postgresql", "sqlite"):
        raise BadSetting(hint)
    try:
        config = environ.Env.db_url_config(url)
    except ValueError:
        raise BadSetting(f"{hint} Write special characters in a password as %XX.") from None
    if config.get("NAME") in (None, "", ":memory:"):
        raise BadSetting(hint)
    if scheme == "sqlite":
        return sqlite | {"NAME": Path(config["NAME"]).resolve()}
    try:
        import psycopg  # noqa: F401
    except ImportError:
        raise BadSetting("PostgreSQL needs a driver. Install Evenside with its [postgres] extra.") from None
    return {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True} | config


def _mail(given: Mapping[str, str], public_url: str) -> dict[str, Any]:
    url = given.get("EMAIL_URL")
    if url is None:
        if "EVENSIDE_MAIL_RATE" in given:
            raise BadSetting("EVENSIDE_MAIL_RATE is set but EMAIL_URL is not, so no mail can be sent.")
        return {}
    hint = "EMAIL_URL must look like smtp+tls://user:password@host:587 or smtp+ssl://user:password@host:465."
    scheme = url.partition("://")[0]
    if scheme not in ("smtp", "smtp+tls", "smtp+ssl"):
        raise BadSetting(hint)
    try:
        config = environ.Env.email_url_config(url)
    except ValueError:
        raise BadSetting(f"{hint} Write special characters in a password as %XX.") from None
    if not config["EMAIL_HOST"]:
        raise BadSetting(hint)
    if scheme == "smtp" and config["EMAIL_HOST_PASSWORD"] and not is_loopback(config["EMAIL_HOST"]):
        raise BadSetting(f"EMAIL_URL would send its password unencrypted. {hint}")
    if not public_url:
        raise BadSetting(
            "EMAIL_URL is set but EVENSIDE_URL is not, so mailed links would lead nowhere. "
            "Set EVENSIDE_URL to the public address."
        )
    if not f"{config['EMAIL_HOST_USER']}{config['EMAIL_HOST_PASSWORD']}".isascii():
        raise BadSetting("The user name and password in EMAIL_URL can hold only ASCII characters.")
    return dict(config) | {
        "EMAIL_BACKEND": "league.services.mail.smtp.Backend",
        "EMAIL_PORT": config["EMAIL_PORT"] or {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}[scheme],
        "DEFAULT_FROM_EMAIL": _sender(given.get("EVENSIDE_MAIL_FROM", "")),
        "MAIL_RATE": _mail_rate(given.get("EVENSIDE_MAIL_RATE", str(DEFAULT_MAIL_RATE))),
    }


def _sender(text: str) -> str:
    """The sender as a header. Its name is taken as it is typed, commas and all."""
    named = re.fullmatch(r"([^<>]*)<([^<>]*)>", text)
    name, address = (named[1].strip(), named[2].strip()) if named else ("", text)
    if quoted := re.fullmatch(r'"((?:[^"\\]|\\.)*)"', name):
        name = re.sub(r"\\(.)", r"\1", quoted[1])
    address = ascii_address(address)
    if not address or not text.isprintable():
        raise BadSetting(
            "Set EVENSIDE_MAIL_FROM to the one address that mail comes from, such as teams@example.org or "
            "Riverside Soccer <teams@example.org>. The part before the @ must be ASCII, and a domain with "
            "ß or ς must be in its xn-- form."
        )
    return formataddr((name, address))


def _mail_rate(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text) or not 1 <= int(text) <= HIGHEST_MAIL_RATE:
        raise BadSetting(
            f"EVENSIDE_MAIL_RATE must be the number of emails a minute, from 1 to {HIGHEST_MAIL_RATE}."
        )
    return int(text)
