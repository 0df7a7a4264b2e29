package dev.rescind.system.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Topic;
import dev.rescind.system.interop.OidcProvider;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class AuditTest {
    private final Stack stack = SharedStack.get();
    private final Http auth = stack.auth().http();
    private final Account account = Account.signUp(stack);
    private final Credentials credentials = Credentials.random("auditor");
    private final Account admin = new Account(
            auth,
            Administration.create(
                            "/admin/users",
                            Map.of(
                                    "email",
                                    credentials.email(),
                                    "password",
                                    credentials.password(),
                                    "roles",
                                    List.of("admin")))
                    .text("id"),
            credentials);
    private final String token = admin.logIn().accessToken();

    @Test
    void usersTimelineSaysWhoDidWhatWhenAndFromWhere() {
        Instant before = Instant.now().minusSeconds(5);
        auth.post("/logout")
                .json(Map.of("refresh_token", account.logIn().refreshToken()))
                .send()
                .expect(200);
        Login second = account.logIn();
        call("PATCH", "/admin/users/" + account.id(), Map.of("roles", List.of("user", "support")));
        call("PATCH", "/admin/users/" + account.id(), Map.of("disabled", true));

        List<JsonNode> entries = entries("user=" + account.email());

        assertThat(entries)
                .extracting(AuditTest::summary)
                .containsExactly(
                        "revoked account_disabled by " + admin.id(),
                        "user.disabled by " + admin.id(),
                        "user.updated by " + admin.id(),
                        "session.started by " + account.id(),
                        "revoked logout by " + account.id(),
                        "session.started by " + account.id(),
                        "user.created by " + account.id());
        assertThat(entries).allSatisfy(entry -> {
            assertThat(entry.path("address").asText()).isEqualTo("127.0.0.1");
            assertThat(Instant.parse(entry.path("time").asText())).isBetween(before, Instant.now());
        });
        assertThat(entries.get(0).path("ids").toString()).contains(second.sessionId());
        assertThat(entries.get(2).path("roles")).hasToString("[\"user\",\"support\"]");
        assertThat(Topic.identityEvents(stack)
                        .await(
                                event -> event.value().contains(account.id())
                                        && event.value().contains("account_disabled"),
                                2))
                .allMatch(event -> event.json().path("actor").asText().equals(admin.id())
                        && event.json().path("address").asText().equals("127.0.0.1"))
                .extracting(event -> event.header("ce_type"))
                .containsExactlyInAnyOrder("dev.rescind.audit", "dev.rescind.session.ended");
    }

    @Test
    void changeToEachKindOfRecordIsListedUnderItsAdminInPagesAndWithoutSecrets() {
        String id = "audited-" + UUID.randomUUID();
        String url = "https://" + id + ".example";
        call("POST", "/admin/clients", Map.of("id", id));
        Response key = call("POST", "/admin/clients/" + id + "/keys", Map.of());
        call("PATCH", "/admin/clients/" + id, Map.of("name", "Renamed"));
        call("DELETE", "/admin/clients/" + id + "/keys/" + key.text("id"), Map.of());
        call("DELETE", "/admin/clients/" + id, Map.of());
        call(
                "POST",
                "/admin/identity-providers",
                Map.of("id", id, "type", "oidc", "issuer", url, "client_id", "c", "client_secret", "first secret"));
        call("PATCH", "/admin/identity-providers/" + id, Map.of("client_secret", "second secret"));
        call("DELETE", "/admin/identity-providers/" + id, Map.of());
        call(
                "POST",
                "/admin/issuers",
                Map.of(
                        "id",
                        id,
                        "issuer",
                        "http://127.0.0.1:" + Ports.free(),
                        "audience",
                        "api",
                        "max_token_lifetime",
                        60));
        call("PATCH", "/admin/issuers/" + id, Map.of("audience", "other"));
        call("DELETE", "/admin/issuers/" + id, Map.of());
        call("POST", "/admin/receivers", Map.of("id", id, "url", "http://127.0.0.1:" + Ports.free()));
        call("DELETE", "/admin/receivers/" + id, Map.of());

        List<JsonNode> entries = entries("actor=" + admin.id());

        assertThat(entries)
                .extracting(entry -> entry.path("action").asText())
                .filteredOn(action -> !action.equals("revoked"))
                .containsExactly(
                        "receiver.deleted",
                        "receiver.created",
                        "issuer.deleted",
                        "issuer.updated",
                        "issuer.created",
                        "provider.deleted",
                        "provider.updated",
                        "provider.created",
                        "client.deleted",
                        "client_key.deleted",
                        "client.updated",
                        "client_key.created",
                        "client.created",
                        "session.started");
        assertThat(entries).extracting(AuditTest::summary).contains("revoked api_key_deleted by " + admin.id());
        assertThat(entries("target=" + id))
                .extracting(AuditTest::summary)
                .contains("revoked issuer_deleted by " + admin.id());
        assertThat(entries.toString())
                .contains("\"changes\":[\"name\"]")
                .doesNotContain("second secret", key.text("key"));
        List<JsonNode> paged = new ArrayList<>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = call("GET", "/admin/audit?limit=4&actor=" + admin.id() + "&cursor=" + cursor, Map.of())
                    .json();
            page.path("items").forEach(paged::add);
            cursor = page.path("next").textValue();
        }
        assertThat(paged).isEqualTo(entries);
    }

    @Test
    void actorIsFoundOnThePagesAtAClientAtAServiceAndAtAProvider() {
        String client = "audited-" + UUID.randomUUID();
        call("POST", "/admin/clients", Map.of("id", client, "grants", List.of("password")));
        auth.post("/oauth/revoke")
                .form(Map.of(
                        "client_id",
                        client,
                        "token",
                        account.passwordGrant(client, "").text("access_token")))
                .send()
                .expect(200);
        stack.orders(0)
                .http()
                .delete("/tokens/revocation")
                .bearer(account.logIn().accessToken())
                .send()
                .expect(200);
        new Browser()
                .open(stack.issuer() + "/console/users/" + account.id())
                .logIn(credentials)
                .press("Log out everywhere");

        assertThat(Wait.until(
                        Duration.ofSeconds(20),
                        () -> entries("action=revoked&user=" + account.id()).size() == 3))
                .isTrue();
        assertThat(entries("action=revoked&user=" + account.id()))
                .extracting(AuditTest::summary)
                .containsExactlyInAnyOrder(
                        "revoked admin_logout by " + admin.id(),
                        "revoked token_revoked by resource-service",
                        "revoked token_revoked by " + client);
        try (OidcProvider provider = OidcProvider.registered(stack, Map.of())) {
            String user = provider.loggedIn(Map.of()).user();
            provider.logOut(Map.of("events", OidcProvider.LOGOUT_EVENT)).expect(200);
            assertThat(entries("user=" + user))
                    .extracting(AuditTest::summary)
                    .contains("revoked provider_logout by " + provider.id(), "user.created by " + provider.id());
        }
    }

    @Test
    void grantThatEndsWithItsClientIsInItsUsersTimeline() {
        String client = "audited-" + UUID.randomUUID();
        call("POST", "/admin/clients", Map.of("id", client, "grants", List.of("password")));
        account.passwordGrant(client, "");

        call("PATCH", "/admin/clients/" + client, Map.of("disabled", true));

        assertThat(Wait.until(
                        Duration.ofSeconds(20),
                        () -> summary(entries("user=" + account.id()).get(0))
                                .equals("revoked client_disabled by " + admin.id())))
                .isTrue();
    }

    @Test
    void tokenThatComesAlongToAnOpenRouteIsNotTheActor() {
        Credentials other = Credentials.random("user");
        String id = auth.post("/signup")
                .bearer(token)
                .json(other)
                .send()
                .expect(201)
                .text("id");

        assertThat(entries("user=" + id)).extracting(AuditTest::summary).containsExactly("user.created by " + id);
    }

    @Test
    void listIsForAdminsAndNamesABadCursor() {
        auth.get("/admin/audit").bearer(account.logIn().accessToken()).send().expect(403);
        assertThat(auth.get("/admin/audit?cursor=x")
                        .bearer(token)
                        .send()
                        .expect(400)
                        .text("detail"))
                .contains("cursor");
        assertThat(entries("user=%00%22nobody")).isEmpty();
    }

    private List<JsonNode> entries(String query) {
        return call("GET", "/admin/audit?" + query, Map.of())
                .json()
                .path("items")
                .valueStream()
                .toList();
    }

    private Response call(String method, String path, Map<String, ?> body) {
        Response answer = auth.request(method, path).bearer(token).json(body).send();
        assertThat(answer.status()).as("%s", answer).isBetween(200, 204);
        return answer;
    }

    private static String summary(JsonNode entry) {
        return (entry.path("action").asText() + " " + entry.path("reason").asText()).strip() + " by "
                + entry.path("actor").asText();
    }
}
