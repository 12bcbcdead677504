"""The browser app for tests: through Flask's client, or really listening on a free port."""

import io
import re
import threading
from concurrent.futures import wait
from contextlib import contextmanager
from html.parser import HTMLParser

from jinja2 import BytecodeCache
from werkzeug.datastructures import MultiDict

from kinexam.web.app import create_app
from kinexam.web.server import listening

TOKEN, PORT = "the-token", 8642
ORIGIN = f"http://localhost:{PORT}"


class _CompiledLayouts(BytecodeCache):
    """Each test has an app of its own, and compiling its layouts takes longer than the test."""

    def __init__(self):
        self._code = {}

    def load_bytecode(self, bucket):
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket):
        self._code[bucket.key, bucket.checksum] = bucket.code


_LAYOUTS = _CompiledLayouts()


def stranger(folder):
    app = create_app(folder, TOKEN, PORT)
    app.jinja_env.bytecode_cache = _LAYOUTS
    app.config.update(TESTING=True, SERVER_NAME=f"localhost:{PORT}")
    return app.test_client()


class Lecturer:
    def __init__(self, folder):
        self.client = stranger(folder)
        self.client.get(f"/?token={TOKEN}")

    def get(self, address):
        return self.client.get(address, follow_redirects=True, buffered=True)

    def post(self, address, data):
        """Waits for a job that it starts, and returns the page that follows."""
        reply = self.client.post(address, data=data, headers={"Origin": ORIGIN}, buffered=True)
        jobs = self.client.application.extensions["kinexam"].jobs
        wait(job.outcome for job in jobs.by_id.values())
        return self.get(reply.location) if reply.status_code == 303 else reply

    def submit(self, address, changes=(), page=None):
        """Send a page's form as a browser would, with these fields changed."""
        fields = fields_of(page or self.get(address))
        for name, value in dict(changes).items():
            fields.setlist(name, value if isinstance(value, list) else [value])
        return self.post(address, fields)


def upload(name, content):
    return io.BytesIO(content if isinstance(content, bytes) else content.encode()), name


def error_of(page):
    found = re.search(r'class="error"[^>]*>(.*?)</p>', page.text, re.DOTALL)
    return found[1] if found else ""


def blamed(page):
    """The name of the field that is marked as wrong."""
    return re.search(r'name="([^"]+)"[^>]*aria-invalid', page.text)[1]


def fields_of(page):
    parser = _Fields()
    parser.feed(page.text)
    return parser.fields


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.fields, self.name, self.is_text = MultiDict(), "", False

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        if tag in ("select", "textarea"):
            self.name, self.is_text = has["name"], tag == "textarea"
        elif tag == "option" and (self.name not in self.fields or "selected" in has):
            self.fields[self.name] = has["value"]
        elif tag == "input" and (
            has.get("type") not in ("checkbox", "radio", "file") or "checked" in has
        ):
            self.fields.add(has["name"], has["value"].replace("\n", "\r\n"))

    def handle_data(self, data):
        if self.is_text:
            self.fields[self.name] = data.removeprefix("\n").replace("\n", "\r\n")

    def handle_endtag(self, tag):
        self.is_text = False


@contextmanager
def served(folder):
    """The address, with its token."""
    with listening(folder, 0) as (server, address):
        thread = threading.Thread(target=server.serve_forever, args=(0.05,))
        thread.start()
        try:
            yield address
        finally:
            server.shutdown()
            thread.join()
