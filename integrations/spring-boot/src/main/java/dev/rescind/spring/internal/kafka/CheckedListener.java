package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.channel.Arrival;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.AcknowledgingConsumerAwareMessageListener;
import org.springframework.kafka.listener.ListenerType;
import org.springframework.kafka.listener.ListenerUtils;
import org.springframework.kafka.listener.MessageListener;
import org.springframework.kafka.support.Acknowledgment;

/**
 * Stands between a container and the application's listener. It never throws a refusal, since an error handler would
 * drop the record after its last try. It puts the record back, on which the container seeks and pauses.
 */
final class CheckedListener extends SeekForwarder implements AcknowledgingConsumerAwareMessageListener<Object, Object> {
    /** The container stretches it to its poll timeout. */
    private static final Duration PAUSE = Duration.ofMillis(100);

    private final MessageListener<Object, Object> own;
    private final ListenerType type;
    private final Map<String, IncomingChannel> channels;
    private final Users users;
    private final Acknowledgments acknowledgments;
    private final Optional<UndoableTransactions<?, ?>> transactions;

    CheckedListener(
            MessageListener<Object, Object> own,
            Map<String, IncomingChannel> channels,
            Users users,
            Acknowledgments acknowledgments,
            Optional<UndoableTransactions<?, ?>> transactions) {
        super(own);
        this.own = own;
        this.type = ListenerUtils.determineListenerType(own);
        this.channels = channels;
        this.users = users;
        this.acknowledgments = acknowledgments;
        this.transactions = transactions;
    }

    @Override
    public void onMessage(
            ConsumerRecord<Object, Object> record, @Nullable Acknowledgment given, @Nullable Consumer<?, ?> consumer) {
        Acknowledgment acknowledgment = Objects.requireNonNull(given, "The ack mode was changed after the start");
        IncomingChannel channel = Objects.requireNonNull(channels.get(record.topic()), "The topic was changed");
        Recording recording = Recording.of(record);
        Arrival arrival = recording.arrival(record);
        boolean earlierOneOpen = acknowledgments.isEarlierOneOpen(record);
        AtomicBoolean ran = new AtomicBoolean();
        IncomingChannel.Outcome outcome = channel.handle(arrival, proven -> {
            recording.revealFailure(record);
            ran.set(true);
            Acknowledgment forListener = acknowledgments.forListener(record, acknowledgment);
            users.runAs(proven, () -> ListenerCall.run(() -> call(record, forListener, consumer)));
        });
        if (outcome == IncomingChannel.Outcome.HANDLED) {
            acknowledgments.handled(acknowledgment);
        } else if (ran.get() && transactions.isPresent()) {
            // The offset would be rolled back with the listener's work, so it waits for the record to come again.
            transactions.get().undo();
            acknowledgment.nack(Duration.ZERO);
        } else if (outcome == IncomingChannel.Outcome.DENIED) {
            acknowledgments.denied(record, acknowledgment, earlierOneOpen);
            channel.forget(arrival);
        } else {
            acknowledgment.nack(PAUSE);
        }
    }

    private void call(
            ConsumerRecord<Object, Object> record,
            @Nullable Acknowledgment acknowledgment,
            @Nullable Consumer<?, ?> consumer) {
        switch (type) {
            case ACKNOWLEDGING_CONSUMER_AWARE -> own.onMessage(record, acknowledgment, consumer);
            case ACKNOWLEDGING -> own.onMessage(record, acknowledgment);
            case CONSUMER_AWARE -> own.onMessage(record, consumer);
            case SIMPLE -> own.onMessage(record);
        }
    }
}
