package dev.rescind.consumer.shared.settings;

import dev.rescind.common.shared.Pem;
import dev.rescind.common.shared.PublicKeys;
import dev.rescind.common.shared.Topics;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.token.TrustedIssuers;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.config.Config;

/** The settings that need parsing, in their one clean form. Building this checks all the others too. */
@Singleton
public final class CheckedSettings {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final String issuer;
    private final URI jwksUrl;
    private final Topics topics;
    private final List<VerificationKey> publicKeys;
    private final List<String> trustedIssuers;
    private final List<String> allowedOrigins;
    private final boolean thirdPartiesNeedScope;
    private final boolean unannotatedRoutesClosed;

    CheckedSettings(ConsumerSettings settings, Config config) {
        Setting issuerSetting = new Setting("rescind.issuer");
        issuer = issuerSetting
                .required(settings.issuer(), "It is the auth-service's public URL.")
                .replaceFirst("/+$", "");
        URI issuerUrl = issuerSetting.url(issuer);
        if (issuerUrl.getQuery() != null || issuerUrl.getFragment() != null) {
            throw issuerSetting.wrong("must have no query or fragment");
        }
        if (!KafkaSettings.hasOwnCluster(config)) {
            // Quarkus would fall back to localhost, where some other broker's empty topic might be.
            new Setting("kafka.bootstrap.servers")
                    .required(
                            config.getOptionalValue("kafka.bootstrap.servers", String.class),
                            "It, or else rescind.kafka.bootstrap.servers, names the brokers that hold the revocation log.");
        }
        if (settings.publicKey().isPresent() && settings.jwksUrl().isPresent()) {
            throw new Setting("rescind.public-key").wrong("and rescind.jwks-url exclude each other");
        }
        jwksUrl = new Setting("rescind.jwks-url").url(settings.jwksUrl().orElse(issuer + "/.well-known/jwks.json"));
        topics = new Setting("rescind.topic-prefix")
                .parsed(() -> new Topics(settings.topicPrefix().strip()));
        publicKeys = new Setting("rescind.public-key")
                .parsed(() ->
                        settings.publicKey().map(Pem::load).map(PublicKeys::of).orElse(List.of()));
        trustedIssuers = new Setting("rescind.trusted-issuers")
                .parsed(() -> TrustedIssuers.checked(settings.trustedIssuers().orElse(List.of())));
        allowedOrigins = settings.allowedOrigins().orElse(List.of()).stream()
                .map(origin ->
                        new Setting("rescind.allowed-origins").url(origin).toString())
                .toList();
        thirdPartiesNeedScope = switch (settings.thirdParties().strip()) {
            case "admit" -> false;
            case "need-scope" -> true;
            default -> throw new Setting("rescind.third-parties").wrong("must be admit or need-scope");
        };
        unannotatedRoutesClosed =
                switch (settings.unannotatedRoutes().orElse("open").strip()) {
                    case "open" -> false;
                    case "closed" -> true;
                    default -> throw new Setting("rescind.unannotated-routes").wrong("must be open or closed");
                };
        settings.channels()
                .forEach((name, channel) -> new Setting("rescind.channels." + name + ".stall-limit")
                        .between(channel.stallLimit(), SECOND, Duration.ofDays(1)));
        new Setting("rescind.clock-leeway").between(settings.clockLeeway(), Duration.ZERO, Duration.ofMinutes(5));
        new Setting("rescind.max-staleness").between(settings.maxStaleness(), SECOND, Duration.ofMinutes(30));
        new Setting("rescind.purge-period").between(settings.purgePeriod(), Duration.ofMillis(100), Duration.ofDays(1));
        new Setting("rescind.jwks-refresh-period").between(settings.jwksRefreshPeriod(), SECOND, Duration.ofDays(1));
        new Setting("rescind.token-cache-size").between(settings.tokenCacheSize(), 0, 10_000_000);
    }

    public String issuer() {
        return issuer;
    }

    public URI jwksUrl() {
        return jwksUrl;
    }

    public Topics topics() {
        return topics;
    }

    public List<VerificationKey> publicKeys() {
        return publicKeys;
    }

    public List<String> trustedIssuers() {
        return trustedIssuers;
    }

    public List<String> allowedOrigins() {
        return allowedOrigins;
    }

    public boolean thirdPartiesNeedScope() {
        return thirdPartiesNeedScope;
    }

    public boolean unannotatedRoutesClosed() {
        return unannotatedRoutesClosed;
    }
}
