package dev.rescind.spring.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.springframework.kafka.event.ConsumerPausedEvent;
import org.springframework.security.core.Authentication;

class WaitingTest extends ShopFixture {
    @Test
    void staleViewPausesEveryKindOfContainerAndLosesNothing() throws Exception {
        List<String> topics = List.of("plain", "retried", "transacted");
        Set<String> paused = ConcurrentHashMap.newKeySet();
        SHOP.addApplicationListener(event -> {
            if (event instanceof ConsumerPausedEvent pause) {
                pause.getPartitions().forEach(partition -> paused.add(partition.topic()));
            }
        });
        Authentication sender = authenticated(user);
        Map<String, Long> offsets = new HashMap<>();
        AtomicBoolean stale = SHOP.getBean(Shop.class).stale;
        stale.set(true);
        try {
            for (String topic : topics) {
                var sent = as(sender, () -> kafka.send(topic, key, topic)).join();
                offsets.put(topic, sent.getRecordMetadata().offset());
                as(sender, () -> kafka.send(topic, key, topic)).join();
            }
            await().until(() -> paused.containsAll(topics));

            assertThat(listeners.runs(key)).isEmpty();
            for (String topic : topics) {
                assertThat(Surroundings.committed(topic)).isLessThanOrEqualTo(offsets.get(topic));
            }
        } finally {
            stale.set(false);
        }

        offsets.forEach((topic, offset) -> awaitCommitPast(topic, offset + 1));
        assertThat(listeners.runs(key)).hasSize(2 * topics.size());
        assertThat(Surroundings.read("dead")).noneMatch(record -> key.equals(record.key()));
    }

    @Test
    void denialThatCannotBeWrittenHoldsItsOffsetAndIsReported() throws Exception {
        Surroundings.write("plain", unique(), "forged", List.of());
        awaitCommitPast("plain", send(user, "plain", unique()));
        // A compacted topic takes no record without a key. The broker applies the change a moment later.
        setCleanupPolicy("compact");
        await().untilAsserted(
                        () -> assertThatThrownBy(() -> Surroundings.write("plain.denied", null, "probe", List.of()))
                                .hasCauseInstanceOf(InvalidRecordException.class));
        long offset;
        try {
            offset = as(authenticated(user.claim("groups", List.of())), () -> kafka.send("plain", "keyless"))
                    .join()
                    .getRecordMetadata()
                    .offset();
            await().untilAsserted(() ->
                    assertThat(health()).contains("DOWN", "plain.waits_for=denied-topic", "plain.offset=" + offset));
            assertThat(SHOP.getBean(MeterRegistry.class)
                            .get("rescind.messages.stalled")
                            .tag("channel", "plain")
                            .gauge()
                            .value())
                    .isOne();
            assertThat(Surroundings.committed("plain")).isEqualTo(offset);
        } finally {
            setCleanupPolicy("delete");
        }

        awaitCommitPast("plain", offset);
        assertThat(Surroundings.read("plain.denied"))
                .filteredOn(record -> "keyless".equals(record.value()))
                .hasSize(1);
        assertThat(health()).startsWith("UP");
    }

    /** By reflection, since each version of Spring Boot has its own type. */
    private static String health() throws ReflectiveOperationException {
        Object indicator = SHOP.getBean("rescind-commits");
        return indicator
                .getClass()
                .getInterfaces()[0]
                .getMethod("health")
                .invoke(indicator)
                .toString();
    }

    private static void setCleanupPolicy(String policy) throws Exception {
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, "plain.denied");
        var change = new AlterConfigOp(new ConfigEntry("cleanup.policy", policy), AlterConfigOp.OpType.SET);
        Surroundings.ADMIN
                .incrementalAlterConfigs(Map.of(topic, List.of(change)))
                .all()
                .get();
    }
}
