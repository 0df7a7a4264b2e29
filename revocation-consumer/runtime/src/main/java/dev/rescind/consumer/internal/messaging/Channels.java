package dev.rescind.consumer.internal.messaging;

import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.view.Standing;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;

/** The channels that carry user context. */
@Singleton
final class Channels {
    private final Map<String, ConsumerSettings.ChannelSettings> secured = new HashMap<>();
    private final Config config;

    Channels(ConsumerSettings settings, Config config) {
        this.config = config;
        settings.channels().forEach((name, channel) -> {
            if (!channel.userContext() && channel.runAfterLogout()) {
                throw setting(name).wrong("must be true where run-after-logout is");
            }
            if (channel.userContext()) {
                secured.put(name, channel);
            }
        });
    }

    static Setting setting(String channel) {
        return new Setting("rescind.channels." + channel + ".user-context");
    }

    /** The copies of a channel with {@code concurrency} are named {@code channel$1} and so on. */
    static String base(String channel) {
        return channel.replaceFirst("\\$\\d+$", "");
    }

    Set<String> names() {
        return secured.keySet();
    }

    boolean secures(String channel) {
        return secured.containsKey(channel);
    }

    Standing tolerated(String channel) {
        return Objects.requireNonNull(secured.get(channel)).runAfterLogout()
                ? Standing.ENDED_VOLUNTARILY
                : Standing.LIVE;
    }

    Duration stallLimit(String channel) {
        return Objects.requireNonNull(secured.get(channel)).stallLimit();
    }

    /** As the connector reads it: from the channel, or else from the connector's own settings. */
    Optional<String> attribute(String direction, String channel, String name) {
        return Stream.of(direction + "." + channel, direction + ".\"" + channel + "\"", "connector.smallrye-kafka")
                .flatMap(
                        prefix -> config.getOptionalValue("mp.messaging." + prefix + "." + name, String.class).stream())
                .map(String::strip)
                .findFirst();
    }
}
