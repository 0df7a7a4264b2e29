package dev.rescind.core.shared.feed;

import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.Topics;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Sends this instance's receipts, in order. */
final class Receipts {
    /** Under a stream of revocations, each instance sends at most 20 prompt receipts a second. */
    private static final Duration GAP = Duration.ofMillis(50);

    private final String instance;
    private final Topics topics;
    private final Freshness freshness;
    private final LogWriter writer;
    private final Loop prompt = new Loop("receipts", Duration.ofMinutes(1), this::reportAdvance);
    private volatile boolean working;
    private volatile boolean withheld;
    private volatile @Nullable LogPosition reported;
    private boolean signedOff;

    /** It trails the view's position for as long as connections of revoked users are still being closed. */
    private volatile LogPosition enforced = new LogPosition("", 0);

    private CompletableFuture<?> enforcing = CompletableFuture.completedFuture(true);

    Receipts(String instance, KafkaClients clients, Topics topics, Freshness freshness) {
        this.instance = instance;
        this.topics = topics;
        this.freshness = freshness;
        this.writer = new LogWriter("receipt-writer", clients);
    }

    void start() {
        prompt.start();
    }

    /** Returns once Kafka has the receipt. */
    void announce(LogEnds ends) throws InterruptedException, ExecutionException, TimeoutException {
        if (!working) {
            // A producer would make a broker create a missing topic, with the wrong settings.
            ends.of(topics.receipts());
        }
        try {
            send(false).get();
            working = true;
            withheld = false;
        } catch (ExecutionException e) {
            working = false;
            throw e;
        }
    }

    /** Sends nothing more until the next {@link #announce}. */
    void withhold() {
        withheld = true;
    }

    /** Receipts name the position once {@code done} and all that came before it have completed. For one thread at a time. */
    void reachedOnce(CompletableFuture<?> done, LogPosition position) {
        enforcing = enforcing.runAfterBoth(done, () -> {
            enforced = position;
            if (!position.equals(reported)) {
                prompt.nudge();
            }
        });
    }

    private void reportAdvance() throws InterruptedException, ExecutionException {
        if (working && !withheld && !enforced.equals(reported)) {
            send(false).get();
            Thread.sleep(GAP.toMillis());
        }
    }

    private synchronized CompletableFuture<Long> send(boolean last) {
        if (signedOff) {
            return CompletableFuture.failedFuture(new IllegalStateException("this instance has signed off"));
        }
        signedOff = last;
        LogPosition at = enforced;
        reported = at;
        return writer.send(List.of(new Receipt(
                        instance,
                        at.log(),
                        at.offset(),
                        freshness.bound().toMillis(),
                        freshness.servesWhileStale(),
                        last)
                .toRecord(topics)));
    }

    /** Call it only after serving has stopped. If the sign-off is lost, or {@code done} is late, the lease runs out instead. */
    void closeOnce(CompletableFuture<?> done) {
        prompt.close();
        if (working) {
            done.thenCompose(closed -> send(true))
                    .completeOnTimeout(-1L, 1, TimeUnit.SECONDS)
                    .exceptionally(failure -> -1L)
                    .join();
        }
        writer.close();
    }
}
