// A back end that says who the proxy vouches for, also over a WebSocket, and allows every origin.

import { createServer } from "node:http";
import { WebSocketServer } from "ws";

const caller = (request) => `${request.headers["x-auth-subject"] ?? ""}|${request.headers["x-auth-roles"] ?? ""}`;

const server = createServer((request, response) => {
  response.setHeader("Access-Control-Allow-Origin", request.headers.origin ?? "*");
  response.end(caller(request));
});
new WebSocketServer({ server }).on("connection", (socket, request) => socket.send(caller(request)));
server.listen(process.env.PORT, "127.0.0.1");
