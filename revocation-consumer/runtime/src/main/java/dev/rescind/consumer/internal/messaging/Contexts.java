package dev.rescind.consumer.internal.messaging;

import dev.rescind.consumer.internal.identity.CurrentToken;
import dev.rescind.core.shared.channel.SenderContexts;
import dev.rescind.core.shared.exchange.Exchanges;
import dev.rescind.core.shared.proof.Prover;
import dev.rescind.core.shared.token.VerifiedToken;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;

/** Works out whom an outgoing message is from, and gets the context for it. */
@Singleton
final class Contexts {

    /** Metadata: who called the emitter, or nobody. */
    private record Sender(CompletableFuture<Optional<VerifiedToken>> token) {}

    /** Metadata: an exchange begun at the send call, so that those of many callers overlap. */
    private record Begun(String topic, CompletableFuture<String> context) {}

    private final Channels channels;
    private final ChannelShapes shapes;
    private final CurrentToken current;
    private final Instance<Exchanges> exchanges;
    private final SenderContexts senders;

    Contexts(Channels channels, ChannelShapes shapes, CurrentToken current, Instance<Exchanges> exchanges) {
        this.channels = channels;
        this.shapes = shapes;
        this.current = current;
        this.exchanges = exchanges;
        this.senders = new SenderContexts(exchanges::get);
    }

    Prover prover() {
        return senders.prover();
    }

    /** Stops the start if the client settings are missing. */
    void requireClient() {
        exchanges.get();
    }

    /** Called on the sender's thread, the only place where the user is known. */
    <T> Message<T> capture(String channel, Message<T> message) {
        if (channels.names().isEmpty()) {
            return message;
        }
        Optional<VerifiedToken> carried = carried(message);
        Sender sender = new Sender(current.capture().thenApply(token -> token.or(() -> carried)));
        if (!channels.secures(channel)) {
            return message.addMetadata(sender);
        }
        String topic = topic(channel, message);
        return message.addMetadata(
                new Begun(topic, sender.token().thenCompose(token -> exchange(channel, token, topic))));
    }

    String topic(String channel, Message<?> message) {
        if (message.getPayload() instanceof ProducerRecord<?, ?> record) {
            return record.topic();
        }
        return message.getMetadata(OutgoingKafkaRecordMetadata.class)
                .map(metadata -> metadata.getTopic())
                .or(() -> channels.attribute("outgoing", channel, "topic"))
                .orElse(channel);
    }

    CompletableFuture<String> context(String channel, String topic, Message<?> message) {
        Optional<Begun> begun =
                message.getMetadata(Begun.class).filter(it -> it.topic().equals(topic));
        if (begun.isPresent()) {
            return begun.get().context();
        }
        Optional<Sender> sender = message.getMetadata(Sender.class);
        if (sender.isPresent()) {
            return sender.get().token().thenCompose(token -> exchange(channel, token, topic));
        }
        Optional<VerifiedToken> carried = carried(message);
        if (carried.isPresent()) {
            return exchange(channel, carried, topic);
        }
        // A message that lost its user on the way must not gain the service's rights.
        return shapes.isGenerated(channel)
                ? Exchanges.patiently(() -> exchange(channel, Optional.empty(), topic))
                : CompletableFuture.failedFuture(new IllegalStateException("A message on " + channel
                        + " has no sender; return a payload, or derive the message with withPayload"));
    }

    private static Optional<VerifiedToken> carried(Message<?> message) {
        return message.getMetadata(HandledMessage.class)
                .map(handled -> handled.proven().context().token());
    }

    private CompletableFuture<String> exchange(String channel, Optional<VerifiedToken> token, String topic) {
        return senders.context(channels.of(channel), token, topic);
    }
}
