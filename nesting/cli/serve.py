"""`kerfwise serve`."""

import argparse
import gc
import ipaddress
import os
import signal
import socket
from threading import Event
from types import FrameType

import psutil
import uvicorn
from django.conf import settings
from django.db import connection

from nesting import environment
from nesting.cli import installation
from nesting.cli.console import DONE, CommandError

_LARGEST_PORT = 65535
_LAST_REQUESTS_SECONDS = 5
_LARGEST_SOCKET_MESSAGE = 4096  # clients have nothing to say
_KEEP_ALIVE_SECONDS = 75  # longer than a proxy's, so that the proxy is the one to hang up


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--host", default="127.0.0.1", help="0.0.0.0 serves the whole network; default: loopback")
    add("--port", type=_port, default=8000, help="0 takes any free one; default: 8000")
    add("--workers", type=_count, default=1, metavar="N", help="0 for none; default: 1")


def run(args: argparse.Namespace) -> int:
    with _listen(args.host, args.port) as listener:
        everywhere = ipaddress.ip_address(listener.getsockname()[0]).is_unspecified
        host = "localhost" if everywhere else environment.bracketed(args.host)
        hosts = [*environment.listed("KERFWISE_HOSTS"), host, *(_own_names() if everywhere else ())]
        os.environ["KERFWISE_HOSTS"] = ",".join(hosts)
        with installation.opened():
            from nesting.accounts.setup import setup_path
            from nesting.operations import schema, secret_key

            schema.upgrade()
            secret_key.agree()
            from nesting.asgi import application
            from nesting.operations.supervisor import supervising

            origin = settings.PUBLIC_URL or f"http://{host}:{listener.getsockname()[1]}"
            greeting = f"Kerfwise is at {origin}/"
            if path := setup_path():
                greeting += f"\nCreate the administrator with this one-time link: {origin}{path}"
            connection.close()

        config = uvicorn.Config(
            application,
            log_config=None,
            access_log=False,
            lifespan="off",
            server_header=False,
            forwarded_allow_ips=settings.TRUSTED_PROXIES,
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_graceful_shutdown=_LAST_REQUESTS_SECONDS,
            ws_max_size=_LARGEST_SOCKET_MESSAGE,
            ws_per_message_deflate=False,
        )
        with supervising(args.workers) as closing:
            server = _Server(config, closing)
            # uvicorn raises the signal again when it has stopped, and the workers come after that.
            for number in (signal.SIGINT, signal.SIGTERM):
                signal.signal(number, server.handle_exit)
            gc.freeze()  # or each full collection stalls the pages to walk every loaded module
            print(greeting, flush=True)
            server.run([listener])
    return DONE


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, closing: Event) -> None:
        super().__init__(config)
        self._closing = closing

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        self._closing.set()
        super().handle_exit(sig, frame)


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (while")[0]
        raise CommandError(f"cannot listen on {host} port {port}: {cause}") from None


def _own_names() -> list[str]:
    """What others on the network may call this machine."""
    name = socket.gethostname()
    addresses = (
        environment.bracketed(address.address.partition("%")[0])
        for interface in psutil.net_if_addrs().values()
        for address in interface
        if address.family in (socket.AF_INET, socket.AF_INET6)
    )
    return [name, f"{name}.local", "0.0.0.0", *addresses]


def _count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"must be a whole number, not {text!r}")
    return int(text)


def _port(text: str) -> int:
    if _count(text) > _LARGEST_PORT:
        raise argparse.ArgumentTypeError(f"must be at most {_LARGEST_PORT}, not {text}")
    return int(text)
