package dev.rescind.spring.internal.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the application's serializer and signs what it wrote. Kafka calls it on the thread of the send, key first, and
 * after every interceptor, so it sees the user and the record's final topic. What it throws fails the send.
 */
final class SigningSerializer<T> implements Serializer<T> {
    private final RecordSigner signer;
    private final boolean isKey;
    private final @Nullable ClassLoader loader;
    private @Nullable Serializer<T> own;
    private Duration maxBlock = Duration.ofMinutes(1);

    /** {@code own} is null if the producer's settings name its class. */
    SigningSerializer(RecordSigner signer, boolean isKey, @Nullable Serializer<T> own, @Nullable ClassLoader loader) {
        this.signer = signer;
        this.isKey = isKey;
        this.own = own;
        this.loader = loader;
    }

    @Override
    public void configure(Map<String, ?> settings, boolean forKey) {
        if (own == null) {
            own = ConfiguredClass.instantiate(
                    settings, isKey ? "key.serializer" : "value.serializer", Serializer.class, loader);
        }
        own.configure(settings, forKey);
        Object millis = settings.get(ProducerConfig.MAX_BLOCK_MS_CONFIG);
        if (millis != null) {
            maxBlock = Duration.ofMillis(Long.parseLong(millis.toString().strip()));
        }
    }

    /** Not Kafka's way in, which always has headers, but that of an application that borrows the serializer. */
    @Override
    public byte @Nullable [] serialize(String topic, @Nullable T data) {
        return Objects.requireNonNull(own).serialize(topic, data);
    }

    @Override
    public byte @Nullable [] serialize(String topic, Headers headers, @Nullable T data) {
        byte[] bytes = Objects.requireNonNull(own).serialize(topic, headers, data);
        if (isKey) {
            signer.begin(topic, headers, bytes, maxBlock);
        } else {
            signer.finish(topic, headers, bytes);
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
