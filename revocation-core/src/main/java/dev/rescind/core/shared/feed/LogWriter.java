package dev.rescind.core.shared.feed;

import dev.rescind.common.shared.Threads;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Sends records without ever blocking the caller, which a bare producer does while it lacks metadata. */
public final class LogWriter implements AutoCloseable {
    private static final int MAX_QUEUED = 4096;

    private final KafkaClients clients;
    private final ThreadPoolExecutor sender;
    private volatile @Nullable KafkaProducer<byte[], byte[]> producer;

    public LogWriter(String name, KafkaClients clients) {
        this.clients = clients;
        this.sender = new ThreadPoolExecutor(
                1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_QUEUED), Threads.named(name));
    }

    /** Completes within a few seconds: with the highest offset once the replicas have every record, or with a failure. */
    public CompletableFuture<Long> send(List<ProducerRecord<byte[], byte[]>> records) {
        CompletableFuture<Long> result =
                new CompletableFuture<Long>().orTimeout(KafkaClients.TIMEOUT.toMillis() + 1000, TimeUnit.MILLISECONDS);
        try {
            sender.execute(() -> hand(records, result));
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(e);
        }
        return result;
    }

    /** Connects ahead of the first record, which would otherwise pay for it. */
    public void prepare(String topic) {
        producer().partitionsFor(topic);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the outcome.
    private void hand(List<ProducerRecord<byte[], byte[]>> records, CompletableFuture<Long> result) {
        AtomicInteger open = new AtomicInteger(records.size());
        AtomicLong highest = new AtomicLong(-1);
        try {
            if (records.isEmpty()) {
                result.complete(highest.get());
            }
            for (int i = 0; i < records.size() && !result.isDone(); i++) {
                producer().send(records.get(i), (written, failure) -> {
                    if (failure != null) {
                        result.completeExceptionally(failure);
                        return;
                    }
                    highest.accumulateAndGet(written.offset(), Math::max);
                    if (open.decrementAndGet() == 0) {
                        result.complete(highest.get());
                    }
                });
            }
        } catch (RuntimeException e) {
            result.completeExceptionally(e);
        }
    }

    private synchronized KafkaProducer<byte[], byte[]> producer() {
        KafkaProducer<byte[], byte[]> current = producer;
        if (current == null) {
            current = clients.writer();
            producer = current;
        }
        return current;
    }

    @Override
    public void close() {
        sender.shutdownNow();
        KafkaProducer<byte[], byte[]> current = producer;
        if (current != null) {
            current.close(Duration.ofMillis(500));
        }
    }
}
