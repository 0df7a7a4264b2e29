package dev.rescind.auth.revocation;

import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.common.shared.Topics;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.feed.KafkaClients;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.jboss.logging.Logger;

/** Creates the topics, and checks that the revocation log keeps an entry for as long as it matters. */
@Singleton
public final class TopicSetup {
    private static final Logger LOG = Logger.getLogger(TopicSetup.class);
    private static final Setting RETENTION = new Setting("rescind.topics.retention");
    private static final int EVENT_PARTITIONS = 6;

    private final Topics topics;
    private final OptionalInt replication;
    private final Duration retention;
    private final long span;
    private volatile Map<String, String> warnings = Map.of();
    private volatile boolean creating;
    private volatile long keptSeconds;

    TopicSetup(AuthSettings settings, CheckedSettings checked, Lifetimes lifetimes) {
        topics = checked.topics();
        span = lifetimes.span();
        replication = settings.topics().replication();
        replication.ifPresent(count -> new Setting("rescind.topics.replication").between(count, 1, 16));
        retention = settings.topics()
                .retention()
                .orElse(Duration.ofSeconds(Math.max(Duration.ofDays(3).toSeconds(), 2 * span)));
        keptSeconds = retention.toSeconds();
        if (retention.toSeconds() < span + Lifetimes.MARGIN) {
            throw RETENTION.wrong("must be at least " + (span + Lifetimes.MARGIN)
                    + " s: the lifetimes of an access token and a message context, and 5 minutes");
        }
    }

    /** Whether Kafka answers and has not made the topics, as when it has fewer brokers than the replicas asked for. */
    public boolean refused() {
        return creating;
    }

    /** The ways in which the log could lose records or stop, by name. */
    public Map<String, String> warnings() {
        return warnings;
    }

    /** In seconds, how far ahead a revocation may last: as long as the log keeps it, and as readers believe it. */
    public long longestRevocation() {
        return Math.min(keptSeconds, Duration.ofDays(31).toSeconds());
    }

    void createMissing(Admin admin) throws InterruptedException, ExecutionException, TimeoutException {
        Set<String> present = KafkaClients.await(admin.listTopics().names());
        creating = !present.containsAll(List.of(topics.revocations(), topics.identityEvents(), topics.receipts()));
        if (!creating) {
            return;
        }
        int replicas = replication.isPresent()
                ? replication.getAsInt()
                : Math.min(
                        LogTopicConfig.SAFE_REPLICAS,
                        KafkaClients.await(admin.describeCluster().nodes()).size());
        List<NewTopic> missing = Stream.of(
                        topic(
                                topics.revocations(),
                                1,
                                replicas,
                                Map.of(
                                        "cleanup.policy",
                                        "delete",
                                        "retention.ms",
                                        Long.toString(retention.toMillis()),
                                        "retention.bytes",
                                        "-1")),
                        topic(topics.identityEvents(), EVENT_PARTITIONS, replicas, Map.of()),
                        // Compacted, so that it is quick to read and still names an instance that went silent.
                        topic(
                                topics.receipts(),
                                1,
                                replicas,
                                Map.of(
                                        "cleanup.policy",
                                        "compact,delete",
                                        "retention.ms",
                                        Long.toString(Duration.ofDays(30).toMillis()),
                                        "segment.bytes",
                                        "16777216",
                                        "segment.ms",
                                        "300000")))
                .filter(topic -> !present.contains(topic.name()))
                .toList();
        for (NewTopic topic : missing) {
            TopicCreation.create(admin, topic);
        }
        creating = false;
    }

    /** {@code horizon} is the last expiry of anything issued so far, perhaps under longer lifetimes than today's. */
    void check(Admin admin, long horizon) throws InterruptedException, ExecutionException, TimeoutException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topics.revocations());
        Map<String, String> config = new HashMap<>();
        // A managed service may hide a setting.
        Objects.requireNonNull(KafkaClients.await(
                                admin.describeConfigs(List.of(resource)).all())
                        .get(resource))
                .entries()
                .stream()
                .filter(entry -> entry.value() != null)
                .forEach(entry -> config.put(entry.name(), entry.value()));

        var topic = KafkaClients.await(
                        admin.describeTopics(List.of(topics.revocations())).allTopicNames())
                .values()
                .iterator()
                .next();
        LogTopicConfig log =
                new LogTopicConfig(config, topic.partitions().get(0).replicas().size());
        long needed = Math.max(span, horizon - Instant.now().getEpochSecond()) + Lifetimes.MARGIN;
        log.retentionFault(needed).ifPresent(fault -> {
            throw new ConfigurationException(
                    "The retention of the topic " + topics.revocations() + " could lose live revocations: " + fault);
        });
        keptSeconds = log.keptSeconds();
        warn(log.warnings());
    }

    private void warn(Map<String, String> found) {
        found.entrySet().stream()
                .filter(warning -> !warnings.containsKey(warning.getKey()))
                .forEach(warning -> LOG.warn(warning.getValue()));
        warnings = found;
    }

    /** The broker stamps each record, so a producer's slow clock cannot shorten the retention. */
    private static NewTopic topic(String name, int partitions, int replicas, Map<String, String> own) {
        Map<String, String> settings = new HashMap<>(own);
        settings.put("min.insync.replicas", Integer.toString(LogTopicConfig.inSync(replicas)));
        settings.put("unclean.leader.election.enable", "false");
        settings.put("message.timestamp.type", "LogAppendTime");
        return new NewTopic(name, partitions, (short) replicas).configs(settings);
    }
}
