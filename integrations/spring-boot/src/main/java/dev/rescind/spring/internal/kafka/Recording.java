package dev.rescind.spring.internal.kafka;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.core.shared.channel.Arrival;
import dev.rescind.core.shared.channel.Reading;
import dev.rescind.core.shared.proof.RecordBytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.springframework.core.log.LogAccessor;
import org.springframework.kafka.support.serializer.DeserializationException;
import org.springframework.kafka.support.serializer.SerializationUtils;

/** What the deserializers saw of one record of a protected topic, kept until nothing refers to the record any more. */
final class Recording {
    /** By the identity of the record's headers. A header of our own would be copied to dead letters and replies. */
    private static final Cache<Headers, Recording> RECORDS =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private static final LogAccessor LOG = new LogAccessor(Recording.class);
    private static final String KEY_FAILURE = "springDeserializerExceptionKey";
    private static final String VALUE_FAILURE = "springDeserializerExceptionValue";

    /** A copy, since a JSON deserializer removes its type headers. */
    private final Header[] original;

    private final List<Header> withheld = new ArrayList<>();
    private byte @Nullable [] key;
    private byte @Nullable [] value;
    private @Nullable RuntimeException unreadable;

    private Recording(Headers headers) {
        original = headers.toArray();
    }

    /** Hides a failure to deserialize, by which a forged record would reach the error handler before its check. */
    static @Nullable Object read(Headers headers, boolean isKey, byte[] data, Supplier<@Nullable Object> deserializer) {
        Recording recording = RECORDS.get(headers, Recording::new);
        if (isKey) {
            recording.key = data;
        } else {
            recording.value = data;
        }
        Reading reading = Reading.of(headers, deserializer);
        if (reading.failure() != null) {
            SerializationUtils.deserializationException(headers, data, reading.failure(), isKey);
        }
        String name = isKey ? KEY_FAILURE : VALUE_FAILURE;
        Header failure = headers.lastHeader(name);
        if (failure != null) {
            recording.withheld.add(failure);
            headers.remove(name);
        }
        if (reading.result() instanceof DeserializationException returned) {
            recording.unreadable = returned;
            return null;
        }
        return reading.result();
    }

    static Recording of(ConsumerRecord<?, ?> record) {
        Recording found = RECORDS.getIfPresent(record.headers());
        // Kafka calls no deserializer for a null key or value.
        Recording recording = found == null ? new Recording(record.headers()) : found;
        if ((record.key() != null && recording.key == null) || (record.value() != null && recording.value == null)) {
            throw new IllegalStateException("A record of " + record.topic() + " cannot be checked: an interceptor"
                    + " replaced it, or its consumer was not made with the factory's deserializers");
        }
        return recording;
    }

    Arrival arrival(ConsumerRecord<?, ?> record) {
        return new Arrival(
                new RecordBytes(record.topic(), key, value),
                new RecordHeaders(original),
                new Arrival.Position(record.topic(), record.partition(), record.offset()),
                Optional.ofNullable(unreadable));
    }

    /** For a genuine record: fails as the container does behind an ErrorHandlingDeserializer. */
    void revealFailure(ConsumerRecord<?, ?> record) {
        withheld.forEach(record.headers()::add);
        withheld.clear();
        RuntimeException failure = unreadable;
        if (failure == null && record.value() == null) {
            failure = SerializationUtils.getExceptionFromHeader(record, VALUE_FAILURE, LOG);
        }
        if (failure == null && record.key() == null) {
            failure = SerializationUtils.getExceptionFromHeader(record, KEY_FAILURE, LOG);
        }
        if (failure != null) {
            throw failure;
        }
    }
}
