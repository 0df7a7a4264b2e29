package dev.rescind.system.core;

import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.OnlyInLongRun;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import java.security.PrivateKey;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.keys.EllipticCurves;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * What needs settings or processes of its own, on one stack since a start is slow. Kafka is reached by SASL,
 * and tokens are signed with a supplied ES256 key.
 */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
@Isolated
class TunedStackTest {
    private static final String KAFKA_PASSWORD = UUID.randomUUID().toString();
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private static PrivateKey key;
    private static Kafka kafka;
    private static Stack stack;
    private static Service brief;

    @BeforeAll
    static void start() throws Exception {
        Tools.requireFullProfile("The test on a tuned stack");
        key = EcJwkGenerator.generateJwk(EllipticCurves.P256).getPrivateKey();
        String sasl = Ports.HOST + ":" + Ports.free();
        kafka = Kafka.startProcess(Map.of(
                "listeners", "SASL://" + sasl,
                "advertised.listeners", "SASL://" + sasl,
                "listener.security.protocol.map", "SASL:SASL_PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "listener.name.sasl.plain.sasl.jaas.config", PLAIN + "user_rescind=\"" + KAFKA_PASSWORD + "\";"));
        stack = SharedStack.builder()
                .kafka(kafka)
                .childProcesses()
                .ordersInstances(3)
                .environment("kafka.bootstrap.servers", sasl)
                .environment("kafka.security.protocol", "SASL_PLAINTEXT")
                .environment("kafka.sasl.mechanism", "PLAIN")
                .environment(
                        "kafka.sasl.jaas.config", PLAIN + "username=\"rescind\" password=\"" + KAFKA_PASSWORD + "\";")
                .environment("rescind.allowed-origins", SessionLimitCases.APP)
                .ordersEnvironment("rescind.purge-period", "100ms")
                .ordersEnvironment("rescind.jwks-refresh-period", "1d")
                .authEnvironment("rescind.admin.password", "pa$$word ${as} \\$typed " + UUID.randomUUID())
                .authEnvironment(
                        "rescind.signing.key",
                        "-----BEGIN PRIVATE KEY-----\\n" + base64(key) + "\\n-----END PRIVATE KEY-----")
                .authEnvironment("rescind.trusted-proxies", "127.0.0.0/8")
                .authEnvironment("rescind.session.limit", "3")
                .authEnvironment("rescind.session.refresh-grace", SessionLimitCases.GRACE.toSeconds() + "s")
                .authEnvironment("rescind.throttle.window", "4s")
                .authEnvironment("rescind.throttle.per-account-and-address", "2")
                .authEnvironment("rescind.throttle.per-account", "4")
                .authEnvironment("rescind.throttle.per-address", "5")
                .authEnvironment("rescind.limits.revoked-tokens-per-user", String.valueOf(LimitCases.REVOKED_TOKENS))
                .authEnvironment("rescind.limits.revoked-tokens-per-client", String.valueOf(LimitCases.REVOKED_TOKENS))
                .start();
        brief = stack.launchAuth(Map.of(
                        "rescind.access-token.lifetime", "1s",
                        "rescind.context.lifetime", "1s",
                        "rescind.session.idle-timeout", "3s",
                        "rescind.session.lifetime", "6s",
                        "rescind.signup.enabled", "false"))
                .awaitReady();
    }

    @AfterAll
    static void stop() {
        try {
            if (stack != null) {
                stack.close();
            }
        } finally {
            if (kafka != null) {
                kafka.close();
            }
        }
    }

    private static String base64(PrivateKey key) {
        return Base64.getEncoder().encodeToString(key.getEncoded());
    }

    @Nested
    @Order(1)
    class SessionLimits extends SessionLimitCases {
        SessionLimits() {
            super(stack, brief);
        }
    }

    @Nested
    @Order(2)
    class Throttle extends ThrottleCases {
        Throttle() {
            super(stack, brief);
        }
    }

    @Nested
    @Order(3)
    class SigningKeys extends SigningKeyCases {
        SigningKeys() {
            super(stack, brief);
        }
    }

    @Nested
    @Order(4)
    class Leaks extends LeakCases {
        Leaks() {
            super(stack, List.of(KAFKA_PASSWORD, base64(key)));
        }
    }

    @Nested
    @Order(5)
    @OnlyInLongRun
    class WrongSettings extends WrongSettingCases {
        WrongSettings() {
            super(stack);
        }
    }

    @Nested
    @Order(6)
    class Limits extends LimitCases {
        Limits() {
            super(stack);
        }
    }

    @Nested
    @Order(7)
    class Stale extends StaleCases {
        Stale() {
            super(stack);
        }
    }

    @Nested
    @Order(8)
    class Outages extends OutageCases {
        Outages() {
            super(stack);
            brief.close();
        }
    }
}
