"""A Flask app that logs in with Authlib. It sets only what Authlib has no default for."""

import os

from authlib.integrations.flask_client import OAuth
from flask import Flask, redirect, session, url_for
from markupsafe import escape

app = Flask(__name__)
app.secret_key = os.urandom(32)
rescind = OAuth(app).register(
    "rescind",
    client_id=os.environ["CLIENT_ID"],
    client_secret=os.environ["CLIENT_SECRET"],
    server_metadata_url=os.environ["ISSUER"] + "/.well-known/openid-configuration",
    client_kwargs={"scope": "openid profile email"},
)


@app.route("/")
def home():
    if "email" not in session:
        return rescind.authorize_redirect(url_for("callback", _external=True))
    return f"<h1>Hello, {escape(session['email'])}</h1>"


@app.route("/callback")
def callback():
    token = rescind.authorize_access_token()
    if rescind.userinfo(token=token)["sub"] != token["userinfo"]["sub"]:
        return "Userinfo is about another user than the ID token", 500
    session["email"] = token["userinfo"]["email"]
    return redirect("/")


app.run("127.0.0.1", int(os.environ["PORT"]))
