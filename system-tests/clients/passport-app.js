// An Express app that logs in with passport-openidconnect, which reads no discovery document.

import { randomUUID } from "node:crypto";
import express from "express";
import session from "express-session";
import passport from "passport";
import OpenIDConnectStrategy from "passport-openidconnect";

const { ISSUER, CLIENT_ID, CLIENT_SECRET, PORT } = process.env;

passport.use(
  new OpenIDConnectStrategy(
    {
      issuer: ISSUER,
      authorizationURL: `${ISSUER}/oauth/authorize`,
      tokenURL: `${ISSUER}/oauth/token`,
      userInfoURL: `${ISSUER}/oauth/userinfo`,
      clientID: CLIENT_ID,
      clientSecret: CLIENT_SECRET,
      callbackURL: `http://127.0.0.1:${PORT}/callback`,
      scope: ["profile", "email"],
    },
    (issuer, profile, done) => done(null, profile.emails[0].value),
  ),
);
passport.serializeUser((email, done) => done(null, email));
passport.deserializeUser((email, done) => done(null, email));

express()
  .use(session({ secret: randomUUID(), resave: false, saveUninitialized: false }), passport.session())
  .get("/login", passport.authenticate("openidconnect"))
  .get("/callback", passport.authenticate("openidconnect", { successRedirect: "/" }))
  .get("/", (request, response) =>
    request.user ? response.type("text").send(`Hello, ${request.user}`) : response.redirect("/login"),
  )
  .listen(PORT, "127.0.0.1");
