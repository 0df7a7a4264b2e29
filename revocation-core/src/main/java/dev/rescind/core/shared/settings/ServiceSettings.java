package dev.rescind.core.shared.settings;

import dev.rescind.common.shared.Pem;
import dev.rescind.common.shared.PublicKeys;
import dev.rescind.common.shared.Topics;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.channel.Channel;
import dev.rescind.core.shared.engine.EngineSettings;
import dev.rescind.core.shared.exchange.TokenEndpoint;
import dev.rescind.core.shared.http.ResourceMetadata;
import dev.rescind.core.shared.httpfeed.FeedAccess;
import dev.rescind.core.shared.token.TrustedIssuers;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings that every binding takes, in their one clean form. Building this checks them all. */
public class ServiceSettings {
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration DAY = Duration.ofDays(1);

    private final GivenSettings given;
    private final Function<String, SettingCheck> checks;
    private final String issuer;
    private final URI jwksUrl;
    private final Topics topics;
    private final List<VerificationKey> publicKeys;
    private final List<String> trustedIssuers;
    private final List<String> allowedOrigins;
    private final List<String> publicUrls;
    private final Optional<ResourceMetadata> resourceMetadata;
    private final boolean thirdPartiesNeedScope;
    private final Optional<FeedAccess> feed;

    public ServiceSettings(GivenSettings given, Function<String, SettingCheck> checks) {
        this.given = given;
        this.checks = checks;
        issuer = issuer(given, checks.apply("rescind.issuer"));
        if (given.publicKey().isPresent() && given.jwksUrl().isPresent()) {
            throw checks.apply("rescind.public-key").wrong("and rescind.jwks-url exclude each other");
        }
        jwksUrl = checks.apply("rescind.jwks-url").url(given.jwksUrl().orElse(issuer + "/.well-known/jwks.json"));
        topics = checks.apply("rescind.topic-prefix")
                .parsed(() -> new Topics(given.topicPrefix().strip()));
        publicKeys = checks.apply("rescind.public-key")
                .parsed(() ->
                        given.publicKey().map(Pem::load).map(PublicKeys::of).orElse(List.of()));
        trustedIssuers =
                checks.apply("rescind.trusted-issuers").parsed(() -> TrustedIssuers.checked(given.trustedIssuers()));
        allowedOrigins = given.allowedOrigins().stream()
                .map(origin ->
                        checks.apply("rescind.allowed-origins").webUrl(origin).origin())
                .toList();
        publicUrls = baseUrls(given.publicUrls(), checks.apply("rescind.public-urls"));
        resourceMetadata = Optional.of(given.resourceMetadata())
                .filter(GivenSettings.Metadata::enabled)
                .map(this::metadata);
        thirdPartiesNeedScope = switch (given.thirdParties().strip()) {
            case "admit" -> false;
            case "need-scope" -> true;
            default -> throw checks.apply("rescind.third-parties").wrong("must be admit or need-scope");
        };
        feed = given.feed().checked(issuer, checks);
        checks.apply("rescind.clock-leeway").between(given.clockLeeway(), Duration.ZERO, Duration.ofMinutes(5));
        checks.apply("rescind.max-staleness").between(given.maxStaleness(), SECOND, Duration.ofMinutes(30));
        checks.apply("rescind.purge-period").between(given.purgePeriod(), Duration.ofMillis(100), DAY);
        checks.apply("rescind.jwks-refresh-period").between(given.jwksRefreshPeriod(), SECOND, DAY);
        checks.apply("rescind.token-cache-size").between(given.tokenCacheSize(), 0, 10_000_000);
    }

    private static String issuer(GivenSettings given, SettingCheck check) {
        String issuer = check.required(given.issuer(), "It is the auth-service's public URL.")
                .replaceFirst("/+$", "");
        check.baseUrl(issuer);
        return issuer;
    }

    private static List<String> baseUrls(List<String> urls, SettingCheck check) {
        for (String url : urls) {
            check.webUrl(url);
            if (url.contains("?") || url.contains("#")) {
                throw check.wrong("must have no query or fragment");
            }
        }
        return urls.stream().map(String::strip).toList();
    }

    private ResourceMetadata metadata(GivenSettings.Metadata wanted) {
        List<String> named = baseUrls(
                wanted.authorizationServers(), checks.apply("rescind.resource-metadata.authorization-servers"));
        List<String> scopes = wanted.scopes().stream()
                .flatMap(words -> Stream.of(words.strip().split("\\s+")))
                .filter(scope -> !scope.isEmpty())
                .toList();
        return checks.apply("rescind.audience")
                .parsed(() -> new ResourceMetadata(
                        given.audience().strip(), named.isEmpty() ? List.of(issuer) : named, scopes));
    }

    public Duration stallLimit(String channel, Duration limit) {
        return checks.apply("rescind.channels." + channel + ".stall-limit")
                .between(limit, Channel.LEAST_STALL_LIMIT, Channel.MOST_STALL_LIMIT);
    }

    /** Checked only when asked for, since most services need no client record. */
    public TokenEndpoint tokenEndpoint(Optional<String> url, Optional<String> clientId, Optional<String> clientKey) {
        String purpose = "It is needed to send messages, to call services as the user and to take SAML.";
        return new TokenEndpoint(
                checks.apply("rescind.token-url").url(url.orElse(issuer + "/oauth/token")),
                checks.apply("rescind.client.id").required(clientId, purpose),
                checks.apply("rescind.client.key").required(clientKey, purpose));
    }

    public EngineSettings forEngine(String service) {
        return forEngine(service, trustedIssuers);
    }

    public EngineSettings forEngine(String service, List<String> trusted) {
        return new EngineSettings(
                service,
                issuer,
                audience(),
                topics,
                given.clockLeeway(),
                given.purgePeriod(),
                given.jwksRefreshPeriod(),
                given.tokenCacheSize(),
                trusted,
                feed);
    }

    public final boolean usesKafka() {
        return feed.map(access -> access.source().usesKafka()).orElse(true);
    }

    public List<String> trustedIssuers() {
        return trustedIssuers;
    }

    public String issuer() {
        return issuer;
    }

    public String audience() {
        return given.audience().strip();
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

    public List<String> allowedOrigins() {
        return allowedOrigins;
    }

    public List<String> publicUrls() {
        return publicUrls;
    }

    public Optional<ResourceMetadata> resourceMetadata() {
        return resourceMetadata;
    }

    public boolean thirdPartiesNeedScope() {
        return thirdPartiesNeedScope;
    }
}
