package dev.rescind.consumer.shared.settings;

import dev.rescind.core.shared.settings.Defaults;
import dev.rescind.core.shared.settings.GivenFeed;
import dev.rescind.core.shared.settings.GivenSettings;
import dev.rescind.core.shared.settings.ServiceSettings;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.config.Config;

/** The settings that need parsing, in their one clean form. Building this checks all the others too. */
@Singleton
public final class CheckedSettings extends ServiceSettings {
    private final boolean unannotatedRoutesClosed;

    CheckedSettings(ConsumerSettings settings, Config config) {
        super(given(settings, config), Setting::new);
        if (usesKafka() && !KafkaSettings.hasOwnCluster(config)) {
            // Quarkus would fall back to localhost, where some other broker's empty topic might be.
            new Setting("kafka.bootstrap.servers")
                    .required(
                            config.getOptionalValue("kafka.bootstrap.servers", String.class),
                            "It, or else rescind.kafka.bootstrap.servers, names the brokers that hold the revocation log.");
        }
        unannotatedRoutesClosed =
                switch (settings.unannotatedRoutes().orElse("open").strip()) {
                    case "open" -> false;
                    case "closed" -> true;
                    default -> throw new Setting("rescind.unannotated-routes").wrong("must be open or closed");
                };
        settings.channels().forEach((name, channel) -> stallLimit(name, channel.stallLimit()));
    }

    private static GivenFeed feed(ConsumerSettings settings, Config config) {
        return config.getOptionalValue("dev.rescind.internal.serves-the-feed", Boolean.class)
                        .orElse(false)
                ? GivenFeed.LOG_ALONE
                : new GivenFeed(
                        settings.feed().source().orElse(Defaults.FEED_SOURCE),
                        settings.feed().url(),
                        settings.tokenUrl(),
                        settings.client().id(),
                        settings.client().key(),
                        settings.dangerouslyAcceptRevokedTokensWhileStale());
    }

    private static GivenSettings given(ConsumerSettings settings, Config config) {
        return new GivenSettings(
                settings.issuer(),
                settings.audience(),
                settings.jwksUrl(),
                settings.jwksRefreshPeriod(),
                settings.publicKey(),
                settings.clockLeeway(),
                settings.maxStaleness(),
                settings.purgePeriod(),
                settings.tokenCacheSize(),
                settings.topicPrefix(),
                settings.allowedOrigins().orElse(List.of()),
                settings.thirdParties(),
                settings.trustedIssuers().orElse(List.of()),
                settings.publicUrls().orElse(List.of()),
                new GivenSettings.Metadata(
                        settings.resourceMetadata().enabled(),
                        settings.resourceMetadata().scopes().orElse(List.of()),
                        settings.resourceMetadata().authorizationServers().orElse(List.of())),
                feed(settings, config));
    }

    public boolean unannotatedRoutesClosed() {
        return unannotatedRoutesClosed;
    }
}
