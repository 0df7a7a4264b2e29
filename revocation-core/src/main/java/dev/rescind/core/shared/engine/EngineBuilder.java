package dev.rescind.core.shared.engine;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Topics;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.http.ClientKey;
import dev.rescind.core.shared.httpfeed.FeedAccess;
import dev.rescind.core.shared.httpfeed.FeedSource;
import dev.rescind.core.shared.token.HttpKeySource;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.TrustedIssuers;
import dev.rescind.core.shared.view.RevokedIds;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Starts an engine on the manual's defaults, for programs that have no framework to read settings. */
public final class EngineBuilder {
    private static final int TOKEN_CACHE_SIZE = 20_000;

    private final String service;
    private final String issuer;
    private final Map<String, ?> kafka;
    private URI jwksUrl;
    private String audience = "api";
    private Topics topics = new Topics("rescind");
    private Duration clockLeeway = Duration.ofSeconds(30);
    private Duration maxStaleness = Duration.ofSeconds(30);
    private List<String> trustedIssuers = List.of();
    private Consumer<Revocation> observer = revocation -> {};
    private FeedSource source = FeedSource.KAFKA;
    private URI feedUrl;
    private Optional<ClientKey> client = Optional.empty();

    public EngineBuilder(String service, String issuer, Map<String, ?> kafka) {
        this.service = service;
        this.issuer = issuer.strip().replaceFirst("/+$", "");
        this.kafka = Map.copyOf(kafka);
        this.jwksUrl = URI.create(this.issuer + "/.well-known/jwks.json");
        this.feedUrl = URI.create(this.issuer + "/feed");
    }

    public void feedSource(String name) {
        try {
            source = FeedSource.named(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("feedSource " + e.getMessage(), e);
        }
    }

    public void feedUrl(URI url) {
        feedUrl = url;
    }

    public void client(String id, String key) {
        client = Optional.of(new ClientKey(id, key));
    }

    public void jwksUrl(URI url) {
        jwksUrl = url;
    }

    public void audience(String name) {
        audience = name.strip();
    }

    public void topicPrefix(String prefix) {
        topics = new Topics(prefix);
    }

    public void clockLeeway(Duration leeway) {
        clockLeeway = leeway;
    }

    public void maxStaleness(Duration bound) {
        maxStaleness = bound;
    }

    public void trustedIssuers(List<String> ids) {
        try {
            trustedIssuers = TrustedIssuers.checked(ids);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("trustedIssuers " + e.getMessage(), e);
        }
    }

    public void observer(Consumer<Revocation> another) {
        observer = observer.andThen(another);
    }

    public Engine start() {
        // Each of these would otherwise show only as an instance that never becomes ready.
        if (source.usesKafka() && !kafka.containsKey("bootstrap.servers")) {
            throw new IllegalArgumentException("The Kafka settings lack bootstrap.servers");
        }
        if (source.usesHttp() && client.isEmpty()) {
            throw new IllegalArgumentException("The feed over HTTP needs a client and its key");
        }
        if (client.isPresent() && !isWeb(feedUrl)) {
            throw new IllegalArgumentException("The issuer, or else the feed's URL, must be an http or https URL");
        }
        if (!isWeb(jwksUrl)) {
            throw new IllegalArgumentException("The issuer, or else the JWKS URL, must be an http or https URL");
        }
        Duration minute = Duration.ofMinutes(1);
        Engine engine = new Engine(
                new EngineSettings(
                        service,
                        issuer,
                        audience,
                        topics,
                        clockLeeway,
                        minute,
                        minute,
                        TOKEN_CACHE_SIZE,
                        trustedIssuers,
                        client.map(key -> new FeedAccess(source, feedUrl, key))),
                new RevokedIds(InstantSource.system(), clockLeeway),
                new Freshness(System::nanoTime, maxStaleness, false),
                new IssuerKeys(new HttpKeySource(jwksUrl), List.of()),
                new KafkaClients(kafka),
                observer);
        engine.start();
        return engine;
    }

    private static boolean isWeb(URI url) {
        return url.getHost() != null && String.valueOf(url.getScheme()).matches("(?i)https?");
    }
}
