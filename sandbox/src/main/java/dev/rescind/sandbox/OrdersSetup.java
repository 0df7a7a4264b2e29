package dev.rescind.sandbox;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** What an operator does once before the orders service can run: its client record and a key. */
final class OrdersSetup {
    static final String CLIENT = "orders";

    private static final String KEY_FILE = "secrets/orders-key";

    private OrdersSetup() {}

    /** Kept with the Redis that knows it, and replaced only if it no longer works. */
    static String key(Http auth, Credentials admin, Workspace workspace) {
        Optional<String> kept = workspace
                .read(KEY_FILE)
                .map(String::strip)
                .filter(key ->
                        auth.post("/login").header("X-API-Key", key).send().status() == 200);
        if (kept.isPresent()) {
            return kept.get();
        }
        String token = auth.post("/login").json(admin).send().expect(200).text("access_token");
        Response created = patiently(auth.post("/admin/clients")
                .bearer(token)
                .json(Map.of(
                        "id",
                        CLIENT,
                        "grants",
                        List.of(
                                "client_credentials",
                                "urn:ietf:params:oauth:grant-type:token-exchange",
                                "urn:rescind:grant-type:saml2-presented"),
                        "produces",
                        List.of("orders"),
                        "consumes",
                        List.of("orders"))));
        if (created.status() != 409) {
            created.expect(201);
        }
        String key = patiently(auth.post("/admin/clients/" + CLIENT + "/keys").bearer(token))
                .expect(201)
                .text("key");
        auth.post("/logout").bearer(token).send();
        workspace.write(KEY_FILE, key + "\n");
        return key;
    }

    /** On a busy machine the auth-service can be ready a while before it has caught up with the log. */
    private static Response patiently(Http.Request request) {
        AtomicReference<Response> last = new AtomicReference<>();
        Wait.until(Duration.ofSeconds(60), () -> {
            Response answer = request.send();
            last.set(answer);
            return answer.status() != 503;
        });
        return Objects.requireNonNull(last.get());
    }
}
