"""Listen on this computer's own address, and on no other."""

from __future__ import annotations

import errno
import secrets
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from generator.support.files import disk_errors
from kinexam.web.app import create_app
from qbank.errors import KinexamError

_LOOPBACK = "127.0.0.1"


class _QuietHandler(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """A log of requests would bury the address, and repeat the token."""


@contextmanager
def listening(folder: Path, port: int) -> Iterator[tuple[BaseWSGIServer, str]]:
    """Give a `with` block a server for `folder`, ready to run, and the address that opens it.

    Port 0 takes any free port.
    """
    # Bound here, because Werkzeug ends the program when a port is taken.
    with _bound(port) as listener:
        with disk_errors(folder):
            folder.mkdir(parents=True, exist_ok=True)
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        with make_server(
            _LOOPBACK,
            port,
            create_app(folder, token, port),
            threaded=True,
            request_handler=_QuietHandler,
            fd=listener.fileno(),
        ) as server:
            yield server, f"http://{_LOOPBACK}:{port}/?token={token}"


def _bound(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise KinexamError(f"there is no port {port}", "Choose one from 1024 to 65535.")
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        remedy = "Choose another with --port, or give --port 0 for any free one."
        if error.errno == errno.EADDRINUSE:
            cause = f"port {port} is in use, perhaps by a kinexam that is still open"
            raise KinexamError(cause, remedy) from None
        raise KinexamError(f"port {port} cannot be used ({error.strerror})", remedy) from None
