package dev.rescind.system.bindings;

import dev.rescind.sandbox.SpringBoot;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.SecondLane;
import dev.rescind.system.SharedStack;
import dev.rescind.system.issuers.OtherIssuer;
import java.security.PrivateKey;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Quarkus, Spring Boot and the gateway on one stack. A new binding is one more line in {@link #start}. */
@SecondLane
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class BindingsTest {
    private static final String SELF = "dev.rescind.system.bindings.BindingsTest#";
    private static final String TRUSTED = "corp";
    private static final List<Binding> BINDINGS = new ArrayList<>();

    private static Stack stack;
    private static OwnIssuer own;
    private static RegisteredIssuer registered;

    @BeforeAll
    static void start() throws JoseException {
        PrivateKey key = EcJwkGenerator.generateJwk(EllipticCurves.P256).getPrivateKey();
        stack = SharedStack.builder()
                .childProcesses()
                .ordersInstances(0)
                .authEnvironment("rescind.signing.key", pem(key))
                .authEnvironment("rescind.throttle.signups-per-address", "1000000")
                .authEnvironment("rescind.enforcement.timeout", "4s")
                .ordersEnvironment("rescind.trusted-issuers", TRUSTED)
                .ordersEnvironment("rescind.allowed-origins", AccessCases.ALLOWED_ORIGIN)
                .ordersEnvironment("rescind.max-staleness", StaleCases.BOUND.toSeconds() + "s")
                .start();
        own = new OwnIssuer(stack, key);
        registered = new RegisteredIssuer(new OtherIssuer(stack, TRUSTED).register(Map.of()));

        BINDINGS.add(Binding.quarkus(stack.launchOrders(Map.of())));
        BINDINGS.add(Binding.gateway(stack.launchGateway(Map.of("rescind.revocation-api.enabled", "true"))));
        BINDINGS.add(Binding.spring("Spring Boot 4", stack.launchSpring(SpringBoot.V4, Map.of())));
        if (Boolean.getBoolean("tests.full")) {
            BINDINGS.add(Binding.spring("Spring Boot 3", stack.launchSpring(SpringBoot.V3, Map.of())));
        }
        BINDINGS.forEach(binding -> binding.service().awaitReady());
    }

    @AfterAll
    static void stop() {
        try (Stack running = stack) {
            if (registered != null) {
                registered.other().close();
            }
        }
    }

    private static String pem(PrivateKey key) {
        return "-----BEGIN PRIVATE KEY-----\n" + Base64.getEncoder().encodeToString(key.getEncoded())
                + "\n-----END PRIVATE KEY-----";
    }

    static Stream<Arguments> pairs() {
        return BINDINGS.stream()
                .flatMap(binding -> Stream.of(own, registered).map(issuer -> Arguments.of(binding, issuer)));
    }

    @Nested
    @ParameterizedClass(name = "{0}, {1}")
    @MethodSource(SELF + "pairs")
    class Access extends AccessCases {
        Access(Binding binding, Issuer issuer) {
            super(binding, issuer);
        }
    }

    @Nested
    @ParameterizedClass(name = "{0}, {1}")
    @MethodSource(SELF + "pairs")
    class BadTokens extends BadTokenCases {
        BadTokens(Binding binding, Issuer issuer) {
            super(() -> binding.request(binding.forCallers()), issuer);
        }
    }

    @Nested
    @ParameterizedClass(name = "{0}, {1}")
    @MethodSource(SELF + "pairs")
    class Dpop extends DpopCases {
        Dpop(Binding binding, Issuer issuer) {
            super(binding, issuer);
        }
    }

    @Nested
    class BadTokensAtTheAuthService extends BadTokenCases {
        BadTokensAtTheAuthService() {
            super(() -> stack.auth().http().get("/me"), own);
        }
    }

    @Nested
    @ParameterizedClass(name = "{0}, {1}")
    @MethodSource(SELF + "pairs")
    class Revocations extends RevocationCases {
        Revocations(Binding binding, Issuer issuer) {
            super(BINDINGS, binding, issuer);
        }
    }

    @Nested
    @ParameterizedClass(name = "{0}")
    @FieldSource(SELF + "BINDINGS")
    class CutOffs extends CutOffCases {
        CutOffs(Binding binding) {
            super(binding, registered);
        }
    }

    /** Last, so that no other case meets a binding that is still catching up. */
    @Nested
    @Order(Integer.MAX_VALUE)
    class Stale extends StaleCases {
        Stale() {
            super(stack.kafka().process(), BINDINGS, List.of(own, registered));
        }
    }
}
