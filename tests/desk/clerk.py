"""A clerk at the desk: without a browser, and with one."""

from contextlib import contextmanager
from html.parser import HTMLParser
from queue import Queue
from threading import Event, Thread

from gasnotice.desk.app import create_app
from gasnotice.desk.server import serve
from gasnotice.desk.state import Desk

ORIGIN = "http://127.0.0.1:8000"


class Screen(HTMLParser):
    """A response: its `status`, `path`, `html`, visible `text`, and the `fields` that it would post."""

    def __init__(self, response):
        super().__init__()
        self.response, self.status, self.path = response, response.status_code, response.request.path
        self.address = response.request.full_path
        self.html = response.text if response.mimetype == "text/html" else ""
        self.text, self.fields, self._within = "", {}, None
        self.feed(self.html)

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        if tag == "input" and (has.get("type") in ("text", "hidden") or "checked" in has):
            self.fields[has["name"]] = has.get("value", "")
        elif tag in ("textarea", "select"):
            self._within = tag, has["name"]
        elif tag == "option" and ("selected" in has or self._within[1] not in self.fields):
            self.fields[self._within[1]] = has["value"]

    def handle_endtag(self, tag):
        if tag in ("textarea", "select"):
            self._within = None

    def handle_data(self, data):
        self.text += data.strip()
        if self._within and self._within[0] == "textarea":
            self.fields[self._within[1]] = data.removeprefix("\n")


class Clerk:
    def __init__(self, office):
        self.desk = Desk(office.data, office.output, 8000)
        self.client = create_app(self.desk).test_client()
        self.client.get(f"{ORIGIN}/?key={self.desk.key}")

    def get(self, path):
        return self._screen(self.client.get(ORIGIN + path, follow_redirects=True))

    def post(self, path, fields):
        headers = {"Origin": ORIGIN}
        return self._screen(
            self.client.post(ORIGIN + path, data=fields, headers=headers, follow_redirects=True)
        )

    def submit(self, screen, fields=(), to=None):
        """The screen's form, with `fields` typed over it. None clears a tick."""
        merged = {**screen.fields, **dict(fields)}
        return self.post(to or screen.address, {k: v for k, v in merged.items() if v is not None})

    def wait(self):
        """The screen that long work ends with."""
        assert self.desk.background.last.ended.wait(120)
        return self.get("/progress")

    def _screen(self, response):
        screen = Screen(response)
        assert screen.status != 500, screen.text
        return screen


@contextmanager
def served(office):
    """The address of a real server."""
    addresses, stop = Queue(), Event()
    thread = Thread(target=serve, args=(office.data, office.output, 0, addresses.put), kwargs={"stop": stop})
    thread.start()
    try:
        yield addresses.get(timeout=60)
    finally:
        stop.set()
        thread.join()
