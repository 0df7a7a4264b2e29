package dev.rescind.consumer.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.Test;

@QuarkusTest
@TestProfile(Shop.class)
class DenialTest extends ShopFixture {
    @Inject
    MeterRegistry meters;

    @Test
    void alteredOrMovedRecordIsDeniedAndCounted() throws Exception {
        double before = invalid();
        String payload = unique();
        ProducerRecord<byte[], byte[]> genuine = signed("blocking", payload, user);
        ProducerRecord<byte[], byte[]> elsewhere = signed("lenient", payload, user);
        byte[] other = "other".getBytes(UTF_8);
        List<RecordMetadata> written = new ArrayList<>();
        for (ProducerRecord<byte[], byte[]> forged : List.of(
                new ProducerRecord<>("blocking", null, genuine.key(), other, genuine.headers()),
                new ProducerRecord<>("blocking", null, other, genuine.value(), genuine.headers()),
                new ProducerRecord<byte[], byte[]>("blocking", null, null, genuine.value(), genuine.headers()),
                new ProducerRecord<byte[], byte[]>("blocking", null, genuine.key(), null, genuine.headers()),
                new ProducerRecord<>("blocking", null, elsewhere.key(), elsewhere.value(), elsewhere.headers()))) {
            written.add(broker.write(forged));
        }
        assertRunsAs(user, write("blocking"));
        assertThat(written).extracting(broker::deniedAs).containsOnly("invalid");
        assertThat(runs.of(payload)).isEmpty();
        await().until(() -> invalid() == before + written.size());
    }

    @Test
    void headerCannotStandInForTheRecordsOwnBytes() throws Exception {
        ProducerRecord<byte[], byte[]> genuine = new ProducerRecord<>("blocking", unique().getBytes(UTF_8));
        signer.signAsUser(genuine, user.sign());
        ProducerRecord<byte[], byte[]> tombstone =
                new ProducerRecord<byte[], byte[]>("blocking", null, null, null, genuine.headers());
        tombstone.headers().add("rescind-recorded", genuine.value());
        assertThat(broker.deniedAs(broker.write(tombstone))).isEqualTo("invalid");
    }

    @Test
    void deniedRecordKeepsKeyValueAndOwnHeadersButNotItsContext() throws Exception {
        ProducerRecord<byte[], byte[]> record = signed("blocking", unique(), user.claim("groups", List.of()));
        record.headers().add("trace", new byte[] {1}).add("rescind-denied", "planted".getBytes(UTF_8));
        ConsumerRecord<byte[], byte[]> denied = broker.denied(broker.write(record));
        assertThat(denied.key()).isEqualTo(record.key());
        assertThat(denied.value()).isEqualTo(record.value());
        assertThat(denied.headers())
                .extracting(Header::key)
                .containsExactly("trace", "rescind-denied", "rescind-denied-source");
        assertThat(Broker.header(denied, "rescind-denied")).isEqualTo("forbidden");
    }

    @Test
    void offsetIsCommittedOnlyAfterTheDenialIsWrittenAndTheNextMessageDoesNotWait() throws Exception {
        // A compacted topic refuses a record without a key.
        broker.configure("held.denied", "cleanup.policy", "compact");
        RecordMetadata forged;
        try {
            forged = broker.write(new ProducerRecord<>("held", unique().getBytes(UTF_8)));
            assertRunsAs(user, write("held"));
            RecordMetadata elsewhere = broker.write(signed("lenient", unique(), user));
            await().atMost(LIMIT).until(() -> broker.committed(elsewhere));
            await().during(Duration.ofSeconds(1)).until(() -> !broker.committed(forged));
        } finally {
            broker.configure("held.denied", "cleanup.policy", "delete");
        }
        assertThat(broker.deniedAs(forged)).isEqualTo("missing");
        await().atMost(LIMIT).until(() -> broker.committed(forged));
    }

    @Test
    void channelWaitsOnceMoreThan256DenialsAreUnwritten() throws Exception {
        ProducerRecord<byte[], byte[]> keyless = new ProducerRecord<>("flooded", unique().getBytes(UTF_8));
        broker.configure("flooded.denied", "cleanup.policy", "compact");
        RecordMetadata last;
        String behind;
        try {
            for (int count = 0; count < 256; count++) {
                broker.write(keyless);
            }
            assertRunsAs(user, write("flooded"));
            last = broker.write(keyless);
            behind = write("flooded");
            // A round trip through another channel, in which this one has had every chance to go on.
            runs.awaitOne(write("lenient"));
            await().during(Duration.ofSeconds(1)).until(() -> runs.of(behind).isEmpty());
        } finally {
            broker.configure("flooded.denied", "cleanup.policy", "delete");
        }
        assertRunsAs(user, behind);
        await().atMost(LIMIT).until(() -> broker.committed(last));
        assertThat(broker.read("flooded.denied").stream()
                        .map(record -> Broker.header(record, "rescind-denied-source"))
                        .distinct())
                .hasSize(257);
    }

    @Test
    void recordTooLargeForTheDeniedTopicIsNotedWithoutItsContents() throws Exception {
        broker.configure("held.denied", "max.message.bytes", "2000");
        RecordMetadata large = broker.write(new ProducerRecord<>("held", new byte[] {1}, new byte[50_000]));
        ConsumerRecord<byte[], byte[]> denied = broker.denied(large);
        assertThat(denied.value()).isNull();
        assertThat(Broker.header(denied, "rescind-denied-truncated")).isEqualTo("true");
        await().atMost(LIMIT).until(() -> broker.committed(large));
    }

    @Test
    void unreadableRecordIsDeniedIfForgedAndLeftToTheFailureStrategyIfGenuine() throws Exception {
        ProducerRecord<byte[], byte[]> genuine = new ProducerRecord<>("parcels", new byte[8], "{".getBytes(UTF_8));
        signer.signAsUser(genuine, user.sign());
        RecordMetadata forged = broker.write(new ProducerRecord<>(
                "parcels", null, new byte[3], "[".repeat(50_000).getBytes(UTF_8), genuine.headers()));
        RecordMetadata broken = broker.write(genuine);

        assertThat(broker.deniedAs(forged)).isEqualTo("invalid");
        ConsumerRecord<byte[], byte[]> dead = broker.awaitOne(
                "dead-letter-topic-parcels",
                record -> Broker.header(record, "dead-letter-offset").equals(Long.toString(broken.offset())));
        assertThat(dead.key()).isEqualTo(genuine.key());
        assertThat(dead.headers().lastHeader("rescind-recorded")).isNull();
    }

    @Test
    void headerOfTheConnectorCannotTakeAForgedRecordPastTheCheck() throws Exception {
        ProducerRecord<byte[], byte[]> forged = new ProducerRecord<>("parcels", null);
        forged.headers().add("deserialization-failure-dlq", "true".getBytes(UTF_8));

        assertThat(broker.deniedAs(broker.write(forged))).isEqualTo("missing");
    }

    private double invalid() {
        return meters.counter("rescind.messages.denied", "channel", "blocking", "reason", "invalid")
                .count();
    }
}
