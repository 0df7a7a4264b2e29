package dev.rescind.core.shared.channel;

import dev.rescind.core.shared.proof.RecordBytes;
import java.util.Optional;
import org.apache.kafka.common.header.Headers;

/**
 * A consumed record as it lay in its topic.
 *
 * @param unreadable why the application's deserializer could not read it
 */
public record Arrival(RecordBytes bytes, Headers headers, Position position, Optional<RuntimeException> unreadable) {
    public record Position(String topic, int partition, long offset) {}

    public String source() {
        return position.partition() + "@" + position.offset();
    }
}
