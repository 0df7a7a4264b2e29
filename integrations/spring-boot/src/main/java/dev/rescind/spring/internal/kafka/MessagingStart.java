package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.channel.Channel;
import dev.rescind.core.shared.exchange.Exchanges;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.SmartLifecycle;

/** Secures the producers and listeners before any container starts, and names what stays open. */
final class MessagingStart implements SmartLifecycle {
    private static final Log LOG = LogFactory.getLog(MessagingStart.class);

    private final ProtectedTopics topics;
    private final ProducerFactories producers;
    private final ListenerContainers listeners;
    private final ListableBeanFactory beans;
    private final boolean maySend;
    private volatile boolean started;

    MessagingStart(
            ProtectedTopics topics,
            ProducerFactories producers,
            ListenerContainers listeners,
            ListableBeanFactory beans,
            boolean maySend) {
        this.topics = topics;
        this.producers = producers;
        this.listeners = listeners;
        this.beans = beans;
        this.maySend = maySend;
    }

    @Override
    public void start() {
        started = true;
        if (topics.names().isEmpty()) {
            return;
        }
        producers.signAll(beans);
        Set<String> read = listeners.guardAll(beans);
        if (maySend) {
            // Stops the start if the key is missing.
            beans.getBean(Exchanges.class);
        }
        for (String topic : topics.names()) {
            if (maySend) {
                topics.find(topic).flatMap(Channel::senderWarning).ifPresent(LOG::warn);
            } else if (!read.contains(topic)) {
                throw ProtectedTopics.wrong(
                        topic, "names a topic that no listener reads, and sending to it needs rescind.client.id");
            }
        }
        // A misspelt name cannot be told from that of a topic which is only sent to.
        read.removeAll(topics.names());
        if (!read.isEmpty()) {
            LOG.warn("Listeners run the records of " + read + " unchecked and with no user; only " + topics.names()
                    + " are protected");
        }
    }

    @Override
    public void stop() {}

    @Override
    public boolean isRunning() {
        return started;
    }

    @Override
    public int getPhase() {
        return Integer.MIN_VALUE;
    }
}
