// Serves spa.html, with its library and its settings.

import { fileURLToPath } from "node:url";
import express from "express";

const { ISSUER, CLIENT_ID, DPOP, PORT } = process.env;
const root = fileURLToPath(new URL(".", import.meta.url));
const file = (path) => (request, response) => response.sendFile(path, { root });

express()
  .get("/settings", (request, response) => response.json({ issuer: ISSUER, client: CLIENT_ID, dpop: DPOP === "true" }))
  .get("/oidc.js", file("node_modules/oidc-client-ts/dist/browser/oidc-client-ts.js"))
  .get(["/", "/callback"], file("spa.html"))
  .listen(PORT, "127.0.0.1");
