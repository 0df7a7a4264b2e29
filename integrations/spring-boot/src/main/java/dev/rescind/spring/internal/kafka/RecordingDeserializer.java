package dev.rescind.spring.internal.kafka;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.support.serializer.ErrorHandlingDeserializer;

/**
 * Runs the application's deserializer and, on a protected topic, keeps the bytes that the proof covers. It has this
 * superclass since only then does a container look for the failures of an ErrorHandlingDeserializer inside it.
 */
final class RecordingDeserializer extends ErrorHandlingDeserializer<Object> {
    private final ProtectedTopics topics;
    private final boolean isKey;
    private final boolean configuresOwn;
    private final @Nullable ClassLoader loader;
    private @Nullable Deserializer<Object> own;

    private RecordingDeserializer(Source from) {
        topics = from.topics();
        isKey = from.isKey();
        configuresOwn = from.configuresOwn();
        loader = from.loader();
        own = from.own() == null ? null : from.own().get();
    }

    private record Source(
            ProtectedTopics topics,
            boolean isKey,
            boolean configuresOwn,
            @Nullable Supplier<Deserializer<Object>> own,
            @Nullable ClassLoader loader)
            implements Supplier<Deserializer<Object>> {
        @Override
        public Deserializer<Object> get() {
            return new RecordingDeserializer(this);
        }
    }

    /** The factory has no getters for these fields, and one deserializer from it might not be safe for many threads. */
    @SuppressWarnings("unchecked") // Keys and values pass through untouched.
    static void install(DefaultKafkaConsumerFactory<?, ?> any, ProtectedTopics topics, @Nullable ClassLoader loader) {
        var factory = (DefaultKafkaConsumerFactory<Object, Object>) any;
        var fields = new DirectFieldAccessor(factory);
        var keys = (Supplier<Deserializer<Object>>) fields.getPropertyValue("keyDeserializerSupplier");
        var values = (Supplier<Deserializer<Object>>) fields.getPropertyValue("valueDeserializerSupplier");
        boolean configures = Boolean.TRUE.equals(fields.getPropertyValue("configureDeserializers"));
        if (!(keys instanceof Source)) {
            factory.setKeyDeserializerSupplier(new Source(topics, true, configures, keys, loader));
        }
        if (!(values instanceof Source)) {
            factory.setValueDeserializerSupplier(new Source(topics, false, configures, values, loader));
        }
        factory.setConfigureDeserializers(true);
    }

    @Override
    public void configure(Map<String, ?> settings, boolean forKey) {
        if (own == null) {
            own = ConfiguredClass.instantiate(
                    settings, isKey ? "key.deserializer" : "value.deserializer", Deserializer.class, loader);
            own.configure(settings, forKey);
        } else if (configuresOwn) {
            own.configure(settings, forKey);
        }
    }

    @Override
    public @Nullable Object deserialize(String topic, byte[] data) {
        return own().deserialize(topic, data);
    }

    @Override
    public @Nullable Object deserialize(String topic, Headers headers, @Nullable ByteBuffer data) {
        return topics.find(topic).isEmpty()
                ? own().deserialize(topic, headers, data)
                : deserialize(topic, headers, Utils.toNullableArray(data));
    }

    @Override
    public @Nullable Object deserialize(String topic, Headers headers, byte @Nullable [] data) {
        return data == null || topics.find(topic).isEmpty()
                ? own().deserialize(topic, headers, data)
                : Recording.read(headers, isKey, data, () -> own().deserialize(topic, headers, data));
    }

    @Override
    public void close() {
        if (own != null) {
            own.close();
        }
    }

    private Deserializer<Object> own() {
        return Objects.requireNonNull(own);
    }
}
