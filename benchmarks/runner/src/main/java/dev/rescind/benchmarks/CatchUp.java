package dev.rescind.benchmarks;

import dev.rescind.common.shared.Topics;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.feed.LogStatements;
import dev.rescind.core.shared.feed.RevocationFeed;
import dev.rescind.core.shared.feed.ViewWriter;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.sandbox.Kafka;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** The time from an instance's first call to Kafka until it may serve. */
final class CatchUp {
    private static final int MILLION = 1_000_000;

    private CatchUp() {}

    static void run(Results results) throws Exception {
        try (Kafka kafka = Kafka.startProcess()) {
            Logs logs = new Logs(kafka);
            Topics small = logs.fill("small", MILLION);
            Topics large = logs.fill("large", 10 * MILLION);
            Samples.Round ours = () -> feed(logs, small, MILLION);
            Samples.Round bare = () -> bare(logs, small);
            Samples.byTurns(2, ours, bare);
            List<Samples> seconds = Samples.byTurns(5, ours, bare, () -> feed(logs, large, 10 * MILLION));
            results.atMost(2, "Catch-up over 1 million, s", "a bare consumer", seconds.get(0), seconds.get(1));
            results.atMost(12, "Catch-up over 10 million, s", "Rescind over 1 million", seconds.get(2), seconds.get(0));
        }
    }

    static double feed(Logs logs, Topics topics, int entries) {
        return untilReady(logs, topics, entries, new LogStatements(verify -> "", false), view -> Optional::empty);
    }

    /** In seconds. */
    static double untilReady(
            Logs logs,
            Topics topics,
            int entries,
            LogStatements statements,
            Function<RevokedIds, RevocationFeed.SnapshotPosition> snapshot) {
        RevokedIds view = Issuer.view(0);
        Freshness freshness = new Freshness(System::nanoTime, Duration.ofSeconds(30), false);
        long start = System.nanoTime();
        try (RevocationFeed feed = new RevocationFeed(
                "bench/" + UUID.randomUUID(),
                new KafkaClients(logs.connection()),
                topics,
                new ViewWriter(view, freshness, revocation -> {}),
                freshness,
                statements,
                snapshot.apply(view))) {
            feed.start();
            freshness.waitUntil(freshness::caughtUpOnce, Duration.ofMinutes(5));
            if (view.size() < entries) {
                throw new IllegalStateException("The view holds " + view.size() + " of " + entries);
            }
            return (System.nanoTime() - start) / 1e9;
        }
    }

    /** Counts the records and looks into none. */
    private static double bare(Logs logs, Topics topics) {
        long start = System.nanoTime();
        KafkaConsumer<byte[], byte[]> consumer = logs.consumer(topics);
        try {
            for (int read = 0; read < MILLION; ) {
                int batch = consumer.poll(Duration.ofSeconds(30)).count();
                if (batch == 0) {
                    throw new IllegalStateException("The topic ends after " + read);
                }
                read += batch;
            }
            return (System.nanoTime() - start) / 1e9;
        } finally {
            KafkaClients.discard(consumer);
        }
    }
}
