package dev.rescind.sandbox.keycloak;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Response;
import java.util.Map;

/** A user of Keycloak, with their path in its admin API. */
public record User(Realm realm, String path, Credentials login) {
    /** A new session, by the password grant. */
    public Tokens logIn() {
        return logIn(Realm.APP, "openid");
    }

    public Tokens logIn(String client, String scope) {
        return Tokens.of(client, tryPassword(client, scope, login.password()));
    }

    public Response tryPassword(String client, String scope, String password) {
        return realm.post(
                "token",
                client,
                Map.of("grant_type", "password", "scope", scope, "username", login.email(), "password", password));
    }

    public User withPassword(String password) {
        return new User(realm, path, new Credentials(login.email(), password));
    }

    public void setEnabled(boolean enabled) {
        realm.admin("PUT", path, Map.of("enabled", enabled));
    }
}
