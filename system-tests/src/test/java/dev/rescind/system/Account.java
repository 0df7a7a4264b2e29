package dev.rescind.system;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import java.util.Map;

/** A user of one auth-service. */
public record Account(Http auth, String id, Credentials credentials) {
    public static Account signUp(Stack stack) {
        return signUp(stack.auth().http());
    }

    public static Account signUp(Http auth) {
        Credentials credentials = Credentials.random("user");
        return new Account(
                auth, auth.post("/signup").json(credentials).send().expect(201).text("id"), credentials);
    }

    /** A new session of the first admin. */
    public static Login admin(Stack stack) {
        return Login.of(stack.auth().http().post("/login").json(stack.admin()).send());
    }

    public Login logIn() {
        return Login.of(tryLogIn());
    }

    /** The token endpoint's answer to a public client that has the password grant. */
    public Response passwordGrant(String client, String scope) {
        return auth.post("/oauth/token")
                .form(Map.of(
                        "grant_type",
                        "password",
                        "client_id",
                        client,
                        "username",
                        credentials.email(),
                        "password",
                        credentials.password(),
                        "scope",
                        scope))
                .send()
                .expect(200);
    }

    public String email() {
        return credentials.email();
    }

    public String password() {
        return credentials.password();
    }

    public Account withPassword(String password) {
        return new Account(auth, id, new Credentials(email(), password));
    }

    /** The same user at another instance. */
    public Account at(Http other) {
        return new Account(other, id, credentials);
    }

    public Response tryLogIn(String otp) {
        return auth.post("/login")
                .json(Map.of("email", email(), "password", password(), "otp", otp))
                .send();
    }

    public Response tryLogIn() {
        return auth.post("/login").json(credentials).send();
    }
}
