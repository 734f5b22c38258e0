"""Serves the page on loopback, to whoever has its token, and to no other site's scripts."""

import json
import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, urlsplit

from hil.cli.console.desk import Desk
from hil.errors import InputError, LinkError
from hil.results.report.html import plotly_script, style_sheet
from hil.results.report.view import cursor_script, view_script

_HERE = Path(__file__).parent
_MAX_BODY_BYTES = 1 << 16
_MAX_PLOTS = 12
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class _Server(ThreadingHTTPServer):
    def __init__(self, port: int, desk: Desk) -> None:
        super().__init__(("127.0.0.1", port), _Handler)
        self.desk = desk
        self.token = secrets.token_urlsafe(24)

    def service_actions(self) -> None:
        self.desk.catch_up()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A browser that leaves in the middle of an answer is no error of the run."""


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    timeout = 10

    def do_GET(self) -> None:
        self._serve()

    def do_POST(self) -> None:
        self._serve()

    def log_message(self, format: str, *args: Any) -> None:
        """A request's line holds the token."""

    def _serve(self) -> None:
        url, host = urlsplit(self.path), self.headers.get("Host", "")
        query = parse_qs(url.query)
        # Another name in Host is a site that has pointed its own name at this machine.
        is_local = host.rsplit(":", 1)[0] in ("127.0.0.1", "localhost")
        if not is_local or self.headers.get("Origin", f"http://{host}") != f"http://{host}":
            self._answer(HTTPStatus.FORBIDDEN, "text/plain", "Other origins are refused.")
        elif not secrets.compare_digest(
            query.get("token", [""])[0].encode(), self.server.token.encode()
        ):
            self._answer(
                HTTPStatus.FORBIDDEN, "text/plain", "Open the whole address that hil printed."
            )
        else:
            try:
                self._answer(HTTPStatus.OK, *self._route(url.path, query))
            except (InputError, ValueError, RecursionError) as error:
                self._answer(HTTPStatus.BAD_REQUEST, "text/plain", str(error))

    def _route(self, path: str, query: dict[str, list[str]]) -> tuple[str, str]:
        desk = self.server.desk
        match self.command, path:
            case "GET", "/":
                return "text/html", _read("page.html").replace("TOKEN", self.server.token)
            case "GET", "/page.css":
                return "text/css", style_sheet() + _read("page.css")
            case "GET", "/page.js":
                return "text/javascript", "\n".join(
                    [cursor_script(), view_script(), _read("values.js"), _read("page.js")]
                )
            case "GET", "/plotly.js":
                return "text/javascript", plotly_script()
            case "GET", "/about":
                return "application/json", json.dumps(desk.about())
            case "GET", "/track":
                return "application/json", json.dumps(desk.track())
            case "GET", "/state":
                at_s = float(query["at_s"][0]) if "at_s" in query else None
                state = desk.state(query.get("plot", [])[:_MAX_PLOTS], "whole" in query, at_s)
                return "application/json", json.dumps(state)
            case "GET", "/scenario.yaml":
                return "application/yaml", desk.scenario()
            case "POST", "/act":
                return "text/plain", desk.act(self._order())
        raise InputError("there is no such page.")

    def _order(self) -> dict[str, Any]:
        size = int(self.headers.get("Content-Length", "0"))
        order = json.loads(self.rfile.read(size)) if 0 < size <= _MAX_BODY_BYTES else None
        if not isinstance(order, dict):
            raise InputError(f"the request must be a JSON object of up to {_MAX_BODY_BYTES} bytes.")
        return order

    def _answer(self, status: HTTPStatus, kind: str, text: str) -> None:
        body = text.encode(errors="replace")
        self.send_response(status)
        for name, value in {
            "Content-Type": f"{kind}; charset=utf-8",
            "Content-Length": len(body),
            **_HEADERS,
        }.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)


def _read(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")


@contextmanager
def serving(desk: Desk, port: int) -> Iterator[str]:
    """Gives the page's address. Port 0 is any that is free."""
    try:
        server = _Server(port, desk)
    except OSError as error:
        raise LinkError(
            f"the console cannot listen on port {port}: {error.strerror}. Choose another."
        ) from None
    with server:
        threading.Thread(target=server.serve_forever, args=(0.2,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/?token={server.token}"
        finally:
            server.shutdown()
