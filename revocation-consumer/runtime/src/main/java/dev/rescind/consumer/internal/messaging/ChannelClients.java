package dev.rescind.consumer.internal.messaging;

import io.quarkus.arc.Unremovable;
import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.config.Config;

/** Wraps a secured channel's serializers, since a proof covers bytes that only they see. */
@Singleton
@Unremovable
final class ChannelClients implements ClientCustomizer<Map<String, Object>> {
    /** Followed by the name of the setting that held the application's own class. */
    static final String WRAPPED = "rescind.wrapped.";

    private final Channels channels;
    private final Map<String, Map<String, Object>> consumers = new ConcurrentHashMap<>();

    ChannelClients(Channels channels) {
        this.channels = channels;
    }

    @Override
    public Map<String, Object> customize(String name, Config channelConfig, Map<String, Object> settings) {
        String channel = Channels.base(name);
        if (!channels.secures(channel)) {
            return settings;
        }
        if (channels.attribute("incoming", channel, "connector").isEmpty()) {
            wrap(settings, "serializer", ProvingSerializer.class);
            // The connector's default of 1 would lose messages that the user was told are accepted.
            settings.put("acks", channels.attribute("outgoing", channel, "acks").orElse("all"));
        } else if (settings.containsKey("value.serializer")) {
            unwrapDeadLetters(settings, consumer(channel));
        } else {
            consumers.put(channel, new HashMap<>(settings));
            wrap(settings, "deserializer", RecordingDeserializer.class);
            settings.merge(
                    "interceptor.classes",
                    ConnectorHeaders.class.getName(),
                    (own, ours) -> own.toString().isBlank() ? ours : own + "," + ours);
        }
        return settings;
    }

    /** The channel may read from another cluster than the one with the revocation log. */
    Map<String, Object> consumer(String channel) {
        Map<String, Object> settings = consumers.get(channel);
        if (settings == null) {
            throw Channels.setting(channel)
                    .wrong("cannot secure this channel: its Kafka consumer was not made by the connector");
        }
        return settings;
    }

    private static void wrap(Map<String, Object> settings, String role, Class<?> wrapper) {
        for (String name : List.of("key." + role, "value." + role)) {
            Object own = settings.get(name);
            if (own != null) {
                settings.put(WRAPPED + name, own);
                settings.put(name, wrapper.getName());
            }
        }
    }

    /** The dead-letter strategy guesses its serializers from the names of the consumer's deserializers. */
    private static void unwrapDeadLetters(Map<String, Object> settings, Map<String, Object> consumer) {
        String guessed = RecordingDeserializer.class.getName().replace("Deserializer", "Serializer");
        for (String part : List.of("key", "value")) {
            settings.replace(
                    part + ".serializer",
                    guessed,
                    String.valueOf(consumer.get(part + ".deserializer")).replace("Deserializer", "Serializer"));
        }
    }
}
