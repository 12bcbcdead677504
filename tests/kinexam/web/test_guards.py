import socket
from urllib.parse import urlsplit

import pytest

import kinexam
from kinexam.cli import main
from kinexam.web.server import listening
from qbank.resources import LAYOUTS
from tests.support.exams import BELTS, make_exam, write
from tests.support.web import ORIGIN, TOKEN, Lecturer, error_of, served, stranger, upload


@pytest.fixture
def root(tmp_path):
    write(tmp_path / "private" / "secret.toml", f"{BELTS}# hush")
    (tmp_path / "course").mkdir()
    return tmp_path / "course"


def link(path, target):
    try:
        path.symlink_to(target)
    except OSError:
        pytest.skip("this account cannot make links")


def test_every_route_wants_the_token(root):
    client = stranger(root)
    rules = [rule for rule in client.application.url_map.iter_rules() if rule.endpoint != "static"]
    assert len(rules) > 15
    for rule in rules:
        for method in rule.methods:
            reply = client.open(rule.rule, method=method, headers={"Origin": ORIGIN})
            assert reply.status_code == 403, (rule, method)


@pytest.mark.parametrize("token", ["", "the-toke", "the-token2", "θ"])
def test_a_wrong_token_gives_no_cookie(root, token):
    reply = stranger(root).get("/", query_string={"token": token})
    assert (reply.status_code, reply.headers.get("Set-Cookie")) == (403, None)


def test_the_token_is_exchanged_for_a_strict_cookie(root):
    client = stranger(root)
    reply = client.get(f"/?token={TOKEN}")
    cookie = reply.headers["Set-Cookie"]
    assert "HttpOnly" in cookie and "SameSite=Strict" in cookie and TOKEN not in cookie
    assert reply.location == "/"
    assert client.get("/").status_code == 200
    restarted = stranger(root)
    restarted.set_cookie("kinexam-8642", client.get_cookie("kinexam-8642").value)
    assert restarted.get("/").status_code == 403


@pytest.mark.parametrize("host", ["other.test:8642", "localhost:1", "localhost.other.test:8642"])
def test_another_host_is_refused(root, host):
    reply = stranger(root).get(f"/?token={TOKEN}", headers={"Host": host})
    assert (reply.status_code, reply.headers.get("Set-Cookie")) == (403, None)


@pytest.mark.parametrize("origin", [None, "null", "http://localhost:1", "http://other.test"])
def test_a_form_from_elsewhere_is_refused(root, origin):
    headers = {"Origin": origin} if origin else {}
    assert Lecturer(root).client.post("/", data={"name": "a"}, headers=headers).status_code == 403
    assert not list(root.iterdir())


def test_only_the_apps_own_script_may_run(root):
    headers = Lecturer(root).get("/missing").headers
    policy = headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy
    assert headers["Cache-Control"] == "no-store"
    layouts = "".join(path.read_text("utf-8") for path in (LAYOUTS / "web").glob("*.html"))
    assert layouts.count("<script") == 1 and "|safe" not in layouts and "style=" not in layouts


def test_nothing_outside_is_served(root):
    lecturer, private = Lecturer(root), root.parent / "private"
    make_exam(root)
    link(root / "linked", private)
    link(root / "linked.toml", private / "secret.toml")
    names = ("../private/secret.toml", private / "secret.toml", "linked/secret.toml", "linked.toml")
    for name in (*names, "a%00.toml", "x" * 999):
        assert lecturer.get(f"/paper/text?at={name}").status_code == 404
    for what in ("../../private/secret.toml", "../roster.csv", ".."):
        assert lecturer.get(f"/download?at=exam&what={what}").status_code == 404
    assert lecturer.get("/bank?bank=../private").status_code == 404
    assert "linked" not in lecturer.get("/").text


def test_a_link_inside_an_exam_is_neither_packed_nor_written_through(root):
    lecturer, private = Lecturer(root), root.parent / "private"
    exam = make_exam(root)
    link(exam / "students" / "extra", private)
    assert "leads out" in error_of(lecturer.get("/download?at=exam&what=students"))
    (exam / "students" / "extra").unlink()
    link(exam / "marks", private)
    assert "leads out" in error_of(lecturer.post("/answers?at=exam", {"without_files": "yes"}))
    assert [path.name for path in private.iterdir()] == ["secret.toml"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('logo = "../private/secret.toml"', "outside"),
        ("banks = ['..\\private']", "outside"),
        ('banks = ["bank"]', "leads out"),
    ],
)
def test_a_blueprint_reaches_nothing_outside(root, line, message):
    lecturer = Lecturer(root)
    write(root / "a.toml", line + BELTS)
    (root / "bank").mkdir()
    link(root / "bank" / "one.toml", root.parent / "private" / "secret.toml")
    for page in ("paper", "paper/text", "generate", "bank"):
        assert message in error_of(lecturer.get(f"/{page}?at=a.toml")), page
    assert message in error_of(lecturer.submit("/generate?at=a.toml", {"sets": "1"}))
    assert not (root / "exam").exists()


def test_a_review_sheet_outside_is_not_read(root):
    kinexam.grade(make_exam(root), out=root.parent / "elsewhere")
    assert "outside" in error_of(Lecturer(root).post("/results?at=exam", {"what": "results.zip"}))


def test_uploads_are_limited_and_stay_inside(root):
    lecturer, exam = Lecturer(root), make_exam(root)
    table = "student_id,Q1a\nS001,5\n"
    lecturer.post("/answers?at=exam", {"answers": upload("../../../../a.csv", table)})
    assert list(root.parent.rglob("a.csv")) == [exam / "answers" / "upload" / "a.csv"]
    lecturer.client.application.config["MAX_CONTENT_LENGTH"] = 1000
    reply = lecturer.post("/answers?at=exam", {"answers": upload("b.csv", table * 100)})
    assert reply.status_code == 413 and "ZIP" in error_of(reply)
    assert not list(root.rglob("b.csv"))


def test_it_listens_on_loopback_alone(root):
    with listening(root, 0) as (server, address):
        assert server.socket.getsockname() == ("127.0.0.1", urlsplit(address).port)


def test_a_port_in_use_is_told(root, capsys):
    with served(root) as address:
        port = urlsplit(address).port
        assert main(["serve", str(root), "--port", str(port), "--no-browser"]) == 1
    assert f"port {port} is in use" in capsys.readouterr().err


def test_the_command_prints_its_address_and_frees_its_port(root, capsys, monkeypatch):
    monkeypatch.setattr("werkzeug.serving.BaseWSGIServer.serve_forever", lambda self: None)
    assert main(["serve", str(root / "new"), "--port", "0", "--no-browser"]) == 0
    address = urlsplit(capsys.readouterr().out.splitlines()[1].removeprefix("Open "))
    assert len(address.query) > 30 and (root / "new").is_dir()
    socket.create_server((address.hostname, address.port)).close()
