package dev.rescind.system.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.RevocationJson;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.Receipt;
import dev.rescind.core.shared.proof.ProvenMessage;
import dev.rescind.core.shared.proof.RecordBytes;
import dev.rescind.core.shared.proof.RecordCheck;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.HttpKeySource;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.FixtureFile;
import dev.rescind.system.Login;
import dev.rescind.system.Mailbox;
import dev.rescind.system.Message;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The present code on what format 1 wrote. */
class ReleasedFormatTest {
    private static Fixture old;
    private static Redis redis;
    private static Stack stack;
    private static Http auth;

    @BeforeAll
    static void restore() throws IOException {
        old = new FixtureFile("1").read(Fixture.class);
        redis = Redis.startProcess();
        stack = old.open(redis, "format-1");
        auth = stack.auth().http();
    }

    @AfterAll
    static void stop() {
        stack.close();
        redis.close();
    }

    @Test
    void passwordsSessionsAndApiKeysStillWork() {
        assertThat(Tokens.claims(account().logIn().accessToken()).path("plan").asText())
                .isEqualTo("gold");
        JsonNode refreshed = Tokens.claims(refresh("refresh_token").expect(200).text("access_token"));
        assertThat(refreshed.path("sub").asText()).isEqualTo(old.get("user_id"));
        assertThat(refreshed.path("amr")).hasToString("[\"pwd\"]");
        assertThat(refreshed.path("auth_time").asLong()).isPositive();
        refresh("ended_refresh_token").expect(401);
        assertThat(Tokens.claims(auth.post("/login")
                                .header("X-API-Key", old.get("api_key"))
                                .send()
                                .expect(200)
                                .text("access_token"))
                        .path("groups"))
                .hasToString("[\"auditor\"]");
    }

    @Test
    void registrationsAndConsentAreStillThere() {
        String admin = auth.post("/login")
                .json(new Credentials(old.get("admin_email"), old.get("admin_password")))
                .send()
                .text("access_token");
        Map.of(
                        "clients",
                        List.of("album", "orders", "reports"),
                        "identity-providers",
                        List.of("corp-oidc", "corp-saml"),
                        "receivers",
                        List.of("siem"))
                .forEach((list, ids) -> assertThat(auth.get("/admin/" + list)
                                .bearer(admin)
                                .send()
                                .expect(200)
                                .json()
                                .path("items"))
                        .extracting(item -> item.path("id").asText())
                        .containsExactlyInAnyOrderElementsOf(ids));
        Browser browser = new Browser();
        browser.logIn(stack.auth(), account());
        assertThat(browser.open(stack.issuer() + old.get("authorize")).url().getQuery())
                .contains("code=");
    }

    @Test
    void accountCanBeVerifiedAndHasNoSecondFactor() {
        Login login = account().logIn();

        Mailbox.verify(auth, Mailbox.verificationLink(auth, old.get("email"), login.accessToken()))
                .expect(200);

        Response me = auth.get("/me").bearer(login.accessToken()).send().expect(200);
        assertThat(me.text("email_verified") + " " + me.text("totp")).isEqualTo("true false");
    }

    @Test
    void storedRevocationsAndUnsentEventsReachANewLog() {
        for (String session : List.of(old.get("ended_session"), old.get("unsent_session"))) {
            assertThat(new Topic(stack.kafka(), "format-1.revocations")
                            .awaitOne(record -> record.key().equals(session))
                            .json()
                            .path("subject")
                            .asText())
                    .isEqualTo(old.get("user_id"));
        }
        Message event = new Topic(stack.kafka(), "format-1.identity-events")
                .awaitOne(record -> record.header("ce_type").endsWith("session.ended")
                        && record.value().contains(old.get("unsent_session")));
        assertThat(event.json().path("reason").asText()).isEqualTo("logout");
    }

    @Test
    void eventsKeepEveryMemberAndHeader() {
        account().logIn();
        List<Message> present = new Topic(stack.kafka(), "format-1.identity-events")
                .await(event -> event.header("ce_type").matches(".*session.(started|ended)"), 2);
        for (Message event : present) {
            Message before = old.topics().get("rescind.identity-events").stream()
                    .filter(other -> other.header("ce_type").equals(event.header("ce_type")))
                    .findFirst()
                    .orElseThrow();
            assertThat(event.headers().keySet()).containsAll(before.headers().keySet());
            assertThat(event.json().fieldNames())
                    .toIterable()
                    .containsAll(before.json()
                            .propertyStream()
                            .map(Map.Entry::getKey)
                            .toList());
        }
        assertThat(old.topics().get("rescind.receipts"))
                .allMatch(
                        receipt -> Receipt.read(receipt.value().getBytes(UTF_8)).isPresent());
    }

    @Test
    void tokensAndTheMessageAreJudgedAsOnTheDayTheyWereMade() {
        InstantSource then = InstantSource.fixed(Instant.ofEpochSecond(old.capturedAt()));
        RevokedIds view = new RevokedIds(then, Duration.ZERO);
        for (Message record : old.topics().get("rescind.revocations")) {
            Revocation revocation =
                    RevocationJson.read(record.value().getBytes(UTF_8)).orElseThrow();
            view.add(revocation.id(), revocation.until(), revocation.voluntary());
        }
        Admission admission = new Admission(view, Freshness.withoutLog(), then, Duration.ZERO);
        try (IssuerKeys keys =
                new IssuerKeys(new HttpKeySource(URI.create(stack.issuer() + "/.well-known/jwks.json")), List.of())) {
            TokenVerifier tokens =
                    new TokenVerifier(Protocol.ACCESS_TOKEN_TYPE, old.get("issuer"), "api"::equals, keys, view, 10);
            assertThat(admission
                            .admit(tokens.verifyBlocking(old.get("access_token")))
                            .token()
                            .roles())
                    .containsExactly("user");
            assertThatThrownBy(() -> admission.admit(tokens.verifyBlocking(old.get("ended_access_token"))))
                    .isInstanceOfSatisfying(
                            RefusedException.class,
                            refused -> assertThat(refused.refusal().code()).isEqualTo("token_revoked"));

            Message order = old.topics().get("orders").get(0);
            Headers headers = new RecordHeaders();
            order.headers().forEach((name, value) -> headers.add(name, value.getBytes(UTF_8)));
            ProvenMessage proven = new RecordCheck(old.get("issuer"), keys, view, admission, 10)
                    .check(
                            new RecordBytes(
                                    "orders",
                                    order.key().getBytes(UTF_8),
                                    order.value().getBytes(UTF_8)),
                            headers,
                            Standing.LIVE)
                    .join();
            assertThat(proven.context().token().subject()).isEqualTo(old.get("user_id"));
        }
    }

    private static Account account() {
        return new Account(auth, old.get("user_id"), new Credentials(old.get("email"), old.get("password")));
    }

    private static Response refresh(String name) {
        return auth.post("/refresh")
                .json(Map.of("refresh_token", old.get(name)))
                .send();
    }
}
