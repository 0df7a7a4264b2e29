package dev.rescind.auth.journal;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/** What one client may claim of the feed, so that it cannot hold up {@code enforced} for long. */
@Singleton
public final class FeedLimits {
    private final long leaseMillis;
    private final int instances;

    @Inject
    FeedLimits(AuthSettings settings) {
        this(settings.limits().feedLease(), settings.limits().feedInstancesPerClient());
    }

    FeedLimits(Duration lease, int instancesPerClient) {
        leaseMillis = new Setting("rescind.limits.feed-lease")
                .between(lease, Duration.ofSeconds(1), Duration.ofMinutes(30))
                .toMillis();
        instances = new Setting("rescind.limits.feed-instances-per-client").between(instancesPerClient, 1, 10_000);
    }

    long leaseMillis() {
        return leaseMillis;
    }

    int instances() {
        return instances;
    }

    ApiException tooManyInstances() {
        return new ApiException(new Problem(
                        429,
                        "too_many_instances",
                        "The client has " + instances
                                + " instances with a lease; see rescind.limits.feed-instances-per-client.")
                .with("Retry-After", "1"));
    }
}
