package dev.rescind.consumer.messaging;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.JwksServer;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.core.fixture.TokenServer;
import dev.rescind.sandbox.Kafka;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.quarkus.test.junit.QuarkusTestProfile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The service's settings, and the broker and issuer around it. Its beans exist only under this profile. */
public final class Shop implements QuarkusTestProfile {
    public static final String SWITCH = "test.shop";

    static final List<String> CHANNELS = List.of(
            "blocking",
            "event-loop",
            "reactive",
            "concurrent",
            "manual",
            "lenient",
            "scoped",
            "first",
            "second",
            "relay",
            "late",
            "careless",
            "calling",
            "calling-reactively",
            "parcels",
            "jobs",
            "forgetful",
            "flooded",
            "held");

    @Override
    public Map<String, String> getConfigOverrides() {
        Map<String, String> settings = new HashMap<>(Map.of(
                SWITCH,
                "true",
                "quarkus.messaging.health.enabled",
                "false",
                "rescind.max-staleness",
                "4s",
                "rescind.jwks-refresh-period",
                "1s",
                "mp.messaging.connector.smallrye-kafka.auto.offset.reset",
                "earliest",
                "mp.messaging.connector.smallrye-kafka.auto.commit.interval.ms",
                "100",
                "mp.messaging.connector.smallrye-kafka.graceful-shutdown",
                "false"));
        for (String channel : CHANNELS) {
            settings.put("mp.messaging.incoming." + channel + ".topic", channel);
            settings.put("mp.messaging.incoming." + channel + ".group.id", channel);
            settings.put("rescind.channels." + channel + ".user-context", "true");
        }
        Map.of(
                        "out",
                        "blocking",
                        "parcels-out",
                        "parcels",
                        "first-out",
                        "second",
                        "careless-out",
                        "second",
                        "ticks",
                        "jobs")
                .forEach((channel, topic) -> {
                    settings.put("mp.messaging.outgoing." + channel + ".topic", topic);
                    settings.put("rescind.channels." + channel + ".user-context", "true");
                });
        settings.put("rescind.third-parties", "need-scope");
        settings.put("mp.jwt.token.header", ThirdPartyTest.STOCK_HEADER);
        settings.put("rescind.channels.forgetful.stall-limit", "1s");
        settings.put("mp.messaging.incoming.forgetful.pausable", "true");
        settings.put("mp.messaging.incoming.forgetful.failure-strategy", "awaited");
        settings.put("rescind.channels.lenient.run-after-logout", "true");
        settings.put("rescind.channels.calling.run-after-logout", "true");
        settings.put("mp.messaging.incoming.concurrent.concurrency", "2");
        settings.put("mp.messaging.incoming.concurrent.heartbeat.interval.ms", "200");
        settings.put("mp.messaging.incoming.parcels.failure-strategy", "dead-letter-queue");
        settings.put(
                "mp.messaging.incoming.parcels.dead-letter-queue.value.serializer",
                "io.quarkus.kafka.client.serialization.ObjectMapperSerializer");
        return settings;
    }

    @Override
    public List<TestResourceEntry> testResources() {
        return List.of(new TestResourceEntry(Around.class));
    }

    @Override
    public boolean disableGlobalTestResources() {
        return true;
    }

    public static final class Around implements QuarkusTestResourceLifecycleManager {
        private final TestKey key = TestKey.ec();
        private Kafka kafka;
        private TestLog log;
        private JwksServer jwks;
        private TokenServer issuer;
        private Broker broker;

        @Override
        public Map<String, String> start() {
            try {
                kafka = Kafka.start();
                log = new TestLog(kafka, "rescind");
                log.create();
                broker = new Broker(kafka, log.admin());
                broker.create(CHANNELS);
                jwks = new JwksServer();
                jwks.publish(key);
                issuer = new TokenServer(key);
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
            return Map.of(
                    "kafka.bootstrap.servers",
                    kafka.bootstrapServers(),
                    "rescind.issuer",
                    Draft.ISSUER,
                    "rescind.jwks-url",
                    jwks.url().toString(),
                    "rescind.token-url",
                    issuer.url() + "/oauth/token",
                    "rescind.client.id",
                    TokenServer.CLIENT,
                    "rescind.client.key",
                    TokenServer.KEY,
                    "quarkus.rest-client.billing.url",
                    issuer.url());
        }

        @Override
        public void inject(TestInjector injector) {
            Stream.of(key, log, jwks, issuer, broker)
                    .forEach(part -> injector.injectIntoFields(part, new TestInjector.MatchesType(part.getClass())));
        }

        @Override
        public void stop() {
            for (AutoCloseable part : new AutoCloseable[] {issuer, jwks, broker, log, kafka}) {
                try {
                    part.close();
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            }
        }
    }
}
