package dev.rescind.consumer.internal.messaging;

import dev.rescind.core.shared.channel.Reading;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Runs the application's deserializer and keeps the bytes. It never throws, so that a forged record cannot stop the channel. */
public final class RecordingDeserializer implements Deserializer<Object> {
    private @Nullable Deserializer<Object> own;
    private boolean isKey;

    @Override
    public void configure(Map<String, ?> settings, boolean isKey) {
        Deserializer<Object> created = ApplicationSerdes.create(
                settings, isKey ? "key.deserializer" : "value.deserializer", Deserializer.class);
        created.configure(settings, isKey);
        this.own = created;
        this.isKey = isKey;
    }

    @Override
    public Object deserialize(String topic, byte[] data) {
        throw new SerializationException("A proof needs the record's headers");
    }

    @Override
    public @Nullable Object deserialize(String topic, Headers headers, byte @Nullable [] data) {
        if (data == null) {
            return null;
        }
        Reading reading = Reading.of(headers, () -> Objects.requireNonNull(own).deserialize(topic, headers, data));
        headers.add(new RawBytesHeader(isKey, data, reading.failure()));
        return reading.result();
    }

    @Override
    public void close() {
        if (own != null) {
            own.close();
        }
    }
}
