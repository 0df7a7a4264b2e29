package dev.rescind.consumer.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Reason;
import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TokenServer;
import dev.rescind.sandbox.Response;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@TestProfile(Shop.class)
class SendingTest extends ShopFixture {
    @Test
    void emitterSendsAsTheCallerAndLeavesNoBearerTokenInTheTopic() {
        String token = user.sign();
        String payload = unique();
        post("plain/" + payload, token).expect(204);
        assertRunsAs(user, payload);
        ConsumerRecord<byte[], byte[]> record =
                broker.awaitOne("blocking", found -> Arrays.equals(found.value(), payload.getBytes(UTF_8)));
        assertThat(record.headers()).extracting(Header::key).containsExactly("rescind-context", "rescind-proof");
        http.get("/subject")
                .bearer(Broker.header(record, "rescind-context"))
                .send()
                .expect(401);
    }

    @Test
    void longKeyAndJsonValueAreProvenByTheirBytes() {
        String label = unique();
        post("parcel/" + label, user.sign()).expect(204);
        assertRunsAs(user, "7 " + new Handlers.Parcel(label, 250));
    }

    @Test
    void concurrentCallersShareOneExchangeEachAndKeepTheirUsers() throws Exception {
        Map<Draft, String> tokens = Stream.of(user, key.draft()).collect(Collectors.toMap(draft -> draft, Draft::sign));
        Map<String, Draft> sent = new HashMap<>();
        List<Future<Response>> answers = new ArrayList<>();
        ExecutorService callers = Executors.newCachedThreadPool();
        CompletableFuture<Void> hold = issuer.hold();
        try {
            for (int round = 0; round < 10; round++) {
                tokens.forEach((sender, token) -> {
                    String payload = unique();
                    sent.put(payload, sender);
                    answers.add(callers.submit(() -> post("send/blocking/" + payload, token)));
                });
            }
            await().until(() -> sent.keySet().stream().allMatch(senders.handedOver::contains));
            hold.complete(null);
            for (Future<Response> answer : answers) {
                answer.get().expect(204);
            }
        } finally {
            hold.complete(null);
            callers.shutdownNow();
        }
        sent.forEach((payload, sender) -> assertRunsAs(sender, payload));
        post("plain/" + unique(), tokens.get(user)).expect(204);
        assertThat(tokens.keySet())
                .extracting(sender -> issuer.calls(sender.text("sub")))
                .containsExactly(1, 1);
    }

    @Test
    void jobWithNoUserSendsAsTheService() throws Exception {
        String payload = unique();
        CompletableFuture.supplyAsync(() -> senders.send("lenient", payload), task -> new Thread(task).start())
                .get()
                .toCompletableFuture()
                .get();
        assertThat(runs.awaitOne(payload).subject()).isEqualTo(TokenServer.CLIENT);
    }

    @Test
    void generatedMessageWaitsOutAnOutageAndGoesAsTheService() {
        String payload = unique();
        issuer.down(true);
        int calls = issuer.calls(TokenServer.CLIENT);
        senders.ticks.onNext(payload);
        await().until(() -> issuer.calls(TokenServer.CLIENT) >= calls + 2);
        issuer.down(false);
        assertThat(runs.awaitOne(payload).subject()).isEqualTo(TokenServer.CLIENT);
    }

    @Test
    void duringAnOutageAKnownTokenStillSendsAndANewOneGets503() {
        String known = user.sign();
        post("plain/" + unique(), known).expect(204);
        issuer.down(true);
        String refused = unique();
        assertThat(post("plain/" + refused, key.draft().sign()).expect(503).text("code"))
                .isEqualTo("exchange_unavailable");
        String payload = unique();
        post("plain/" + payload, known).expect(204);
        assertRunsAs(user, payload);
        assertThat(broker.read("blocking")).noneMatch(record -> Arrays.equals(record.value(), refused.getBytes(UTF_8)));
    }

