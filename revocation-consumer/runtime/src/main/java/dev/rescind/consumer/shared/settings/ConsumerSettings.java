package dev.rescind.consumer.shared.settings;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Described for users in docs/settings.md. */
@ConfigMapping(prefix = "rescind")
public interface ConsumerSettings {
    /** Optional here so that {@link CheckedSettings} can say what it is for when it is missing. */
    Optional<String> issuer();

    @WithDefault("api")
    String audience();

    Optional<List<String>> trustedIssuers();

    Optional<String> jwksUrl();

    @WithDefault("60s")
    Duration jwksRefreshPeriod();

    Optional<String> publicKey();

    @WithDefault("30s")
    Duration clockLeeway();

    @WithDefault("30s")
    Duration maxStaleness();

    @WithDefault("false")
    boolean dangerouslyAcceptRevokedTokensWhileStale();

    @WithDefault("60s")
    Duration purgePeriod();

    @WithDefault("20000")
    int tokenCacheSize();

    @WithDefault("rescind")
    String topicPrefix();

    Optional<List<String>> allowedOrigins();

    @WithDefault("admit")
    String thirdParties();

    /** Optional, as is the next, so that a warning can ask for a choice that has not been made. */
    Optional<String> unannotatedRoutes();

    Optional<Boolean> closeStreams();

    Map<String, String> kafka();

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

        @WithDefault("60s")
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
