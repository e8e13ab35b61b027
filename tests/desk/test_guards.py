import socket
from urllib.parse import urlsplit

import pytest

from gasnotice.desk.guards import LARGEST_REQUEST
from tests.desk.clerk import ORIGIN, Clerk, served
from tests.helpers import gasnotice


@pytest.mark.parametrize("path", ["/", "/?key=", "/?key=鍵", "/static/desk.css", "/nothing"])
def test_without_the_key_nothing_is_served(clerk, path):
    response = clerk.client.application.test_client().get(ORIGIN + path)
    assert response.status_code == 403
    assert "Set-Cookie" not in response.headers


def test_the_key_of_an_earlier_start_is_no_use(office, clerk):
    later = Clerk(office).client.application.test_client()
    later.set_cookie(
        "gasnotice-8000", clerk.client.get_cookie("gasnotice-8000", "127.0.0.1").value, domain="127.0.0.1"
    )
    assert later.get(f"{ORIGIN}/?key={clerk.desk.key}").status_code == 403


@pytest.mark.parametrize("host", ["other.invalid:8000", "127.0.0.1:8001", "127.0.0.1"])
def test_another_host_is_refused_even_with_the_key(clerk, host):
    assert clerk.client.get(f"{ORIGIN}/?key={clerk.desk.key}", headers={"Host": host}).status_code == 403


@pytest.mark.parametrize("origin", [None, "null", "http://127.0.0.1:8001", "http://other.invalid"])
def test_a_change_must_come_from_the_desks_own_page(clerk, origin):
    response = clerk.client.post(f"{ORIGIN}/stop", headers={"Origin": origin} if origin else {})
    assert response.status_code == 403
    assert not clerk.desk.stop.is_set()


def test_only_a_post_stops_the_desk(clerk):
    screen = clerk.get("/stop")
    assert not clerk.desk.stop.is_set()
    assert "default-src 'none'" in screen.response.headers["Content-Security-Policy"]
    clerk.submit(screen)
    assert clerk.desk.stop.is_set()


def test_too_large_a_request_is_refused(clerk):
    assert clerk.post("/stop", {"text": "0" * LARGEST_REQUEST}).status == 413
    assert not clerk.desk.stop.is_set()


def test_a_failure_is_a_message_and_frees_the_next_request(clerk, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("gasnotice.desk.state.open_workspace", lambda data: 1 / 0)
        response = clerk.client.get(ORIGIN + "/")
    assert response.status_code == 500
    assert "ZeroDivisionError" in response.text and "Traceback" not in response.text
    assert clerk.get("/").status == 200


def test_the_server_listens_on_loopback_and_a_taken_port_is_reported(office):
    with served(office) as address:
        place = urlsplit(address)
        assert place.hostname == "127.0.0.1"
        result = gasnotice("desk", "--port", place.port, "--no-browser", "--data", office.data)
        assert (result.code, result.out) == (1, "")
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection((place.hostname, place.port))


def test_the_font_is_served_to_a_computer_that_lacks_it(clerk):
    assert [clerk.get(f"/font/{weight}").status for weight in (400, 700, 500)] == [200, 200, 404]
