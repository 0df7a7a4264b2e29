package dev.rescind.consumer.internal.messaging;

import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;

/** Makes the application's own serializer or deserializer, as Kafka would have. */
final class ApplicationSerdes {
    private ApplicationSerdes() {}

    @SuppressWarnings("unchecked") // The application's class decides the type, as it does without Rescind.
    static <T> T create(Map<String, ?> settings, String name, Class<? super T> type) {
        try {
            return (T) Utils.newInstance(String.valueOf(settings.get(ChannelClients.WRAPPED + name)), type);
        } catch (ClassNotFoundException e) {
            throw new KafkaException("The class of " + name + " was not found", e);
        }
    }
}
