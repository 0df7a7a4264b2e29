package dev.rescind.core.shared.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.RevocationJson;
import dev.rescind.common.shared.Topics;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Builds records in the binary mode of the CloudEvents 1.0 Kafka binding. */
public final class CloudEvents {
    private final String source;

    public CloudEvents(String source) {
        this.source = source;
    }

    public ProducerRecord<byte[], byte[]> revocation(Topics topics, Revocation revocation) {
        // The same for a repeated delivery, and different for an entry that changed.
        String id = revocation.id() + ":" + revocation.reason() + ":" + revocation.until();
        return describe(
                new ProducerRecord<>(
                        topics.revocations(),
                        0,
                        revocation.id().getBytes(UTF_8),
                        RevocationJson.write(revocation).getBytes(UTF_8)),
                "revocation",
                id,
                Instant.now());
    }

    public ProducerRecord<byte[], byte[]> describe(
            ProducerRecord<byte[], byte[]> record, String type, String id, Instant time) {
        record.headers()
                .add("ce_specversion", "1.0".getBytes(UTF_8))
                .add("ce_type", ("dev.rescind." + type).getBytes(UTF_8))
                .add("ce_source", source.getBytes(UTF_8))
                .add("ce_id", id.getBytes(UTF_8))
                .add("ce_time", time.truncatedTo(ChronoUnit.MILLIS).toString().getBytes(UTF_8))
                .add("content-type", "application/json".getBytes(UTF_8));
        return record;
    }
}
