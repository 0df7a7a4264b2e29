package dev.rescind.core.shared.feed;

import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads partition 0 of a topic from its start, and starts over when the topic is recreated or loses its tail. */
public final class LogFollower implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    /** A batch this large means a backlog, so it is applied on a second thread while the next is fetched. */
    private static final int BACKLOG = 500;

    private static final long UNKNOWN = -1;

    /** Gets each batch, empty ones too, one at a time and in order. */
    @FunctionalInterface
    public interface Sink {
        /** {@code reached} is the position after the batch, and {@code origin} the offset at which this reading began. */
        void accept(ConsumerRecords<byte[], byte[]> records, LogPosition reached, long origin);
    }

    private final KafkaClients clients;
    private final ExecutorService applier;
    private Future<?> applying = CompletableFuture.completedFuture(true);
    private final TopicPartition partition;
    private final Sink sink;
    private final Loop loop;
    private final AtomicReference<@Nullable String> restartOn = new AtomicReference<>();
    private final List<LogPosition> beginnings = new ArrayList<>();
    private final AtomicReference<@Nullable LogPosition> skipTo = new AtomicReference<>();
    private volatile @Nullable LogPosition position;
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private String log = "";
    private long origin = UNKNOWN;

    public LogFollower(String name, KafkaClients clients, String topic, Sink sink) {
        this.clients = clients;
        this.partition = new TopicPartition(topic, 0);
        this.sink = sink;
        this.applier = new ThreadPoolExecutor(
                0, 1, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Threads.named(name + "-backlog"));
        this.loop = new Loop(name, Duration.ZERO, this::read, () -> KafkaClients.discard(consumer));
    }

    public void start() {
        loop.start();
    }

    /** The reader needs nothing before that position. Call it before the first {@link #probe}, on the same thread. */
    void mayBeginAt(LogPosition beginning) {
        beginnings.add(beginning);
    }

    /** Asks where the topic ends. Nothing is read until this has succeeded once. */
    public LogPosition probe(LogEnds ends) throws InterruptedException, ExecutionException, TimeoutException {
        LogPosition before = position;
        LogPosition end = ends.of(partition.topic());
        if (before == null || !end.reaches(before)) {
            // A position in another topic, or in a tail that this one has lost, says nothing of its records.
            skipTo.set(beginnings.stream()
                    .filter(end::reaches)
                    .max(Comparator.comparingLong(LogPosition::offset))
                    .orElse(null));
            beginnings.clear();
            position = new LogPosition(end.log(), 0);
            restartOn.set(end.log());
        }
        return end;
    }

    public boolean died() {
        return loop.died();
    }

    public Optional<String> trouble() {
        return loop.trouble();
    }

    private void read() throws InterruptedException, ExecutionException {
        String restart = restartOn.getAndSet(null);
        if (restart != null) {
            log = restart;
            reset();
        }
        if (log.isEmpty()) {
            Thread.sleep(10);
            return;
        }
        if (consumer == null) {
            consumer = clients.reader(partition.topic());
        }
        ConsumerRecords<byte[], byte[]> records;
        long next;
        try {
            origin = origin == UNKNOWN ? begin(consumer) : origin;
            records = consumer.poll(POLL);
            // Not the last record's offset: the log may end in a transaction marker, or have expired.
            next = records.isEmpty() ? consumer.position(partition) : after(records);
        } catch (InvalidOffsetException e) {
            reset();
            throw e;
        }
        LogPosition reached = new LogPosition(log, next);
        long from = origin;
        try {
            applying.get();
            if (records.count() >= BACKLOG) {
                applying = applier.submit(() -> sink.accept(records, reached, from));
            } else {
                sink.accept(records, reached, from);
            }
        } catch (ExecutionException | RuntimeException e) {
            applying = CompletableFuture.completedFuture(true);
            // Going on would count records as applied that were not.
            reset();
            throw e;
        }
        if (restartOn.get() == null) {
            position = reached;
        }
    }

    /** Returns the origin. What is skipped counts as read, unless the log has dropped records that come after it. */
    private long begin(KafkaConsumer<byte[], byte[]> reader) {
        long earliest = reader.position(partition);
        LogPosition skip = skipTo.getAndSet(null);
        if (skip == null || !skip.log().equals(log) || skip.offset() < earliest) {
            return earliest;
        }
        reader.seek(partition, skip.offset());
        return 0;
    }

    private long after(ConsumerRecords<byte[], byte[]> records) {
        List<ConsumerRecord<byte[], byte[]>> batch = records.records(partition);
        return batch.get(batch.size() - 1).offset() + 1;
    }

    private void reset() {
        KafkaConsumer<byte[], byte[]> old = consumer;
        consumer = null;
        origin = UNKNOWN;
        KafkaClients.discard(old);
    }

    @Override
    public void close() {
        loop.close();
        applier.shutdown();
    }
}
