package dev.rescind.consumer.internal.messaging;

import dev.rescind.core.shared.channel.Unacknowledged;
import io.smallrye.health.api.Wellness;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;

/**
 * Down while a channel's commits are stalled. It belongs to neither probe: liveness would kill a handler that is only
 * slow and meet the same record again, and readiness would take working HTTP routes out of service.
 */
@Wellness
@Singleton
final class CommitHealth implements HealthCheck {
    private final IncomingChannels channels;

    CommitHealth(IncomingChannels channels) {
        this.channels = channels;
    }

    @Override
    public HealthCheckResponse call() {
        Map<String, Unacknowledged.Waiting> stalls = channels.stalls();
        var response = HealthCheckResponse.named("rescind-commits").status(stalls.isEmpty());
        stalls.forEach((channel, record) -> record.details(channel).forEach((name, value) -> {
            if (value instanceof Long number) {
                response.withData(name, number);
            } else {
                response.withData(name, value.toString());
            }
        }));
        return response.build();
    }
}
