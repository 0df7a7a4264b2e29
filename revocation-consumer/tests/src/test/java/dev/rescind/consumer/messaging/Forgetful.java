package dev.rescind.consumer.messaging;

import static org.awaitility.Awaitility.await;

import io.quarkus.arc.properties.IfBuildProperty;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.fault.KafkaFailureHandler;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;

/** A handler that leaves the acknowledgement to the test, and a failure strategy that waits for the test. */
@Singleton
@IfBuildProperty(name = Shop.SWITCH, stringValue = "true")
public class Forgetful {
    /** As the reason of a nack, it decides when and how the failure strategy ends. */
    static final class Failure extends RuntimeException {
        final transient CompletableFuture<Void> outcome = new CompletableFuture<>();
    }

    private final Map<String, Message<String>> kept = new ConcurrentHashMap<>();

    @Incoming("forgetful")
    public CompletionStage<Void> keep(Message<String> message) {
        kept.put(message.getPayload(), message);
        return CompletableFuture.completedFuture(null);
    }

    Message<String> awaitOne(String payload) {
        return await().atMost(ShopFixture.LIMIT).until(() -> kept.get(payload), Objects::nonNull);
    }

    @Produces
    @Singleton
    @Identifier("awaited")
    static KafkaFailureHandler.Factory strategy() {
        return (settings, vertx, consumer, report) -> new KafkaFailureHandler() {
            @Override
            public <K, V> Uni<Void> handle(IncomingKafkaRecord<K, V> record, Throwable reason, Metadata metadata) {
                return Uni.createFrom().completionStage(((Failure) reason).outcome.thenCompose(done -> record.ack()));
            }
        };
    }
}
