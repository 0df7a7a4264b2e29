package dev.rescind.consumer.internal.messaging;

import dev.rescind.core.shared.proof.ProofFormat;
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
        Object read = null;
        RuntimeException failure = null;
        try {
            // A record without a proof is denied whatever it holds, so the application's parser is spared it.
            read = headers.lastHeader(ProofFormat.PROOF_HEADER) == null
                    ? null
                    : Objects.requireNonNull(own).deserialize(topic, headers, data);
        } catch (RuntimeException e) {
            failure = e;
        } catch (StackOverflowError e) {
            failure = new SerializationException("The record is nested too deeply");
        }
        headers.add(new RawBytesHeader(isKey, data, failure));
        return read;
    }

    @Override
    public void close() {
        if (own != null) {
            own.close();
        }
    }
}
