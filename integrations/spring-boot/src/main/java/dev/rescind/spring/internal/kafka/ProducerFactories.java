package dev.rescind.spring.internal.kafka;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.core.RoutingKafkaTemplate;

/** Puts a {@link SigningSerializer} into each producer factory that is a bean, or that a template bean holds. */
final class ProducerFactories implements BeanPostProcessor {
    private final ProtectedTopics topics;
    private final RecordSigner signer;
    private final @Nullable ClassLoader loader;

    ProducerFactories(ProtectedTopics topics, RecordSigner signer, @Nullable ClassLoader loader) {
        this.topics = topics;
        this.signer = signer;
        this.loader = loader;
    }

    /** Early, since another bean may send while it is made. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (topics.names().isEmpty()) {
            return bean;
        }
        if (bean instanceof ProducerFactory<?, ?> factory) {
            sign(factory, name);
        } else if (bean instanceof RoutingKafkaTemplate template) {
            topics.names().forEach(topic -> routed(template, topic).ifPresent(factory -> sign(factory, name)));
        } else if (bean instanceof KafkaTemplate<?, ?> template) {
            sign(template.getProducerFactory(), name);
        }
        return bean;
    }

    /** Once more at the start, since the application may have set a serializer in the meantime. */
    void signAll(ListableBeanFactory beans) {
        Stream.of(ProducerFactory.class, KafkaTemplate.class)
                .forEach(type -> beans.getBeansOfType(type, false, true)
                        .forEach((name, bean) -> postProcessBeforeInitialization(bean, name)));
    }

    private static Optional<ProducerFactory<?, ?>> routed(RoutingKafkaTemplate template, String topic) {
        try {
            return Optional.of(template.getProducerFactory(topic));
        } catch (IllegalStateException noRoute) {
            return Optional.empty();
        }
    }

    private <K, V> void sign(ProducerFactory<K, V> any, String bean) {
        if (!(any instanceof DefaultKafkaProducerFactory<K, V> factory)) {
            throw new IllegalStateException("Rescind cannot sign what the bean " + bean + " sends to " + topics.names()
                    + ": its " + any.getClass().getName() + " is not a DefaultKafkaProducerFactory");
        }
        Supplier<Serializer<K>> keys = factory.getKeySerializerSupplier();
        Supplier<Serializer<V>> values = factory.getValueSerializerSupplier();
        if (!(keys instanceof Signing)) {
            factory.setKeySerializerSupplier(new Signing<>(factory, keys, true));
        }
        if (!(values instanceof Signing)) {
            factory.setValueSerializerSupplier(new Signing<>(factory, values, false));
        }
        if (!(keys instanceof Signing && values instanceof Signing)) {
            // A producer that it has already made would go on with the old serializers.
            factory.reset();
        }
    }

    private final class Signing<T> implements Supplier<Serializer<T>> {
        private final DefaultKafkaProducerFactory<?, ?> factory;
        private final @Nullable Supplier<Serializer<T>> supplier;
        private final boolean isKey;

        Signing(DefaultKafkaProducerFactory<?, ?> factory, @Nullable Supplier<Serializer<T>> supplier, boolean isKey) {
            this.factory = factory;
            this.supplier = supplier;
            this.isKey = isKey;
        }

        @Override
        public Serializer<T> get() {
            Serializer<T> own = supplier == null ? null : supplier.get();
            Serializer<T> signing = new SigningSerializer<>(signer, isKey, own, loader);
            // Kafka would have configured a serializer that it made itself, even where the factory configures none.
            if (own == null && !factory.isConfigureSerializers()) {
                signing.configure(factory.getConfigurationProperties(), isKey);
            }
            return signing;
        }
    }
}
