package dev.rescind.sandbox;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;

/** What an operator does once before a service can run: its client record and a key. */
record ServiceClient(String id, Map<String, Object> rights) {
    private static final String FEED = "rescind:feed";
    private static final String REQUIRE_TOTP = "RESCIND_ADMIN_REQUIRE_TOTP";

    static final ServiceClient ORDERS = new ServiceClient(
            "orders",
            Map.of(
                    "grants",
                    List.of(
                            "client_credentials",
                            "urn:ietf:params:oauth:grant-type:token-exchange",
                            "urn:rescind:grant-type:saml2-presented"),
                    "produces",
                    List.of("orders"),
                    "consumes",
                    List.of("orders"),
                    "scopes",
                    List.of(FEED)));

    static final ServiceClient GATEWAY = new ServiceClient(
            "sandbox-gateway", Map.of("grants", List.of("client_credentials"), "scopes", List.of(FEED)));

    /** Kept with the Redis that knows it, and replaced only if it no longer works. */
    String key(Fleet fleet, Credentials admin, Workspace workspace) {
        Http auth = fleet.instances().get(0).http();
        String file = "secrets/" + id + "-key";
        Optional<String> kept = workspace.read(file).map(String::strip);
        Optional<Response> login = kept.map(
                        key -> auth.post("/login").header("X-API-Key", key).send())
                .filter(answer -> answer.status() == 200);
        if (login.filter(answer -> answer.json().path("scope").asText().contains(FEED))
                .isPresent()) {
            return kept.orElseThrow();
        }
        Optional<String> working = login.flatMap(answer -> kept);
        String key;
        if (Boolean.parseBoolean(fleet.variable(REQUIRE_TOTP))) {
            // The first admin has no second factor yet, so an instance without that demand does the registering.
            try (Service lenient = fleet.launch(Ports.free(), Map.of(REQUIRE_TOTP, "false"))) {
                key = asAdmin(lenient.awaitReady().http(), admin, working);
            }
        } else {
            key = asAdmin(auth, admin, working);
        }
        workspace.write(file, key + "\n");
        return key;
    }

    private String asAdmin(Http auth, Credentials admin, Optional<String> working) {
        String token = auth.post("/login").json(admin).send().expect(200).text("access_token");
        register(auth, token);
        String key = working.isPresent()
                ? working.get()
                : patiently(auth.post("/admin/clients/" + id + "/keys").bearer(token))
                        .expect(201)
                        .text("key");
        auth.post("/logout").bearer(token).send();
        return key;
    }

    /** A client from an earlier release's folder keeps what it has, and gains the right to the feed. */
    private void register(Http auth, String token) {
        Map<String, Object> record = new HashMap<>(rights);
        record.put("id", id);
        Response created = patiently(auth.post("/admin/clients").bearer(token).json(record));
        if (created.status() != 409) {
            created.expect(201);
            return;
        }
        Set<String> scopes = new TreeSet<>(Set.of(FEED));
        patiently(auth.get("/admin/clients/" + id).bearer(token))
                .expect(200)
                .json()
                .path("scopes")
                .forEach(scope -> scopes.add(scope.asText()));
        patiently(auth.patch("/admin/clients/" + id).bearer(token).json(Map.of("scopes", scopes)))
                .expect(200);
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
