package dev.rescind.spring.internal.kafka;

import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** Makes the serializer or deserializer that a client's settings name, as Kafka would have. */
final class ConfiguredClass {
    private ConfiguredClass() {}

    @SuppressWarnings("unchecked") // The application's class decides the type, as it does without Rescind.
    static <T> T instantiate(
            Map<String, ?> settings, String name, Class<? super T> kind, @Nullable ClassLoader loader) {
        Object named = settings.get(name);
        if (named == null) {
            throw new ConfigException(name, null, "must be set");
        }
        Class<?> type = named instanceof Class<?> given
                ? given
                : ClassUtils.resolveClassName(named.toString().strip(), loader);
        return (T) BeanUtils.instantiateClass(type, kind);
    }
}
