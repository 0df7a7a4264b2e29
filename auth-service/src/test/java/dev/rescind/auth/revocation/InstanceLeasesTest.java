package dev.rescind.auth.revocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Topics;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.feed.Receipt;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

class InstanceLeasesTest {
    private static final long LEASE = 30_000;
    private static final LogPosition TARGET = new LogPosition("log", 10);

    private final AtomicLong millis = new AtomicLong();
    private final InstanceLeases leases = new InstanceLeases(() -> TimeUnit.MILLISECONDS.toNanos(millis.get()));
    private long offset;

    @Test
    void killedInstanceIsWaitedForUntilItsLeaseHasRunOut() throws InterruptedException {
        hear(new Receipt("a", "log", 9, LEASE, false, false), 1);

        millis.set(LEASE);
        assertThat(enforced()).isFalse();
        millis.set(LEASE + 100);
        assertThat(enforced()).isTrue();
        assertThat(leases.entries()).singleElement().matches(entry -> !entry.live());
        millis.set(LEASE + 300_001);
        assertThat(leases.entries()).isEmpty();
    }

    @Test
    void instanceThatServesWhileStaleIsWaitedForUntilItIsSignedOff() throws InterruptedException {
        hear(new Receipt("a", "log", 9, LEASE, true, false), 1);

        millis.set(Duration.ofDays(365).toMillis());
        assertThat(enforced()).isFalse();
        assertThat(leases.entries()).hasSize(1);
        hear(new Receipt("a", "", 0, 0, false, true), 2);
        assertThat(enforced()).isTrue();
    }

    @Test
    void positionInAnotherLogConfirmsNothing() throws InterruptedException {
        hear(new Receipt("a", "deleted log", 99, LEASE, false, false), 1);
        assertThat(enforced()).isFalse();

        hear(new Receipt("a", "log", 10, LEASE, false, false), 2);
        assertThat(enforced()).isTrue();
    }

    @Test
    void nothingIsConfirmedUntilTheReceiptsAreReadToTheirEnd() throws InterruptedException {
        hear(new Receipt("a", "log", 10, LEASE, false, false), 1);

        assertThat(leases.await(
                        new LogPosition("receipts", offset + 1), receipt -> receipt.reaches(TARGET), System.nanoTime()))
                .isFalse();
    }

    @Test
    void oldReceiptThatIsReadAtStartCountsUnlessItIsAMinutePastItsLease() throws InterruptedException {
        hear(new Receipt("gone", "log", 9, LEASE, false, false), 1);
        hear(new Receipt("b", "log", 10, LEASE, false, false), LEASE + 60_000);
        assertThat(enforced()).isFalse();

        hear(new Receipt("b", "log", 10, LEASE, false, false), LEASE + 60_100);
        assertThat(enforced()).isTrue();
    }

    private boolean enforced() throws InterruptedException {
        return leases.await(new LogPosition("receipts", offset), receipt -> receipt.reaches(TARGET), System.nanoTime());
    }

    @Test
    void pendingInstancesAreTheLiveOnesThatAreBehind() {
        hear(new Receipt("dead", "log", 9, LEASE, false, false), 1);
        millis.set(2 * LEASE);
        hear(new Receipt("behind", "log", 9, LEASE, false, false), 2);
        hear(new Receipt("done", "log", 10, LEASE, false, false), 3);
        hear(new Receipt("stopped", "log", 9, LEASE, false, true), 4);

        assertThat(leases.confirmations(receipt -> receipt.reaches(TARGET)))
                .isEqualTo(new Report.Confirmations(1, List.of("behind")));
    }

    @Test
    void eachReceiptRenewsTheLeaseEvenIfItShowsNoProgress() throws InterruptedException {
        hear(new Receipt("a", "log", 9, LEASE, false, false), 1);
        millis.set(LEASE);
        hear(new Receipt("a", "log", 9, LEASE, false, false), 2);

        millis.set(2 * LEASE);
        assertThat(enforced()).isFalse();
    }

    private void hear(Receipt receipt, long brokerTime) {
        var sent = receipt.toRecord(new Topics("rescind"));
        var record = new ConsumerRecord<>(
                sent.topic(),
                0,
                offset++,
                brokerTime,
                TimestampType.LOG_APPEND_TIME,
                0,
                0,
                sent.key(),
                sent.value(),
                new RecordHeaders(),
                Optional.empty());
        leases.apply(
                new ConsumerRecords<>(Map.of(new TopicPartition(sent.topic(), 0), List.of(record)), Map.of()),
                new LogPosition("receipts", offset));
    }
}
