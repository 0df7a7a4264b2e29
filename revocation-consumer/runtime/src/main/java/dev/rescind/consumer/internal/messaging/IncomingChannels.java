package dev.rescind.consumer.internal.messaging;

import dev.rescind.consumer.shared.metrics.Metrics;
import dev.rescind.core.shared.channel.DeniedTopic;
import dev.rescind.core.shared.channel.Unacknowledged;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.proof.RecordCheck;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.PublisherDecorator;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.reactive.messaging.Message;

/** Puts the check between each secured channel's connector and its handler. */
@Singleton
@Unremovable
final class IncomingChannels implements PublisherDecorator {
    private final Channels channels;
    private final ChannelShapes shapes;
    private final ChannelClients clients;
    private final RecordCheck check;
    private final MessageScope scopes;
    private final MeterRegistry registry;
    private final Map<String, IncomingChannel> open = new ConcurrentHashMap<>();

    IncomingChannels(
            Channels channels,
            ChannelShapes shapes,
            ChannelClients clients,
            Engine engine,
            MessageScope scopes,
            Metrics metrics) {
        this.channels = channels;
        this.shapes = shapes;
        this.clients = clients;
        this.check = engine.records();
        this.scopes = scopes;
        this.registry = metrics.registry();
    }

    @Override
    public Multi<? extends Message<?>> decorate(
            Multi<? extends Message<?>> messages, List<String> names, boolean isConnector) {
        if (!isConnector || !channels.secures(Channels.base(names.get(0)))) {
            return messages;
        }
        IncomingChannel channel = open.computeIfAbsent(Channels.base(names.get(0)), this::open);
        // One at a time and only on demand, so that no message waits in a buffer after its check.
        return messages.onItem()
                .transformToUniAndConcatenate(message -> Uni.createFrom().completionStage(channel.admit(message)))
                .filter(Optional::isPresent)
                .map(Optional::get);
    }

    private IncomingChannel open(String name) {
        Unacknowledged unacknowledged = new Unacknowledged(channels.of(name).stallLimit());
        Unacknowledged.gauges()
                .forEach((gauge, value) -> registry.gauge(gauge, Tags.of("channel", name), unacknowledged, value));
        DeniedTopic denied = new DeniedTopic(
                name,
                clients.consumer(name),
                denial -> registry.counter(DeniedTopic.METRIC, "channel", name, "reason", denial.code())::increment);
        return new IncomingChannel(
                check, channels.of(name).tolerated(), shapes.guard(name), scopes, denied, unacknowledged);
    }

    /** Last, and so after the buffer of a paused channel. */
    @Override
    public int getPriority() {
        return Integer.MAX_VALUE;
    }

    /** The record that has waited longest, for each channel in which one has waited too long. */
    Map<String, Unacknowledged.Waiting> stalls() {
        Map<String, Unacknowledged.Waiting> stalls = new TreeMap<>();
        open.forEach((name, channel) -> channel.stall().ifPresent(record -> stalls.put(name, record)));
        return stalls;
    }

    void stop(@Observes ShutdownEvent event) {
        open.values().forEach(IncomingChannel::close);
    }
}
