package dev.rescind.consumer.internal.messaging;

import dev.rescind.core.shared.channel.Arrival;
import dev.rescind.core.shared.proof.RecordBytes;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.eclipse.microprofile.reactive.messaging.Message;

/** Finds in a message what {@link RecordingDeserializer} kept of its record. */
final class Arrivals {
    private Arrivals() {}

    static Arrival of(Message<?> message) {
        IncomingKafkaRecordMetadata<?, ?> record =
                message.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow();
        // The consumer's own, since the metadata keeps a copy in which each header has lost its class.
        Headers headers = record.getRecord().headers();
        byte[] key = null;
        byte[] value = null;
        RuntimeException failure = null;

        for (Header header : headers.headers(RawBytesHeader.NAME)) {
            if (header instanceof RawBytesHeader part) {
                key = part.isKey() ? part.value() : key;
                value = part.isKey() ? value : part.value();
                failure = failure == null ? part.failure() : failure;
            }
        }
        // Or a dead-letter topic would get each payload twice.
        headers.remove(RawBytesHeader.NAME);
        record.getHeaders().remove(RawBytesHeader.NAME);
        return new Arrival(
                new RecordBytes(record.getTopic(), key, value),
                headers,
                new Arrival.Position(record.getTopic(), record.getPartition(), record.getOffset()),
                Optional.ofNullable(failure));
    }
}
