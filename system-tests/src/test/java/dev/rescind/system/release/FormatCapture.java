package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.FixtureFile;
import dev.rescind.system.Identity;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Topic;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writes a new fixture. It is run by hand, as docs/operations/upgrading.md describes. */
class FormatCapture {
    private final Map<String, String> held = new TreeMap<>();
    private Http auth;
    private String admin;

    @Test
    void capture(@TempDir Path folder) throws Exception {
        held.put("master_key", UUID.randomUUID().toString());
        try (Stack stack = SharedStack.builder()
                .childProcesses()
                .ordersInstances(1)
                .authEnvironment("rescind.master-key", held.get("master_key"))
                .start()) {
            auth = stack.auth().http();
            admin = Account.admin(stack).accessToken();
            held.putAll(Map.of(
                    "issuer",
                    stack.issuer(),
                    "admin_email",
                    stack.admin().email(),
                    "admin_password",
                    stack.admin().password()));
            Account account = Account.signUp(stack);
            sessions(stack, account);
            registrations(Identity.make(folder, "/CN=idp"));
            consent(stack, account);
            new Topic(stack.kafka(), "orders.fulfilled").awaitOne(message -> true);
            Topic.identityEvents(stack).await(event -> event.header("ce_type").endsWith("user.deleted"), 1);
            // What a long outage of Kafka leaves in the store.
            Login last = account.logIn();
            Map<String, List<Message>> topics = new TreeMap<>();
            for (String name : List.of("rescind.revocations", "rescind.identity-events", "orders")) {
                topics.put(name, new Topic(stack.kafka(), name).read());
            }
            topics.put(
                    "rescind.receipts",
                    new Topic(stack.kafka(), "rescind.receipts").read().subList(0, 2));
            stack.kafka().process().kill();
            auth.post("/logout").bearer(last.accessToken()).send().expect(202);
            held.put("unsent_session", last.sessionId());
            stack.auth().process().kill();
            new FixtureFile(System.getProperty("format")).write(Fixture.of(held, stack.redis(), topics));
        }
    }

    private void sessions(Stack stack, Account account) {
        Account gone = Account.signUp(stack);
        auth.post("/login")
                .json(new Credentials(gone.credentials().email(), "not the password"))
                .send()
                .expect(401);
        asAdmin("PATCH", "/users/" + gone.id(), Map.of("password", UUID.randomUUID()));
        asAdmin("DELETE", "/users/" + gone.id(), Map.of());
        asAdmin("PATCH", "/users/" + account.id(), Map.of("claims", Map.of("plan", "gold")));
        Login live = account.logIn().refresh(auth);
        Login ended = account.logIn();
        auth.delete("/sessions/" + ended.sessionId())
                .bearer(live.accessToken())
                .send()
                .expect(200);
        stack.orders(0)
                .http()
                .post("/orders")
                .bearer(live.accessToken())
                .json(Map.of("item", "tea"))
                .send()
                .expect(202);
        held.putAll(Map.of(
                "user_id",
                account.id(),
                "email",
                account.credentials().email(),
                "password",
                account.credentials().password(),
                "access_token",
                live.accessToken(),
                "refresh_token",
                live.refreshToken(),
                "ended_session",
                ended.sessionId(),
                "ended_access_token",
                ended.accessToken(),
                "ended_refresh_token",
                ended.refreshToken()));
    }

    private void registrations(Identity idp) {
        asAdmin("POST", "/clients", Map.of("id", "reports", "roles", List.of("auditor")));
        held.put("api_key", asAdmin("POST", "/clients/reports/keys", Map.of()).text("key"));
        asAdmin(
                "POST",
                "/identity-providers",
                Map.of("id", "corp-saml", "type", "saml", "issuer", "https://idp.invalid", "certificate", idp.pem()));
        asAdmin(
                "POST",
                "/identity-providers",
                Map.of(
                        "id",
                        "corp-oidc",
                        "type",
                        "oidc",
                        "name",
                        "Corp",
                        "issuer",
                        "https://oidc.invalid",
                        "client_id",
                        "rescind",
                        "client_secret",
                        UUID.randomUUID()));
        // It takes no event that this fixture or its test causes, so nothing is ever sent to it.
        asAdmin(
                "POST",
                "/receivers",
                Map.of(
                        "id",
                        "siem",
                        "url",
                        "https://siem.invalid/in",
                        "events",
                        List.of("credential-change"),
                        "authorization",
                        "Bearer " + UUID.randomUUID()));
        asAdmin("POST", "/signing-keys", Map.of());
    }

    private void consent(Stack stack, Account account) {
        asAdmin(
                "POST",
                "/clients",
                Map.of(
                        "id",
                        "album",
                        "name",
                        "Photo album",
                        "grants",
                        List.of("authorization_code"),
                        "scopes",
                        List.of("photos"),
                        "redirect_uris",
                        List.of("https://album.invalid/")));
        Browser browser = new Browser();
        browser.logIn(stack.auth(), account);
        held.put(
                "authorize",
                "/oauth/authorize?response_type=code&client_id=album&redirect_uri=https://album.invalid/&code_challenge_method=S256&code_challenge="
                        + "A".repeat(43));
        assertThat(browser.open(stack.issuer() + held.get("authorize"))
                        .press("Allow")
                        .url()
                        .getQuery())
                .contains("code=");
    }

    private Response asAdmin(String method, String path, Object body) {
        Response answer =
                auth.request(method, "/admin" + path).bearer(admin).json(body).send();
        assertThat(answer.status()).as(answer.toString()).isBetween(200, 201);
        return answer;
    }
}
