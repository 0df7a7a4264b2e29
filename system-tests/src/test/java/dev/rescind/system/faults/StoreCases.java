package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.decided;
import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.RedisNode;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.Metrics;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Every kind of script, through the API. It runs on a single Redis, under Sentinel and on a Cluster. */
abstract class StoreCases {
    private final Stack stack;
    private final String prefix;
    private final Http auth;
    private final Account account;
    private final Login admin;

    StoreCases(Stack stack, String topicPrefix) {
        this.stack = stack;
        this.prefix = topicPrefix;
        this.auth = stack.auth().http();
        // Each test makes every node learn its scripts again, as after a restart or a failover.
        servers().forEach(node -> node.command("SCRIPT", "FLUSH"));
        this.account = Account.signUp(auth);
        this.admin = Account.admin(stack);
    }

    /** Redis counts the commands inside scripts too. */
    @AfterEach
    void nothingScannedTheKeyspace() {
        assertThat(servers())
                .isNotEmpty()
                .allSatisfy(
                        node -> assertThat(node.command("INFO", "commandstats").get(0))
                                .contains("cmdstat_evalsha:")
                                .doesNotContain("cmdstat_scan:", "cmdstat_keys:"));
    }

    @Test
    void accountIsMadeListedChangedAndDeleted() {
        String email = account.credentials().email();
        String path = "/admin/users/" + account.id();
        auth.post("/signup").json(account.credentials()).send().expect(409);
        auth.post("/login")
                .json(new Credentials(email, "not the password"))
                .send()
                .expect(401);
        Login login = account.logIn();
        assertThat(asAdmin(auth.get("/admin/users?email=" + email)).json().findValuesAsText("id"))
                .containsExactly(account.id());

        asAdmin(auth.patch(path).json(Map.of("claims", Map.of("plan", "gold")))).expect(200);
        assertThat(Tokens.claims(login.refresh(auth).accessToken()).path("plan").asText())
                .isEqualTo("gold");
        assertThat(asAdmin(auth.delete(path)).expect(200).text("revoked")).isEqualTo("1");

        assertRevoked(login.accessToken(), login.sessionId());
        asAdmin(auth.get(path)).expect(404);
        assertThat(new Topic(stack.kafka(), prefix + ".identity-events")
                        .await(event -> event.key().equals(account.id()), 6).stream()
                                .map(event -> event.header("ce_type").replace("dev.rescind.", ""))
                                .distinct())
                .containsExactly(
                        "user.created",
                        "login.failed",
                        "session.started",
                        "user.updated",
                        "session.ended",
                        "user.deleted");
    }

    @Test
    void sessionsAreRefreshedListedAndEndedInEveryWay() {
        Login first = account.logIn().refresh(auth);
        Login second = account.logIn();
        Login third = account.logIn();
        assertThat(decided(auth.get("/sessions").bearer(first.accessToken())::send)
                        .json()
                        .path("items"))
                .hasSize(3);

        auth.delete("/sessions/" + second.sessionId())
                .bearer(first.accessToken())
                .send()
                .expect(200);
        assertRevoked(second.accessToken(), second.sessionId());
        auth.delete("/tokens/revocation").bearer(third.accessToken()).send().expect(200);
        assertRevoked(
                third.accessToken(),
                Tokens.claims(third.accessToken()).path("jti").asText());
        assertThat(Checks.logOut(auth, third.refresh(auth), "/everywhere")
                        .expect(200)
                        .text("revoked"))
                .isEqualTo("2");

        assertRevoked(first.accessToken(), first.sessionId());
        first.tryRefresh(auth).expect(401);
        Checks.enforcedLogout(account);
    }

    @Test
    void clientAndItsKeysAreMadeUsedAndDeleted() {
        String id = "client-" + account.id();
        String path = "/admin/clients/" + id;
        asAdmin(auth.post("/admin/clients").json(Map.of("id", id))).expect(201);
        Response first = asAdmin(auth.post(path + "/keys")).expect(201);
        Response second = asAdmin(auth.post(path + "/keys")).expect(201);
        String ofFirst = logInWith(first).expect(200).text("access_token");
        String ofSecond = logInWith(second).expect(200).text("access_token");
        assertThat(asAdmin(auth.get(path)).json().path("keys")).hasSize(2);
        assertThat(asAdmin(auth.get("/admin/clients")).json().findValuesAsText("id"))
                .contains(id);

        asAdmin(auth.delete(path + "/keys/" + first.text("id"))).expect(200);
        assertRevoked(ofFirst, Tokens.claims(ofFirst).path("sid").asText());
        asAdmin(auth.delete(path)).expect(200);

        assertRevoked(ofSecond, Tokens.claims(ofSecond).path("sid").asText());
        logInWith(second).expect(401);
    }

    @Test
    void signingKeyIsRotatedAndRevoked() {
        String kid = asAdmin(auth.post("/admin/signing-keys")).text("kid");
        Login signed = account.logIn();
        assertThat(Tokens.header(signed.accessToken()).path("kid").asText()).isEqualTo(kid);

        asAdmin(auth.delete("/admin/signing-keys/" + kid)).expect(200);

        assertRevoked(signed.accessToken(), kid);
        assertThat(auth.get("/.well-known/jwks.json").send().body()).doesNotContain(kid);
        decided(auth.get("/me").bearer(signed.refresh(auth).accessToken())::send)
                .expect(200);
        Checks.enforcedLogout(account);
    }

    @Test
    void revocationGoesFromTheLogToTheStoreAndBackIntoARecreatedLog() throws Exception {
        Login login = account.logIn();
        long until = Instant.now().getEpochSecond() + 3600;
        log().write(new Message(
                "", "{\"kind\":\"session\",\"id\":\"%s\",\"until\":%d}".formatted(login.sessionId(), until), Map.of()));
        // Only the store's script makes this event.
        new Topic(stack.kafka(), prefix + ".identity-events")
                .awaitOne(event -> event.key().equals(account.id())
                        && event.header("ce_type").endsWith("session.ended"));
        assertRevoked(login.accessToken(), login.sessionId());

        Checks.deleteTopic(stack.kafka(), log().name());

        assertRevoked(login.accessToken(), login.sessionId());
        Checks.enforcedLogout(account);
        eventually("the outbox is empty", () -> Metrics.read(stack.auth(), "rescind_outbox_size") == 0);
    }

    private List<RedisNode> servers() {
        return stack.redis().sentinels().isEmpty()
                ? stack.redis().nodes().stream().filter(RedisNode::isPrimary).toList()
                : List.of(stack.redis().primary());
    }

    private Topic log() {
        return new Topic(stack.kafka(), prefix + ".revocations");
    }

    private Response asAdmin(Http.Request request) {
        return decided(request.bearer(admin.accessToken())::send);
    }

    private Response logInWith(Response key) {
        return auth.post("/login").header("X-API-Key", key.text("key")).send();
    }

    private void assertRevoked(String token, String id) {
        log().awaitOne(record -> record.key().equals(id));
        eventually(
                "the token is refused",
                () -> auth.get("/me").bearer(token).send().status() == 401);
    }
}
