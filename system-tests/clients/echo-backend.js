// A back end that says who the proxy vouches for, also over a WebSocket. It is as lenient as some real ones: it allows
// every origin, reads header names as CGI does, and agrees to any upgrade.

import { createServer } from "node:http";
import { WebSocketServer } from "ws";

const header = (request, wanted) =>
  Object.entries(request.headers)
    .filter(([name]) => name.replace(/[^a-z0-9]/g, "-") === wanted)
    .map(([, value]) => value)
    .join();
const caller = (request) => `${header(request, "x-auth-subject")}|${header(request, "x-auth-roles")}`;
const sockets = new WebSocketServer({ noServer: true });

createServer((request, response) => {
  response.setHeader("Access-Control-Allow-Origin", request.headers.origin ?? "*");
  response.end(caller(request));
})
  .on("upgrade", (request, connection, head) => {
    if (request.headers["sec-websocket-key"]) {
      sockets.handleUpgrade(request, connection, head, (socket) => socket.send(caller(request)));
    } else {
      connection.end(`HTTP/1.1 101 Switching\r\nConnection: Upgrade\r\nUpgrade: ${request.headers.upgrade}\r\n\r\n`);
    }
  })
  .listen(process.env.PORT, "127.0.0.1");
