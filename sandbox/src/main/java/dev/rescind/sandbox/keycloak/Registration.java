package dev.rescind.sandbox.keycloak;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Stack;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What Rescind's admin does for Keycloak, as docs/start/keycloak.md has it. Closing it deletes the records again. */
public final class Registration implements AutoCloseable {
    private static final String CLIENT = "keycloak";

    private final List<String> records = new ArrayList<>();
    private final Stack stack;

    public Registration(Stack stack) {
        this.stack = stack;
    }

    /** Returns Keycloak's options with which the listener may revoke these issuers' tokens. */
    public Map<String, String> addClient(List<String> issuers) {
        List<String> scopes = issuers.stream().map(id -> "revoke:" + id).toList();
        add("/admin/clients", CLIENT, Map.of("id", CLIENT, "scopes", scopes));
        String key = admin("POST", "/admin/clients/" + CLIENT + "/keys")
                .send()
                .expect(201)
                .text("key");
        return Map.of(
                Site.OPTION + "url",
                stack.issuer(),
                Site.OPTION + "client-id",
                CLIENT,
                Site.OPTION + "client-key",
                key);
    }

    public void addIssuer(String id, String url) {
        add(
                "/admin/issuers",
                id,
                Map.of(
                        "id",
                        id,
                        "issuer",
                        url,
                        "preset",
                        "keycloak",
                        "audience",
                        "account",
                        "max_token_lifetime",
                        Realm.TOKEN_SECONDS));
    }

    private void add(String path, String id, Map<String, ?> body) {
        admin("POST", path).json(body).send().expect(201);
        records.add(path + "/" + id);
    }

    private Http.Request admin(String method, String path) {
        return stack.auth().http().request(method, path).bearer(stack.adminToken());
    }

    @Override
    public void close() {
        if (stack.auth().isReady()) {
            records.forEach(path -> admin("DELETE", path).send());
        }
    }
}
