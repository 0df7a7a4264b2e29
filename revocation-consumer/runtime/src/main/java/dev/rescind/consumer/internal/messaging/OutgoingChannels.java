package dev.rescind.consumer.internal.messaging;

import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.proof.PendingProof;
import dev.rescind.core.shared.token.RefusedException;
import io.quarkus.arc.Unremovable;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.SubscriberDecorator;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Gives each message of a secured channel its context, in order. One that cannot have one is failed, and never sent bare. */
@Singleton
@Unremovable
final class OutgoingChannels implements SubscriberDecorator {
    private static final Logger LOG = Logger.getLogger(OutgoingChannels.class);

    private final Channels channels;
    private final Contexts contexts;

    OutgoingChannels(Channels channels, Contexts contexts) {
        this.channels = channels;
        this.contexts = contexts;
    }

    @Override
    public Multi<? extends Message<?>> decorate(
            Multi<? extends Message<?>> messages, List<String> names, boolean isConnector) {
        if (!isConnector || !channels.secures(names.get(0))) {
            return messages;
        }
        contexts.requireClient();
        return messages.onItem()
                .transformToUniAndConcatenate(
                        message -> Uni.createFrom().completionStage(prepare(names.get(0), message)))
                .filter(Optional::isPresent)
                .map(Optional::get);
    }

    /** After the application's interceptors, which may still change the topic. */
    @Override
    public int getPriority() {
        return Integer.MAX_VALUE;
    }

    @SuppressWarnings(
            "FutureReturnValueIgnored") // The sender hears of the failure; the next message does not wait for that.
    private CompletableFuture<Optional<Message<?>>> prepare(String channel, Message<?> message) {
        String topic = contexts.topic(channel, message);
        return contexts.context(channel, topic, message)
                .thenApply(context -> Optional.<Message<?>>of(withContext(message, topic, context)))
                .exceptionally(failure -> {
                    Throwable cause = RefusedException.unwrap(failure);
                    // A message that was built anew has nobody behind its nack.
                    if (!(cause instanceof RefusedException)) {
                        LOG.errorf("A message was not sent to %s: %s", topic, Threads.cause(cause));
                    }
                    message.nack(cause);
                    return Optional.empty();
                });
    }

    private Message<?> withContext(Message<?> message, String topic, String context) {
        if (message.getPayload() instanceof ProducerRecord<?, ?> record) {
            return message.withPayload(new ProducerRecord<>(
                    topic,
                    record.partition(),
                    record.timestamp(),
                    record.key(),
                    record.value(),
                    headers(record.headers(), topic, context)));
        }
        OutgoingKafkaRecordMetadata<?> own =
                message.getMetadata(OutgoingKafkaRecordMetadata.class).orElse(null);
        var metadata = OutgoingKafkaRecordMetadata.builder()
                .withTopic(topic)
                .withHeaders(headers(own == null ? null : own.getHeaders(), topic, context));
        if (own == null) {
            return message.addMetadata(metadata.build());
        }
        // It may be of a subclass, which adding would leave in place.
        return message.withMetadata(message.getMetadata()
                .without(own.getClass())
                .with(metadata.withKey(own.getKey())
                        .withPartition(own.getPartition())
                        .withTimestamp(own.getTimestamp())
                        .build()));
    }

    private RecordHeaders headers(@Nullable Headers own, String topic, String context) {
        RecordHeaders headers = own == null ? new RecordHeaders() : new RecordHeaders(own.toArray());
        PendingProof.attach(headers, contexts.prover(), context, topic);
        return headers;
    }
}
