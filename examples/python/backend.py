"""A back end behind gateway/nginx.conf that answers with who is calling. Usage: backend.py PORT"""

import json
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote


class WhoAmI(BaseHTTPRequestHandler):
    def answer(self) -> None:
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        roles = self.headers.get("X-Auth-Roles", "")
        scopes = self.headers.get("X-Auth-Scopes", "")
        body = json.dumps(
            {
                "subject": unquote(self.headers.get("X-Auth-Subject", "")),
                "email": unquote(self.headers.get("X-Auth-Email", "")),
                "session": unquote(self.headers.get("X-Auth-Session", "")),
                "roles": [unquote(role) for role in roles.split(",") if role],
                "client": unquote(self.headers.get("X-Auth-Client", "")),
                "scopes": [unquote(scope) for scope in scopes.split(",") if scope],
            }
        ).encode()
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    do_GET = do_POST = answer

    def do_OPTIONS(self) -> None:
        """A preflight has no caller, so it gets headers and nothing else. A real back end would add those of CORS."""
        self.send_response(204)
        self.end_headers()


# Loopback only: whoever can reach this port can claim to be anyone.
ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1])), WhoAmI).serve_forever()
