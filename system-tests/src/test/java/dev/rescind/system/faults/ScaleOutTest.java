package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.decided;
import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.RedisNode;
import dev.rescind.sandbox.RefusingTopicPolicy;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.Metrics;
import dev.rescind.system.OnlyInLongRun;
import dev.rescind.system.SecondLane;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.Tools;
import dev.rescind.system.Topic;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartitionInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.TestMethodOrder;

/** Three brokers, shared by stacks on Redis Sentinel, on Redis Cluster and on a pair behind one address. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
@SecondLane
class ScaleOutTest {
    private static final Deque<AutoCloseable> STARTED = new ConcurrentLinkedDeque<>();

    private static Kafka kafka;
    private static Stack sentinel;
    private static Stack cluster;

    @BeforeAll
    static void start() {
        Tools.requireFullProfile("The test on clusters");
        List<CompletableFuture<Redis>> stores = Checks.together(
                2,
                index -> own(
                        index == 0
                                ? Redis.startSentinel()
                                : Redis.startClusterWithReplicas(
                                        "appendonly no", "maxmemory 1gb", "maxmemory-policy allkeys-lru")));
        kafka = own(Kafka.startCluster(RefusingTopicPolicy.brokerProperties()));
        sentinel = own(SharedStack.builder()
                .kafka(kafka)
                .redis(stores.get(0).join())
                .ordersInstances(1)
                .authEnvironment("rescind.store.wait-for-replicas", "1")
                .start());
        cluster = own(SharedStack.builder()
                .kafka(kafka)
                .redis(stores.get(1).join())
                .ordersInstances(0)
                .environment("rescind.topic-prefix", "cluster")
                .start());
    }

    @AfterAll
    static void stop() throws Exception {
        stopAllBut(0);
    }

    private static void stopAllBut(int oldest) throws Exception {
        while (STARTED.size() > oldest) {
            STARTED.pop().close();
        }
    }

    private static <T extends AutoCloseable> T own(T resource) {
        STARTED.push(resource);
        return resource;
    }

    @Nested
    @Order(1)
    class SentinelStore extends StoreCases {
        SentinelStore() {
            super(sentinel, "rescind");
        }

        @Test
        void threeReplicasOfEachTopicGiveNoWarning() {
            assertThat(new Node(sentinel.auth(), List.of())
                            .health("rescind-topics")
                            .has("replication"))
                    .isFalse();
        }
    }

    @Nested
    @Order(2)
    class ClusterStore extends StoreCases {
        ClusterStore() {
            super(cluster, "cluster");
        }

        @Test
        void redisThatEvictsOrDoesNotPersistIsReportedAtStartAndInHealth() {
            String log = cluster.auth().process().log();
            assertThat(log.substring(0, log.indexOf("Listening on"))).contains("does not persist", "evicts keys");
            JsonNode health = new Node(cluster.auth(), List.of()).health("rescind-store");
            assertThat(health.fieldNames()).toIterable().containsExactlyInAnyOrder("outbox", "persistence", "eviction");
            assertThat(Metrics.read(cluster.auth(), "rescind_store_warnings")).isEqualTo(2);
        }
    }

    @Nested
    @Order(3)
    class ClusterOperations extends ClusterCases {
        ClusterOperations() {
            super(cluster);
        }
    }

    @Nested
    @Order(4)
    @TestClassOrder(ClassOrderer.OrderAnnotation.class)
    @OnlyInLongRun
    class BehindOneAddress {
        private static int shared;
        private static Link address;
        private static Stack pair;

        @BeforeAll
        static void start() {
            shared = STARTED.size();
            Redis redis = own(Redis.startWithReplica());
            address = own(new Link(redis.primary().port()));
            pair = own(SharedStack.builder()
                    .kafka(kafka)
                    .redis(redis)
                    .ordersInstances(0)
                    .environment("rescind.topic-prefix", "pair")
                    .authEnvironment("quarkus.redis.hosts", "redis://" + address.address())
                    .authEnvironment("rescind.store.wait-for-replicas", "1")
                    .authEnvironment("rescind.session.refresh-grace", ReplicaCases.GRACE.toSeconds() + "s")
                    .start());
        }

        @AfterAll
        static void stop() throws Exception {
            stopAllBut(shared);
        }

        @Nested
        @Order(1)
        class Replica extends ReplicaCases {
            Replica() {
                super(pair, address);
            }
        }

        @Nested
        @Order(2)
        class Eviction extends EvictionCases {
            Eviction() {
                super(pair);
            }
        }
    }

    @Nested
    @Order(5)
    @OnlyInLongRun
    class ManagedKafka extends ManagedKafkaCases {
        ManagedKafka() {
            super(kafka);
        }
    }

    @Nested
    @Order(6)
    @OnlyInLongRun
    class TwoBrokers extends TwoBrokerCases {
        private static int shared;
        private static Stack small;

        TwoBrokers() {
            super(kafka, small);
        }

        @BeforeAll
        static void start() {
            shared = STARTED.size();
            small = own(SharedStack.builder()
                    .kafka(own(Kafka.startWithController(2, id -> BROKER_PROPERTIES)))
                    .redis(own(Redis.startProcess()))
                    .ordersInstances(0)
                    .start());
        }

        @AfterAll
        static void stop() throws Exception {
            stopAllBut(shared);
        }
    }

    /** Last, since it leaves a broker dead. */
    @Nested
    @Order(7)
    @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
    class Failover {
        private final Http auth = sentinel.auth().http();
        private final Account account = Account.signUp(auth);

        /** First, since a sentinel that has been frozen takes no part in a failover for 30 seconds. */
        @Test
        @Order(1)
        void newRedisPrimaryHasAllThatWasAcknowledgedAndLoginsResumeWithoutARestart() {
            Login live = account.logIn();
            Login before = account.logIn();
            Login after = account.logIn();
            Checks.logOut(auth, before, "").expect(200);
            RedisNode old = sentinel.redis().primary();

            old.process().kill();
            eventually(
                    "the replica is promoted", () -> sentinel.redis().primary().port() != old.port());
            decided(auth.get("/me").bearer(live.accessToken())::send).expect(200);

            // With no replica left, what takes away goes on and what grants does not.
            Checks.logOut(auth, after, "").expect(200);
            assertThat(account.tryLogIn().expect(503).text("code")).isEqualTo("store_unavailable");

            old.process().restart();
            // The sentinels would do the same, ten seconds later.
            old.command(
                    "REPLICAOF",
                    Ports.HOST,
                    Integer.toString(sentinel.redis().primary().port()));
            Tokens.assertAccepted(
                    sentinel,
                    Checks.logIn(account).accessToken(),
                    live.refresh(auth).accessToken());
            Tokens.awaitRefused(sentinel, before.accessToken(), after.accessToken());
            before.tryRefresh(auth).expect(401);
        }

        @Test
        void anySilentSentinelIsPassedOver() {
            for (RedisNode silent : sentinel.redis().sentinels()) {
                silent.process().freeze();
                try {
                    // Longer than the second for which the client keeps a sentinel's answer.
                    await().atMost(Checks.PATIENCE)
                            .during(Duration.ofMillis(1200))
                            .until(() -> account.tryLogIn().status() == 200);
                } finally {
                    silent.process().thaw();
                }
            }
        }

        @Test
        void killingTheLeaderOfTheLogLosesNothingAndEnforcementResumes() throws Exception {
            Login live = account.logIn();
            Login during = account.logIn();
            Login before = Checks.enforcedLogout(account);
            TopicPartitionInfo partition;
            try (Admin admin = Checks.admin(kafka)) {
                partition = admin.describeTopics(List.of(Checks.REVOCATIONS))
                        .topicNameValues()
                        .get(Checks.REVOCATIONS)
                        .get()
                        .partitions()
                        .get(0);
            }
            assertThat(partition.isr()).hasSize(3);

            kafka.brokers().get(partition.leader().id() - 1).kill();
            assertThat(Checks.logOut(auth, during, "").status()).isIn(200, 202);
            Tokens.assertAccepted(sentinel, live.accessToken());

            Login after = Checks.enforcedLogout(account);
            assertThat(Tokens.status(sentinel.orders(0), after.accessToken())).isEqualTo(401);
            Tokens.awaitRefused(sentinel, during.accessToken());
            assertThat(Topic.revocations(sentinel).read())
                    .extracting(Message::key)
                    .contains(before.sessionId(), during.sessionId());
        }
    }
}
