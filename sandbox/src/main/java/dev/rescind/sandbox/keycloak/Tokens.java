package dev.rescind.sandbox.keycloak;

import dev.rescind.sandbox.Response;

/** What a client holds after a login or a refresh. */
public record Tokens(String client, String access, String refresh, String id, String session) {
    static Tokens of(String client, Response answer) {
        answer.expect(200);
        return new Tokens(
                client,
                answer.text("access_token"),
                answer.text("refresh_token"),
                answer.text("id_token"),
                answer.text("session_state"));
    }

    @Override
    public String toString() {
        return "the tokens of " + client + " in the session " + session;
    }
}
