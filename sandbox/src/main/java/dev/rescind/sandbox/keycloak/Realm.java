package dev.rescind.sandbox.keycloak;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Keycloak;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.SandboxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A realm with the public clients {@link #APP} and {@link #OTHER_APP}. Nothing in it mentions Rescind. */
public final class Realm {
    public static final String APP = "app";
    public static final String OTHER_APP = "other-app";
    public static final int TOKEN_SECONDS = 900;

    // The browser stops at this address, and never calls it.
    static final String CALLBACK = "https://app.example/callback";

    private final Keycloak keycloak;
    private final String name;

    private Realm(Keycloak keycloak, String name) {
        this.keycloak = keycloak;
        this.name = name;
    }

    /** Its password hash is cheap, since each step has new users. */
    public static Realm create(Keycloak keycloak, String name) {
        keycloak.createRealm(name, """
                {"realm":"%s","enabled":true,"revokeRefreshToken":true,"accessTokenLifespan":%d,
                 "passwordPolicy":"hashAlgorithm(pbkdf2-sha256) and hashIterations(1000)"}
                """.formatted(name, TOKEN_SECONDS));
        var realm = new Realm(keycloak, name);
        realm.addClient(APP);
        realm.addClient(OTHER_APP);
        return realm;
    }

    public String issuer() {
        return keycloak.issuer(name);
    }

    /** Returns the client's path in the admin API. */
    public String addClient(String clientId) {
        return add(
                "/clients",
                Map.of(
                        "clientId",
                        clientId,
                        "publicClient",
                        true,
                        "directAccessGrantsEnabled",
                        true,
                        "redirectUris",
                        List.of(CALLBACK)));
    }

    public User addUser() {
        Credentials login = Credentials.random("user");
        return new User(this, add("/users", user(login)), login);
    }

    /** As Keycloak's admin API and its import take one. It lets nobody log in who lacks a name. */
    public static Map<String, Object> user(Credentials login) {
        return Map.of(
                "username",
                login.email(),
                "email",
                login.email(),
                "firstName",
                "Test",
                "lastName",
                "Account",
                "enabled",
                true,
                "credentials",
                List.of(Map.of("type", "password", "value", login.password())));
    }

    /** Creates something through the admin API, and returns its path there. */
    public String add(String path, Object body) {
        String location = admin("POST", path, body).header("Location").orElseThrow();
        String realmPath = "/admin/realms/" + name;
        return location.substring(location.indexOf(realmPath) + realmPath.length());
    }

    /** A call of the admin API that must succeed. */
    public Response admin(String method, String path) {
        return succeeded(keycloak.admin(method, "/" + name + path).send());
    }

    public Response admin(String method, String path, Object body) {
        return succeeded(keycloak.admin(method, "/" + name + path).json(body).send());
    }

    /** Posts a client's form to an endpoint such as {@code token}, {@code revoke} or {@code logout}. */
    public Response post(String endpoint, String client, Map<String, String> fields) {
        var form = new HashMap<>(fields);
        form.put("client_id", client);
        return new Http(issuer())
                .post("/protocol/openid-connect/" + endpoint)
                .form(form)
                .send();
    }

    public Response tryRefresh(Tokens old) {
        return post("token", old.client(), Map.of("grant_type", "refresh_token", "refresh_token", old.refresh()));
    }

    public Tokens refresh(Tokens old) {
        return Tokens.of(old.client(), tryRefresh(old));
    }

    public void logOut(Tokens tokens) {
        post("logout", tokens.client(), Map.of("refresh_token", tokens.refresh()))
                .expect(204);
    }

    /** A call of the API behind the account console, which must succeed. */
    public Response account(String method, String path, Tokens caller) {
        return succeeded(new Http(issuer())
                .request(method, "/account" + path)
                .bearer(caller.access())
                .header("Accept", "application/json")
                .send());
    }

    private static Response succeeded(Response response) {
        if (response.status() / 100 != 2) {
            throw new SandboxException("Expected a success, but " + response);
        }
        return response;
    }
}
