package dev.rescind.consumer.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Response;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import io.smallrye.reactive.messaging.ChannelRegistry;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.junit.jupiter.api.Test;

/** The channel {@code forgetful} has a stall limit of one second. */
@QuarkusTest
@TestProfile(Shop.class)
class StallTest extends ShopFixture {
    private static final Duration PAST_THE_LIMIT = Duration.ofMillis(1500);

    private final String payload = unique();

    @Inject
    Forgetful forgetful;

    @Inject
    ChannelRegistry channels;

    @Inject
    MeterRegistry meters;

    @Test
    void handlerThatNeverAcknowledgesIsReportedAndFailsNoProbe() throws Exception {
        RecordMetadata record = broker.write(signed("forgetful", payload, user));
        String second = write("forgetful");
        forgetful.awaitOne(write("forgetful")).ack().toCompletableFuture().get();

        awaitStall(record, "handler");
        assertThat(broker.committed(record)).isFalse();
        http.get("/q/health/live").send().expect(200);
        awaitHealth(200);
        await().until(() -> gauge("rescind.messages.stalled") == 2);
        assertThat(gauge("rescind.messages.unacknowledged.seconds")).isGreaterThan(1);

        forgetful.awaitOne(second).ack().toCompletableFuture().get();
        awaitStall(record, "handler");
        forgetful.awaitOne(payload).ack().toCompletableFuture().get();
        awaitRecovery(record);
    }

    @Test
    void nackThatNeverCompletesIsAStall() throws Exception {
        RecordMetadata record = broker.write(signed("forgetful", payload, user));
        Forgetful.Failure failure = new Forgetful.Failure();
        CompletableFuture<Void> nacked =
                forgetful.awaitOne(payload).nack(failure).toCompletableFuture();
        awaitStall(record, "failure-strategy");
        failure.outcome.complete(null);
        nacked.get();
        awaitRecovery(record);
    }

    @Test
    void nackThatFailsIsAStall() throws Exception {
        RecordMetadata record = broker.write(signed("forgetful", payload, user));
        Message<String> message = forgetful.awaitOne(payload);
        Forgetful.Failure failure = new Forgetful.Failure();
        failure.outcome.completeExceptionally(failure);
        assertThat(message.nack(failure)).failsWithin(LIMIT);
        awaitStall(record, "failure-strategy");
        message.ack().toCompletableFuture().get();
        awaitRecovery(record);
    }

    @Test
    void denialThatCannotBeWrittenIsAStall() throws Exception {
        // A compacted topic refuses a record without a key.
        broker.configure("forgetful.denied", "cleanup.policy", "compact");
        RecordMetadata forged;
        try {
            forged = broker.write(new ProducerRecord<>("forgetful", payload.getBytes(UTF_8)));
            awaitStall(forged, "denied-topic");
        } finally {
            broker.configure("forgetful.denied", "cleanup.policy", "delete");
        }
        awaitRecovery(forged);
    }

    @Test
    void pausedChannelIsNoStall() throws Exception {
        channels.getPausable("forgetful").pause();
        RecordMetadata record;
        try {
            record = broker.write(signed("forgetful", payload, user));
            assertNothingIsTimed(record);
        } finally {
            channels.getPausable("forgetful").resume();
        }
        forgetful.awaitOne(payload).ack().toCompletableFuture().get();
        awaitRecovery(record);
    }

    @Test
    void staleViewIsNoStall() throws Exception {
        RecordMetadata record;
        log.delete();
        try {
            awaitHealth(503);
            record = broker.write(signed("forgetful", payload, user));
            assertNothingIsTimed(record);
        } finally {
            log.create();
            jwks.vouchFor(log.end());
        }
        forgetful.awaitOne(payload).ack().toCompletableFuture().get();
        awaitRecovery(record);
    }

    private void assertNothingIsTimed(RecordMetadata record) throws Exception {
        await().during(PAST_THE_LIMIT).until(() -> gauge("rescind.messages.unacknowledged.seconds") == 0);
        http.get("/q/health/well").send().expect(200);
        assertThat(broker.committed(record)).isFalse();
    }

    private void awaitStall(RecordMetadata record, String cause) {
        await().atMost(LIMIT).untilAsserted(() -> {
            Response health = http.get("/q/health").send();
            assertThat(health.status()).isEqualTo(503);
            JsonNode report = health.json();
            assertThat(report.findPath("forgetful.waits_for").asText()).isEqualTo(cause);
            assertThat(report.findPath("forgetful.topic").asText()).isEqualTo("forgetful");
            assertThat(report.findPath("forgetful.partition").asInt(-1)).isEqualTo(record.partition());
            assertThat(report.findPath("forgetful.offset").asLong(-1)).isEqualTo(record.offset());
            assertThat(report.findPath("forgetful.age_ms").asLong()).isGreaterThanOrEqualTo(1000);
        });
    }

    private void awaitRecovery(RecordMetadata record) {
        await().atMost(LIMIT)
                .until(() ->
                        broker.committed(record) && http.get("/q/health").send().status() == 200);
        assertThat(gauge("rescind.messages.stalled")).isZero();
    }

    private double gauge(String name) {
        return meters.get(name).tag("channel", "forgetful").gauge().value();
    }
}
