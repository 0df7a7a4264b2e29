package dev.rescind.auth.revocation;

import dev.rescind.auth.journal.LeaseClock;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.feed.Receipt;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.record.TimestampType;

/**
 * The last receipt of each instance, and which of them may still be answering 200. A receipt is also a lease: its
 * instance promises to stop serving within a time unless it sends another.
 */
final class InstanceLeases {
    private static final long RECHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** {@code readAt} is on this process's monotonic clock; {@code writtenAt} is the broker's time, or 0. */
    private record Heard(Receipt receipt, long readAt, long writtenAt) {}

    record Entry(Receipt receipt, boolean live, Instant heardAt) {}

    private final LongSupplier nanoTime;
    private final Map<String, Heard> instances = new TreeMap<>();
    private LogPosition position = new LogPosition("", 0);
    private long latestWrite;

    InstanceLeases(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    synchronized void apply(ConsumerRecords<byte[], byte[]> records, LogPosition reached) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            long writtenAt = record.timestampType() == TimestampType.LOG_APPEND_TIME ? record.timestamp() : 0;
            latestWrite = writtenAt > 0 ? writtenAt : latestWrite;
            Receipt.read(record.value())
                    .ifPresent(receipt ->
                            instances.put(receipt.instance(), new Heard(receipt, nanoTime.getAsLong(), writtenAt)));
        }
        position = reached;
        notifyAll();
    }

    /** Forgets those that have long been gone. */
    synchronized List<Entry> entries() {
        instances
                .values()
                .removeIf(heard -> heard.receipt().stopped()
                        || (!isLive(heard)
                                && LeaseClock.isLongGone(
                                        silentFor(heard), heard.receipt().leaseMs())));
        return instances.values().stream()
                .map(heard -> new Entry(
                        heard.receipt(),
                        isLive(heard),
                        heard.writtenAt() > 0
                                ? Instant.ofEpochMilli(heard.writtenAt())
                                : Instant.now().minusMillis(silentFor(heard))))
                .toList();
    }

    /**
     * Waits until every live instance {@code confirms}. Who is live is known only once the receipts have
     * been read to {@code receiptsEnd}.
     */
    synchronized boolean await(LogPosition receiptsEnd, Predicate<Receipt> confirms, long deadline)
            throws InterruptedException {
        while (!position.reaches(receiptsEnd)
                || instances.values().stream().anyMatch(heard -> isLive(heard) && !confirms.test(heard.receipt()))) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            // A lease can run out with no record arriving, so the wait is broken up to look again.
            TimeUnit.NANOSECONDS.timedWait(this, Math.min(left, RECHECK_NANOS));
        }
        return true;
    }

    synchronized Report.Confirmations confirmations(Predicate<Receipt> confirms) {
        List<Receipt> live = instances.values().stream()
                .filter(this::isLive)
                .map(Heard::receipt)
                .toList();
        List<String> pending =
                live.stream().filter(confirms.negate()).map(Receipt::instance).toList();
        return new Report.Confirmations(live.size() - pending.size(), pending);
    }

    private boolean isLive(Heard heard) {
        Receipt receipt = heard.receipt();
        return !receipt.stopped()
                && (receipt.servesWhileStale() || LeaseClock.mayStillRun(silentFor(heard), receipt.leaseMs()));
    }

    private long silentFor(Heard heard) {
        return LeaseClock.silence(
                TimeUnit.NANOSECONDS.toMillis(nanoTime.getAsLong() - heard.readAt()),
                heard.writtenAt() > 0 ? latestWrite - heard.writtenAt() : 0);
    }
}
