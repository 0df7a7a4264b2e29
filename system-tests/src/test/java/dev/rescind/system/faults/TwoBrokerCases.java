package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.REVOCATIONS;
import static dev.rescind.system.faults.Checks.decided;
import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** A second Kafka, of two brokers that apply a topic's retention twice a second. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class TwoBrokerCases {
    static final Map<String, String> BROKER_PROPERTIES =
            Map.of("log.retention.check.interval.ms", "500", "log.initial.task.delay.ms", "500");

    private static final String MOVED = "moved";

    private final Kafka first;
    private final Stack stack;
    private final Account account;

    /** The stack runs on the two brokers. */
    TwoBrokerCases(Kafka first, Stack stack) {
        this.first = first;
        this.stack = stack;
        this.account = Checks.signUp(stack.auth().http());
    }

    @Test
    @Order(1)
    void authServiceWithAnotherLogIsRefusedUntilThoseOnTheOldOneHaveStopped() {
        try (Redis redis = Redis.startProcess();
                Stack moving = SharedStack.builder()
                        .kafka(first)
                        .redis(redis)
                        .ordersInstances(0)
                        .environment("rescind.topic-prefix", MOVED)
                        .start()) {
            Service old = moving.auth();
            Account user = Checks.signUp(old.http());
            Login live = Checks.logIn(user);
            Login ended = Checks.enforcedLogout(user);
            String log = vouchedLog(old);

            Service next = moving.launchAuth(
                    Map.of("kafka.bootstrap.servers", stack.kafka().bootstrapServers()));
            ChildProcess process = next.process();
            eventually("the second auth-service gives up", () -> {
                assertThat(vouchedLog(old)).as("the log in the JWKS").isEqualTo(log);
                return !process.isAlive();
            });
            assertThat(process.awaitExit()).isNotZero();
            assertThat(process.log()).containsIgnoringCase("another auth-service");
            Checks.enforcedLogout(user);

            old.close();
            process.restart();

            Node moved = new Node(next, List.of());
            Checks.assertAccepted(List.of(moved), live);
            new Topic(stack.kafka(), MOVED + ".revocations")
                    .awaitOne(record -> record.key().equals(ended.sessionId()));
            assertThat(vouchedLog(next)).isNotEqualTo(log);
        }
    }

    @Test
    @Order(2)
    void instanceThatStartsAfterASpellOfShortRetentionRefusesWhatTheLogDropped() throws Exception {
        Login live = Checks.logIn(account);
        Login ended = Checks.enforcedLogout(account);
        long end = LogDamage.end(stack.kafka(), REVOCATIONS);

        Checks.configure(stack.kafka(), REVOCATIONS, "retention.ms", "1");
        eventually("the log has dropped its records", () -> LogDamage.start(stack.kafka(), REVOCATIONS) >= end);
        Checks.configure(
                stack.kafka(),
                REVOCATIONS,
                "retention.ms",
                Long.toString(Duration.ofDays(3).toMillis()));

        try (Service orders = stack.launchOrders(Map.of())) {
            Checks.awaitListening(orders.process());
            Node started = new Node(orders, List.of());
            decided(() -> started.check(ended.accessToken())).expect(401);
            Checks.assertAccepted(List.of(started), live);
        }
    }

    @Test
    @Order(3)
    void stoppingOneOfTwoBrokersIsNoOutageAndHealthWarnsOfTheFewReplicas() {
        Login live = Checks.logIn(account);
        Node auth = new Node(stack.auth(), List.of());

        stack.kafka().brokers().get(1).stop();

        Login ended = Checks.enforcedLogout(account);
        try (Service orders = stack.launchOrders(Map.of()).awaitReady()) {
            Node started = new Node(orders, List.of());
            Checks.assertAccepted(List.of(auth, started), live);
            decided(() -> started.check(ended.accessToken())).expect(401);
        }
        assertThat(auth.health("rescind-topics").has("replication")).isTrue();
        assertThat(stack.auth().isReady()).isTrue();
    }

    private static String vouchedLog(Service auth) {
        return decided(auth.http().get("/.well-known/jwks.json")::send)
                .json()
                .required("rescind_log")
                .required("log")
                .asText();
    }
}
