"""The Django settings that come from the environment. docs/operations.md lists the variables."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import dj_database_url

from nesting import environment
from nesting.environment import SettingError
from nesting.operations import logs

_MAIL_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}
_DEFAULT_PORTS = {"http": 80, "https": 443}
_LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR")


def database(folder: Path) -> dict[str, Any]:
    config: dict[str, Any]
    if environment.url("DATABASE_URL", "postgres", "postgresql", "sqlite"):
        config = dict(dj_database_url.parse(os.environ["DATABASE_URL"].strip()))
    else:
        config = {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "kerfwise.sqlite3"}
    if "sqlite" in config["ENGINE"]:
        options = {
            "init_command": "PRAGMA journal_mode=WAL",
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
        }
    else:
        options = {"connect_timeout": 5, "keepalives_idle": 30, "tcp_user_timeout": 60_000}
    options |= config.get("OPTIONS", {})
    return config | {"OPTIONS": options, "CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}


def redis_url() -> str:
    given = environment.url("REDIS_URL", "redis", "rediss", "unix")
    return os.environ["REDIS_URL"].strip() if given else ""


def channel_layers(redis_url: str) -> dict[str, Any]:
    if not redis_url:
        return {}
    # A read timeout would cut short the layer's own blocking reads.
    host = {"address": redis_url, "socket_timeout": None, "socket_connect_timeout": 1}
    config = {"hosts": [host], "prefix": "kerfwise", "group_expiry": 60, "expiry": 5}
    return {"default": {"BACKEND": "channels_redis.core.RedisChannelLayer", "CONFIG": config}}


def public_url() -> str:
    """The origin that users type, as browsers spell it, or nothing if it is not set."""
    url = environment.url("KERFWISE_URL", "https", "http")
    if url is None:
        return ""
    if not url.hostname or url.path.strip("/") or url.query or url.username:
        raise SettingError("KERFWISE_URL must be a host with no path, like https://cut.example.com")
    port = "" if url.port in (None, _DEFAULT_PORTS[url.scheme]) else f":{url.port}"
    return f"{url.scheme}://{environment.bracketed(url.hostname)}{port}"


def allowed_hosts() -> list[str]:
    url = environment.url("KERFWISE_URL", "https", "http")
    public = [environment.bracketed(url.hostname)] if url and url.hostname else []
    return [*public, *environment.listed("KERFWISE_HOSTS"), "localhost", "127.0.0.1", "[::1]"]


def mail() -> dict[str, Any]:
    url = environment.url("KERFWISE_MAIL_URL", *_MAIL_PORTS)
    if url is None:
        return {"EMAIL_HOST": ""}
    sender = os.environ.get("KERFWISE_MAIL_FROM", "").strip()
    if not url.hostname or "@" not in sender:
        raise SettingError("KERFWISE_MAIL_URL needs a host, and KERFWISE_MAIL_FROM an address")
    return {
        "EMAIL_HOST": url.hostname,
        "EMAIL_PORT": url.port or _MAIL_PORTS[url.scheme],
        "EMAIL_HOST_USER": unquote(url.username or ""),
        "EMAIL_HOST_PASSWORD": unquote(url.password or ""),
        "EMAIL_USE_TLS": url.scheme == "smtp+starttls",
        "EMAIL_USE_SSL": url.scheme == "smtps",
        "EMAIL_TIMEOUT": 10,
        "DEFAULT_FROM_EMAIL": sender,
    }


def logging() -> dict[str, Any]:
    level = os.environ.get("KERFWISE_LOG_LEVEL", "").strip().upper() or "INFO"
    if level not in _LOG_LEVELS:
        raise SettingError(f"KERFWISE_LOG_LEVEL must be one of {', '.join(_LOG_LEVELS)}")
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"line": {"()": logs.Formatter}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {
            "nesting": {"level": level},
            "django": {"handlers": [], "level": "WARNING"},
            "django.request": {"level": "ERROR", "filters": [logs.is_unexplained]},
        },
    }
