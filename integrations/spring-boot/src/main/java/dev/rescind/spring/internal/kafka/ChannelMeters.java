package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.channel.DeniedTopic;
import dev.rescind.core.shared.channel.Unacknowledged;
import dev.rescind.core.shared.proof.Denial;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;

/** Where a channel's counts go. An application need not have Micrometer. */
interface ChannelMeters {
    ChannelMeters NONE = new ChannelMeters() {};

    default Runnable denials(String channel, Denial denial) {
        return () -> {};
    }

    default void watch(String channel, Unacknowledged records) {}

    record In(MeterRegistry registry) implements ChannelMeters {
        @Override
        public Runnable denials(String channel, Denial denial) {
            return registry.counter(DeniedTopic.METRIC, "channel", channel, "reason", denial.code())::increment;
        }

        @Override
        public void watch(String channel, Unacknowledged records) {
            Unacknowledged.gauges()
                    .forEach((name, value) -> registry.gauge(name, Tags.of("channel", channel), records, value));
        }
    }
}
