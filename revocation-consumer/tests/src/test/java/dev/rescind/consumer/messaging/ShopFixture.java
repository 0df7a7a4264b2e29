package dev.rescind.consumer.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.common.shared.Reason;
import dev.rescind.consumer.message.MessageSigner;
import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.JwksServer;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.core.fixture.TokenServer;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import dev.rescind.sandbox.Http;
import io.quarkus.test.common.http.TestHTTPResource;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

abstract class ShopFixture {
    static final Duration LIMIT = Duration.ofSeconds(20);

    @TestHTTPResource
    URI root;

    @Inject
    Runs runs;

    @Inject
    Handlers handlers;

    @Inject
    Senders senders;

    @Inject
    RevokedIds view;

    TestKey key;
    TestLog log;
    JwksServer jwks;
    TokenServer issuer;
    Broker broker;
    Http http;
    MessageSigner signer;
    Draft user;

    @BeforeEach
    void awaitReady() {
        http = new Http("http://" + root.getAuthority());
        signer = new MessageSigner(URI.create(issuer.url() + "/oauth/token"), TokenServer.CLIENT, TokenServer.KEY);
        user = key.draft();
        awaitHealth(200);
    }

    @AfterEach
    void mendIssuer() {
        issuer.down(false);
        issuer.signWith(key);
        jwks.failing(false);
    }

    void awaitHealth(int status) {
        await().pollDelay(Duration.ZERO)
                .atMost(LIMIT)
                .until(() -> http.get("/q/health/ready").send().status() == status);
    }

    static String unique() {
        return UUID.randomUUID().toString();
    }

    static ProducerRecord<byte[], byte[]> bare(String topic, String payload) {
        return new ProducerRecord<>(topic, payload.getBytes(UTF_8), payload.getBytes(UTF_8));
    }

    ProducerRecord<byte[], byte[]> signed(String topic, String payload, Draft sender) throws Exception {
        ProducerRecord<byte[], byte[]> record = bare(topic, payload);
        signer.signAsUser(record, sender.sign());
        return record;
    }

    /** Writes a message of {@link #user}, and returns its payload. */
    String write(String topic) throws Exception {
        String payload = unique();
        broker.write(signed(topic, payload, user));
        return payload;
    }

    /** Returns once the service knows. */
    void end(Draft token, Reason reason) throws Exception {
        log.append(reason.revoke(
                "session", token.text("sid"), token.text("sub"), Instant.now().getEpochSecond() + 3600));
        await().pollDelay(Duration.ZERO)
                .until(() -> view.standing(token.text("sid"))
                        == (reason.voluntary() ? Standing.ENDED_VOLUNTARILY : Standing.FORCED));
    }

    void assertRunsAs(Draft sender, String payload) {
        assertThat(runs.awaitOne(payload).subject()).isEqualTo(sender.text("sub"));
    }
}
