package dev.rescind.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.RefusingTopicPolicy;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.SharedStack;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The brokers have a policy that refuses some topic settings, or every topic. */
abstract class ManagedKafkaCases {
    private final Kafka kafka;
    private final Redis redis = Redis.startProcess();
    private final Stack stack;

    ManagedKafkaCases(Kafka kafka) {
        this.kafka = kafka;
        this.stack = SharedStack.builder()
                .kafka(kafka)
                .redis(redis)
                .authInstances(0)
                .ordersInstances(0)
                .start();
    }

    @AfterEach
    void stop() {
        stack.close();
        redis.close();
    }

    @Test
    void refusedSegmentSizeIsLeftOutAndTheOtherSettingsAreKept() throws Exception {
        assertWorksUnder(RefusingTopicPolicy.FIXED_SEGMENTS);

        assertThat(ownSettings(RefusingTopicPolicy.FIXED_SEGMENTS + ".receipts"))
                .containsEntry("min.insync.replicas", "2")
                .containsEntry("unclean.leader.election.enable", "false");
    }

    @Test
    void brokerThatTakesOnlyAFewSettingsGetsThoseThatThePromisesNeed() throws Exception {
        assertWorksUnder(RefusingTopicPolicy.SERVERLESS);
    }

    @Test
    void brokerThatRefusesEveryTopicEndsTheStartWithItsCause() {
        ChildProcess process = launch(RefusingTopicPolicy.CLOSED).process();

        Checks.eventually("the start ends", () -> !process.isAlive());

        assertThat(process.awaitExit()).isNotZero();
        assertThat(process.log()).contains(RefusingTopicPolicy.CLOSED + ".", RefusingTopicPolicy.CLOSED_CAUSE);
    }

    private void assertWorksUnder(String prefix) throws Exception {
        Service auth = launch(prefix).awaitReady();
        Account account = Checks.signUp(auth.http());
        Login live = Checks.logIn(account);

        Checks.assertAccepted(List.of(new Node(auth, List.of())), live);
        Checks.enforcedLogout(account);
        assertThat(ownSettings(prefix + ".revocations"))
                .containsKey("retention.ms")
                .containsEntry("retention.bytes", "-1")
                .containsEntry("cleanup.policy", "delete")
                .containsEntry("message.timestamp.type", "LogAppendTime");
        assertThat(ownSettings(prefix + ".receipts"))
                .containsEntry("cleanup.policy", "compact,delete")
                .containsEntry("message.timestamp.type", "LogAppendTime");
    }

    private Service launch(String prefix) {
        return stack.launchAuth(Map.of("rescind.topic-prefix", prefix));
    }

    private Map<String, String> ownSettings(String topic) throws Exception {
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try (Admin admin = Checks.admin(kafka)) {
            return admin.describeConfigs(List.of(resource)).values().get(resource).get().entries().stream()
                    .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                    .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
        }
    }
}
