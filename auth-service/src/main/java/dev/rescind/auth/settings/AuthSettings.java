package dev.rescind.auth.settings;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Described for users in docs/reference/settings.md. */
@ConfigMapping(prefix = "rescind")
public interface AuthSettings {
    Optional<String> masterKey();

    Optional<String> previousMasterKey();

    Optional<List<String>> trustedProxies();

    FirstAdmin admin();

    Signup signup();

    AccessToken accessToken();

    MessageContext context();

    Signing signing();

    Sessions session();

    Cookies cookie();

    Throttling throttle();

    Limits limits();

    Hashing password();

    TopicSetup topics();

    Storage store();

    Enforcing enforcement();

    ClientCertificates clientCertificates();

    Mailing mail();

    SecondFactor totp();

    Auditing audit();

    interface Mailing {
        @WithDefault("1h")
        Duration resetLifetime();

        @WithDefault("24h")
        Duration verificationLifetime();
    }

    interface SecondFactor {
        Optional<String> label();
    }

    interface Auditing {
        @WithDefault("1000")
        int entriesPerShard();
    }

    interface ClientCertificates {
        @WithDefault("false")
        boolean enabled();

        Optional<String> authorities();
    }

    interface FirstAdmin {
        Optional<String> email();

        Optional<String> password();

        @WithDefault("false")
        @WithConverter(StrictSwitch.class)
        boolean requireTotp();
    }

    interface Signup {
        @WithDefault("false")
        boolean enabled();
    }

    interface AccessToken {
        @WithDefault("10m")
        Duration lifetime();
    }

    interface MessageContext {
        @WithDefault("24h")
        Duration lifetime();
    }

    interface Signing {
        Optional<String> algorithm();

        Optional<String> key();

        Optional<Duration> rotationPeriod();
    }

    interface Sessions {
        @WithDefault("14d")
        Duration idleTimeout();

        @WithDefault("30d")
        Duration lifetime();

        @WithDefault("100")
        int limit();

        @WithDefault("10s")
        Duration refreshGrace();
    }

    interface Cookies {
        Optional<String> domain();
    }

    interface Throttling {
        @WithDefault("5m")
        Duration window();

        @WithDefault("10")
        int perAccountAndAddress();

        @WithDefault("50")
        int perAccount();

        @WithDefault("100")
        int perAddress();

        @WithDefault("1000")
        int signupsPerAddress();

        @WithDefault("100")
        int mailsPerAddress();

        @WithDefault("5")
        int mailsPerRecipient();

        @WithDefault("10")
        int codesPerAccount();
    }

    interface Limits {
        @WithDefault("5m")
        Duration feedLease();

        @WithDefault("2000")
        int feedInstancesPerClient();

        @WithDefault("1000")
        int revokedTokensPerUser();

        @WithDefault("10000")
        int revokedTokensPerClient();

        @WithDefault("10000")
        int sessionsPerUser();
    }

    interface Hashing {
        @WithDefault("8")
        int minLength();

        @WithDefault("19456")
        int memoryKib();

        @WithDefault("2")
        int iterations();

        OptionalInt concurrency();
    }

    interface TopicSetup {
        OptionalInt replication();

        Optional<Duration> retention();
    }

    interface Storage {
        @WithDefault("0")
        int waitForReplicas();

        @WithDefault("10000")
        int eventsPerShard();
    }

    interface Enforcing {
        @WithDefault("2s")
        Duration timeout();
    }
}
