"""The API for the browser app."""

from __future__ import annotations

import webbrowser
from pathlib import Path
from threading import Thread

from kinexam._api._arguments import PathName


def serve(folder: PathName = ".", *, port: int = 8642, browser: bool = True) -> None:
    """Serve a folder to this computer's browser, until Ctrl+C. `port=0` takes any free port.

    The address, which holds the secret token, is printed.
    """
    from kinexam.web.server import listening

    with listening(Path(folder), port) as (server, address):
        print(
            f"kinexam is serving {Path(folder).resolve()}\nOpen {address}\n"
            "Keep that address to yourself. Press Ctrl+C here to stop.",
            flush=True,
        )
        if browser:
            # A browser that runs in the terminal would never return.
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
