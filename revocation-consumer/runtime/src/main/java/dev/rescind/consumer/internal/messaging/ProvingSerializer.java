package dev.rescind.consumer.internal.messaging;

import dev.rescind.core.shared.proof.PendingProof;
import dev.rescind.core.shared.proof.ProofFormat;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Runs the application's serializer and signs what it wrote. Public because Kafka makes it by name. */
public final class ProvingSerializer implements Serializer<Object> {
    private @Nullable Serializer<Object> own;
    private boolean isKey;

    @Override
    public void configure(Map<String, ?> settings, boolean isKey) {
        Serializer<Object> created =
                ApplicationSerdes.create(settings, isKey ? "key.serializer" : "value.serializer", Serializer.class);
        created.configure(settings, isKey);
        this.own = created;
        this.isKey = isKey;
    }

    @Override
    public byte[] serialize(String topic, Object data) {
        throw new SerializationException("A proof needs the record's headers");
    }

    @Override
    public byte @Nullable [] serialize(String topic, Headers headers, Object data) {
        if (!(headers.lastHeader(ProofFormat.PROOF_HEADER) instanceof PendingProof proof)) {
            throw new SerializationException(
                    "The record has no user context; send it through the channel, and leave its headers in place");
        }
        byte[] bytes = Objects.requireNonNull(own).serialize(topic, headers, data);
        if (isKey) {
            proof.coverKey(bytes);
        } else {
            proof.coverValue(topic, bytes);
        }
        return bytes;
    }

    @Override
    public void close() {
        if (own != null) {
            own.close();
        }
    }
}
