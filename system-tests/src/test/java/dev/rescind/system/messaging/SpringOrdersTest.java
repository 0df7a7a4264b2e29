package dev.rescind.system.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.SpringBoot;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Message;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import dev.rescind.system.issuers.OtherIssuer;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The Spring example on one topic with the Quarkus one. Each has its own consumer group, and so gets every order. */
@ParameterizedClass
@EnumSource(SpringBoot.class)
@SuppressWarnings("NullAway.Init") // JUnit sets the fields, or calls the method that does.
class SpringOrdersTest {
    private static Service spring;
    private static OtherIssuer issuer;

    @Parameter
    SpringBoot version;

    private final Stack stack = SharedStack.get();
    private final OrderQueue queue = new OrderQueue(stack, "orders");

    @BeforeParameterizedClassInvocation
    static void start(SpringBoot version) {
        if (version == SpringBoot.V3) {
            Tools.requireFullProfile("The test on Spring Boot 3");
        }
        issuer = new OtherIssuer(SharedStack.get(), "spring-orders").register(Map.of());
        spring = SharedStack.get()
                .launchSpring(
                        version,
                        Map.of(
                                "SPRING_PROFILES_ACTIVE",
                                "orders",
                                "SPRING_KAFKA_CONSUMER_GROUP_ID",
                                "shipping-" + version,
                                "RESCIND_TRUSTED_ISSUERS",
                                issuer.id()))
                .awaitReady();
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        if (spring != null && spring.process().isAlive()) {
            spring.close();
            issuer.close();
        }
    }

    @Test
    void orderFromEitherExampleRunsAsItsUserInBoth() {
        Account account = Account.signUp(stack);
        String token = account.logIn().accessToken();

        for (String id : List.of(queue.place(token), placeInSpring(token))) {
            assertThat(shippedFor(id)).isEqualTo(account.id());
            assertThat(queue.fulfilledFor(id)).isEqualTo(account.id());
            assertThat(queue.record(id).headers()).containsOnlyKeys("rescind-context", "rescind-proof");
        }
    }

    @Test
    void waitingOrderFromQuarkusIsDeniedAfterLogoutEverywhere() {
        String token = Account.signUp(stack).logIn().accessToken();
        String id = whileSpringPauses(() -> {
            String placed = queue.place(token);
            // So that the only denial is Spring's.
            queue.fulfilledFor(placed);
            queue.logOut("/logout/everywhere", token);
            return placed;
        });

        Message denied =
                queue.topic(".denied").awaitOne(message -> message.key().equals(id));
        assertThat(denied.value()).isEqualTo(queue.record(id).value());
        assertThat(denied.headers())
                .containsOnlyKeys("rescind-denied", "rescind-denied-source")
                .containsEntry("rescind-denied", "revoked");
        assertThat(queue.topic(".shipped").read())
                .noneMatch(message -> message.key().equals(id));
        await().untilAsserted(() -> assertThat(
                        spring.http().get("/actuator/prometheus").send().body())
                .containsPattern("rescind_messages_denied_total.channel=.orders.,reason=.revoked.. [1-9]"));
    }

    @Test
    void waitingOrderOfAnotherIssuersUserIsDeniedInBothAfterACutOff() {
        String token = issuer.token("sub", "leaver");
        String bystander = issuer.token();
        List<String> ids = queue.whilePaused(() -> whileSpringPauses(() -> {
            List<String> placed = List.of(placeInSpring(token), placeInSpring(bystander));
            issuer.revoke(Map.of("user", "leaver"));
            return placed;
        }));

        assertThat(shippedFor(ids.get(1)))
                .isEqualTo(queue.fulfilledFor(ids.get(1)))
                .isNotEmpty();
        assertThat(queue.topic(".denied").await(message -> message.key().equals(ids.get(0)), 2))
                .allMatch(message -> message.header("rescind-denied").equals("revoked"));
        assertThat(queue.topic(".shipped").read())
                .noneMatch(message -> message.key().equals(ids.get(0)));
    }

    private static String placeInSpring(String token) {
        return spring.http()
                .post("/orders")
                .bearer(token)
                .json(Map.of("item", "tea"))
                .send()
                .expect(202)
                .text("id");
    }

    private String shippedFor(String id) {
        return queue.topic(".shipped")
                .awaitOne(message -> message.key().equals(id))
                .value();
    }

    private <T> T whileSpringPauses(Supplier<T> steps) {
        String admin = Account.admin(stack).accessToken();
        spring.http().post("/worker/pause").bearer(admin).send().expect(204);
        try {
            return steps.get();
        } finally {
            spring.http().post("/worker/resume").bearer(admin).send().expect(204);
        }
    }
}
