"""Who may use the app: this computer's browser, on the app's own pages, with the token."""

from __future__ import annotations

import hmac
import secrets

from flask import Flask, Response, abort, redirect, render_template, request, session
from flask.typing import ResponseReturnValue

from generator.tables import limits

LARGEST_UPLOAD = 200 * limits.MB
MOST_FIELDS = 5000

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    # Not "no-referrer", under which a browser sends its forms with no Origin.
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def guard(app: Flask, token: str, port: int) -> None:
    """Make `app` refuse other hosts, other sites' pages, and browsers that never gave `token`."""
    suffix = "" if port == 80 else f":{port}"
    hosts = (f"127.0.0.1{suffix}", f"localhost{suffix}")
    app.config.update(
        SECRET_KEY=secrets.token_bytes(32),
        # Cookies are shared between ports, and two apps may be open at once.
        SESSION_COOKIE_NAME=f"kinexam-{port}",
        SESSION_COOKIE_HTTPONLY=True,
        SESSION_COOKIE_SAMESITE="Strict",
        MAX_CONTENT_LENGTH=LARGEST_UPLOAD,
        MAX_FORM_MEMORY_SIZE=10 * limits.MB,
        MAX_FORM_PARTS=MOST_FIELDS,
    )

    @app.before_request
    def admit() -> ResponseReturnValue | None:
        host = request.headers.get("Host")
        if host not in hosts:
            abort(403, "kinexam answers only at the address that it printed.")
        origin = request.headers.get("Origin")
        # A browser sends no Origin when it follows a link, but always does with a form.
        is_plain_visit = origin is None and request.method in ("GET", "HEAD")
        if not is_plain_visit and origin != f"http://{host}":
            abort(403, "This request did not come from a page of kinexam.")
        offered = request.args.get("token")
        if offered is not None and hmac.compare_digest(offered.strip().encode(), token.encode()):
            session["admitted"] = True
            return redirect("/", 303)
        if session.get("admitted") or request.endpoint == "static":
            return None
        return render_template("locked.html", is_wrong=offered is not None), 403

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