    @Test
    void tokenThatTheIssuerRefusesGets401() {
        issuer.refuse(user.text("sub"), "token_revoked");
        assertThat(post("plain/" + unique(), user.sign()).expect(401).text("code"))
                .isEqualTo("token_revoked");
    }

    @ParameterizedTest
    @ValueSource(strings = {"first", "relay", "late"})
    void secondHopKeepsTheUserAndWaitsOutAnOutage(String channel) throws Exception {
        String payload = unique();
        ProducerRecord<byte[], byte[]> record = signed(channel, payload, user);
        issuer.down(true);
        broker.write(record);
        awaitRetry();
        issuer.down(false);
        assertRunsAs(user, payload);
        assertThat(TokenServer.claims(runs.awaitOne(payload).token().getRawToken())
                        .at("/act/act/sub")
                        .asText())
                .isEqualTo(TokenServer.CLIENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"first", "relay", "calling", "calling-reactively"})
    void messageWhoseUserTheIssuerRefusesOnTheWayIsDenied(String channel) throws Exception {
        ProducerRecord<byte[], byte[]> record = signed(channel, unique(), user);
        issuer.refuse(user.text("sub"), "token_revoked");
        assertThat(broker.deniedAs(broker.write(record))).isEqualTo("revoked");
    }

    @Test
    void messageThatLostItsUserIsNotSentAsTheService() throws Exception {
        String payload = write("careless");
        assertThat(handlers.awaitAnswer(payload)).contains("has no sender");
        assertThat(broker.read("second")).noneMatch(record -> Arrays.equals(record.value(), payload.getBytes(UTF_8)));
    }

    @Test
    void restClientCallsAsTheCallerWithOneExchangeAndFailsAtOnceInAnOutage() {
        String token = user.sign();
        String sent = http.get("/shop/bill").bearer(token).send().expect(200).body();
        assertCallAs(user.text("sub"), sent);
        issuer.down(true);
        assertThat(http.get("/shop/bill").bearer(token).send().body()).isEqualTo(sent);
        assertThat(issuer.calls(user.text("sub"))).isOne();
        assertThat(http.get("/shop/bill")
                        .bearer(key.draft().sign())
                        .send()
                        .expect(503)
                        .text("code"))
                .isEqualTo("exchange_unavailable");
    }

    @Test
    void restClientCallsAsTheServiceWhereThereIsNoUser() throws Exception {
        assertCallAs(
                TokenServer.CLIENT,
                CompletableFuture.supplyAsync(senders::bill, task -> new Thread(task).start())
                        .get());
    }

    @ParameterizedTest
    @ValueSource(strings = {"calling", "calling-reactively"})
    void restClientInAHandlerCallsAsTheMessagesUserAndWaitsOutAnOutage(String channel) throws Exception {
        String payload = unique();
        ProducerRecord<byte[], byte[]> record = signed(channel, payload, user);
        issuer.down(true);
        broker.write(record);
        awaitRetry();
        issuer.down(false);
        assertCallAs(user.text("sub"), handlers.awaitAnswer(payload));
    }

    @Test
    void cachedAccessTokenIsNotUsedAfterALogout() throws Exception {
        String payload = unique();
        ProducerRecord<byte[], byte[]> record = signed("calling", payload, user);
        broker.write(record);
        handlers.awaitAnswer(payload);
        end(user, Reason.LOGOUT);
        issuer.refuse(user.text("sub"), "token_revoked");
        assertThat(broker.deniedAs(broker.write(record))).isEqualTo("revoked");
    }

    /** The test's own signer made the first call. */
    private void awaitRetry() {
        await().atMost(LIMIT).until(() -> issuer.calls(user.text("sub")) >= 3);
    }

    private static void assertCallAs(String subject, String token) {
        JsonNode claims = TokenServer.claims(token);
        assertThat(Stream.of("/sub", "/aud", "/act/sub", "/cnf")
                        .map(path -> claims.at(path).toString()))
                .containsExactly('"' + subject + '"', "\"billing\"", "\"shop\"", "");
    }

    private Response post(String path, String token) {
        return http.post("/shop/" + path).bearer(token).send();
    }
}
