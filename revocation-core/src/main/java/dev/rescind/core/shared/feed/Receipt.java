package dev.rescind.core.shared.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Topics;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * An instance's word on how far it has applied the log.
 *
 * @param position the offset of the next record that it will apply
 * @param leaseMs unless it sends another receipt, it stops serving within this time
 * @param servesWhileStale it makes no such promise
 * @param stopped it has stopped serving for good
 */
public record Receipt(
        String instance, String log, long position, long leaseMs, boolean servesWhileStale, boolean stopped) {
    private static final int MAX_BYTES = 4096;

    /** Empty if the record is not a receipt. */
    public static Optional<Receipt> read(byte @Nullable [] value) {
        try {
            JsonNode json = value == null || value.length > MAX_BYTES ? Json.object() : Json.MAPPER.readTree(value);
            return json.path("instance").isTextual() && json.path("lease_ms").canConvertToInt()
                    ? Optional.of(new Receipt(
                            json.path("instance").asText(),
                            json.path("log").asText(""),
                            json.path("position").asLong(),
                            json.path("lease_ms").asLong(),
                            json.path("serves_while_stale").asBoolean(),
                            json.path("stopped").asBoolean()))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public boolean reaches(LogPosition target) {
        return new LogPosition(log, position).reaches(target);
    }

    public ProducerRecord<byte[], byte[]> toRecord(Topics topics) {
        return new CloudEvents("/" + instance)
                .describe(
                        new ProducerRecord<>(
                                topics.receipts(),
                                0,
                                instance.getBytes(UTF_8),
                                Json.write(this).getBytes(UTF_8)),
                        "receipt",
                        UUID.randomUUID().toString(),
                        Instant.now());
    }
}
