package dev.rescind.consumer.shared.settings;

import dev.rescind.core.shared.settings.Defaults;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Described for users in docs/reference/settings.md. */
@ConfigMapping(prefix = "rescind")
public interface ConsumerSettings {
    /** Optional here so that {@link CheckedSettings} can say what it is for when it is missing. */
    Optional<String> issuer();

    @WithDefault(Defaults.AUDIENCE)
    String audience();

    Optional<List<String>> trustedIssuers();

    Optional<String> jwksUrl();

    @WithDefault(Defaults.JWKS_REFRESH_PERIOD)
    Duration jwksRefreshPeriod();

    Optional<String> publicKey();

    @WithDefault(Defaults.CLOCK_LEEWAY)
    Duration clockLeeway();

    @WithDefault(Defaults.MAX_STALENESS)
    Duration maxStaleness();

    @WithDefault("false")
    boolean dangerouslyAcceptRevokedTokensWhileStale();

    @WithDefault(Defaults.PURGE_PERIOD)
    Duration purgePeriod();

    @WithDefault(Defaults.TOKEN_CACHE_SIZE)
    int tokenCacheSize();

    @WithDefault(Defaults.TOPIC_PREFIX)
    String topicPrefix();

    Optional<List<String>> allowedOrigins();

    Optional<List<String>> publicUrls();

    ResourceMetadata resourceMetadata();

    @WithDefault(Defaults.THIRD_PARTIES)
    String thirdParties();

    /** Optional, as is the next, so that a warning can ask for a choice that has not been made. */
    Optional<String> unannotatedRoutes();

    Optional<Boolean> closeStreams();

    Map<String, String> kafka();

    Feed feed();

    Devservices devservices();

    RevocationApi revocationApi();

    Optional<String> tokenUrl();

    OwnClient client();

    /** Its keys cannot be told from a variable's name, so the values are looked up by each channel's own name. */
    Map<String, ChannelSettings> channels();

    Saml saml();

    interface Saml {
        @WithDefault("false")
        boolean enabled();

        Optional<List<String>> recipients();

        @WithDefault("SAML")
        String scheme();

        @WithDefault("/*")
        List<String> paths();

        Optional<List<String>> openPaths();

        @WithDefault("true")
        boolean requireTls();
    }

    interface ResourceMetadata {
        @WithDefault("false")
        boolean enabled();

        Optional<List<String>> scopes();

        Optional<List<String>> authorizationServers();
    }

    interface Feed {
        @WithDefault(Defaults.FEED_SOURCE)
        Optional<String> source();

        Optional<String> url();
    }

    interface OwnClient {
        Optional<String> id();

        Optional<String> key();
    }

    interface ChannelSettings {
        @WithDefault("false")
        boolean userContext();

        @WithDefault("false")
        boolean runAfterLogout();

        Optional<Boolean> requireUser();

        @WithDefault(Defaults.STALL_LIMIT)
        Duration stallLimit();
    }

    /** The build steps read it. It is here so that it counts as a known setting. */
    interface Devservices {
        @WithDefault("true")
        boolean enabled();
    }

    interface RevocationApi {
        @WithDefault("false")
        boolean enabled();
    }
}
