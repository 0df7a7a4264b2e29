// An MCP server with no code for OAuth. Its proxy and the gateway do all of that.

import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import express from "express";

express()
  .post("/mcp", express.json(), async (request, response) => {
    const server = new McpServer({ name: "notes", version: "1" });
    server.registerTool("whoami", {}, () => ({ content: [{ type: "text", text: request.get("X-Auth-Subject") }] }));
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined });
    await server.connect(transport);
    await transport.handleRequest(request, response, request.body);
  })
  .all("/mcp", (request, response) => response.sendStatus(405))
  .listen(process.env.PORT, "127.0.0.1");
