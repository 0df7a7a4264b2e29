// An MCP client that knows only its id and the server's URL. Opening its page calls a tool.

import { UnauthorizedError } from "@modelcontextprotocol/sdk/client/auth.js";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import express from "express";

const { SERVER, CLIENT_ID, PORT } = process.env;
const redirectUrl = `http://127.0.0.1:${PORT}/callback`;
const kept = {};
const authProvider = {
  redirectUrl,
  clientMetadata: { redirect_uris: [redirectUrl], token_endpoint_auth_method: "none" },
  clientInformation: () => ({ client_id: CLIENT_ID }),
  tokens: () => kept.tokens,
  saveTokens: (tokens) => void (kept.tokens = tokens),
  codeVerifier: () => kept.verifier,
  saveCodeVerifier: (verifier) => void (kept.verifier = verifier),
  redirectToAuthorization: (url) => void (kept.login = url.href),
  invalidateCredentials: () => void delete kept.tokens,
};

let transport;

express()
  .get("/", async (request, response, fail) => {
    const client = new Client({ name: "assistant", version: "1" });
    transport = new StreamableHTTPClientTransport(new URL(SERVER), { authProvider });
    try {
      await client.connect(transport);
      const { content } = await client.callTool({ name: "whoami" });
      response.type("text").send(`The tool ran as ${content[0].text}`);
    } catch (error) {
      error instanceof UnauthorizedError ? response.redirect(kept.login) : fail(error);
    }
  })
  .get("/callback", (request, response, fail) => {
    transport.finishAuth(request.query.code).then(() => response.redirect("/"), fail);
  })
  .get("/token", (request, response) => response.json(kept.tokens))
  .listen(PORT, "127.0.0.1");
