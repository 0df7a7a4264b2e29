package dev.rescind.auth.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.auth.store.Shards;
import dev.rescind.common.Revocation;
import dev.rescind.core.shared.httpfeed.FeedAnswer;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FollowersTest {
    private static final Mark START = Mark.of("0.0");
    private static final Ticket FIRST = new Ticket(7, 0);
    private static final long LEASE = 10_000;

    private final AtomicLong millis = new AtomicLong();
    private final JournalCopy copy = new JournalCopy();
    private final Followers followers = new Followers(copy, new FeedLimits(Duration.ofMillis(LEASE), 1), this::nanos);
    private List<String> signedOff = List.of();
    private String cursor = new Cursor(Ticket.NONE, Collections.nCopies(Shards.COUNT, START)).toString();

    @BeforeEach
    void begin() {
        IntStream.range(0, Shards.COUNT).forEach(shard -> copy.restart(shard, START));
        cycle(FIRST);
    }

    @Test
    void leaseIsGivenOnlyAfterItWasRecordedAndEveryJournalWasThenRead() {
        assertThat(answered(Ticket.NONE).ticket()).isEqualTo("7.0");
        assertThat(followers.takeReports()).isEmpty();

        CompletableFuture<FeedAnswer> answer = poll("a", FIRST, 5000);
        record(FIRST);
        followers.answerAll();
        assertThat(answer).isNotDone();
        read(Journals.Outcome.IN_DOUBT);
        assertThat(answer).isNotDone();
        read(Journals.Outcome.WHOLE);
        assertThat(answer.join().leaseMs()).isEqualTo(LEASE);
    }

    @Test
    void newsComesAtOnceWithALeaseThatCountsFromItsRecording() {
        lease();
        millis.addAndGet(700);
        CompletableFuture<FeedAnswer> answer = poll("a", FIRST, 5000);
        store(1);
        followers.answerAll();
        assertThat(answer.join().entries()).hasSize(1);
        assertThat(answer.join().leaseMs()).isEqualTo(LEASE);
        assertThat(answer.join().ageMs()).isBetween(700L, 705L);
    }

    @Test
    void pageThatLeavesSomethingOutHasNoLeaseAndNoTicket() {
        lease();
        store(2001);
        FeedAnswer part = answered(FIRST);
        assertThat(List.of(part.entries().size(), part.complete(), part.leaseMs()))
                .containsExactly(2000, false, 0L);
        assertThat(part.ticket()).isNull();
        assertThat(answered(FIRST).leaseMs()).isEqualTo(LEASE);
    }

    @Test
    void followerThatConfirmsNothingNewIsRenewedForOneLeaseMore() {
        lease();
        cycle(new Ticket(7, 1));
        millis.addAndGet(LEASE - 10);
        answered(FIRST);
        assertThat(followers.takeReports()).hasSize(1);
        millis.addAndGet(20);
        answered(FIRST);
        assertThat(followers.takeReports()).isEmpty();
        answered(new Ticket(7, 1));
        assertThat(followers.takeReports()).hasSize(1);
    }

    @Test
    void newEpochTakesBackTheLeaseAndOldTickets() {
        lease();
        cycle(new Ticket(8, 0));
        assertThat(answered(new Ticket(7, 99)).leaseMs()).isZero();
        assertThat(followers.takeReports()).isEmpty();
    }

    @Test
    void cursorThatIsAheadWaitsForAReadingAndOneFromAnotherHistoryIsLost() {
        cursor = cursor.replaceFirst("-0\\.0", "-1.1");
        CompletableFuture<FeedAnswer> ahead = poll("a", FIRST, 0);
        cursor = cursor.replaceFirst("-1\\.1", "-1.f");
        CompletableFuture<FeedAnswer> astray = poll("b", FIRST, 0);
        assertThat(List.of(ahead, astray)).noneMatch(CompletableFuture::isDone);
        store(1);
        cycle(FIRST);
        assertThat(ahead.join().entries()).isEmpty();
        assertThatThrownBy(astray::join).hasMessageContaining("Load a snapshot");
    }

    @Test
    void refusalThatFindsNoRequestWaitingGoesToTheNext() {
        answered(FIRST);
        signedOff = List.of("a");
        cycle(FIRST);
        assertThatThrownBy(() -> answered(FIRST)).hasMessageContaining("signed off");
    }

    @Test
    void copyIsBoundedAndAFollowerBehindItIsToldSo() {
        store(JournalCopy.CAPACITY * 11 / 10);
        CompletableFuture<FeedAnswer> behind = poll("a", FIRST, 0);
        cycle(FIRST);
        assertThatThrownBy(behind::join).hasMessageContaining("Load a snapshot");
    }

    @Test
    void namesWithoutALeaseAreBoundedToo() {
        assertThat(List.of(poll("a", FIRST, 0), poll("b", FIRST, 0))).allMatch(CompletableFuture::isDone);
        assertThatThrownBy(() -> poll("c", FIRST, 0).join()).hasMessageContaining("feed-instances-per-client");
        millis.addAndGet(LEASE + 1);
        cycle(FIRST);
        assertThat(poll("c", FIRST, 0)).isCompleted();
    }

    private long nanos() {
        return TimeUnit.MILLISECONDS.toNanos(millis.get());
    }

    private void lease() {
        answered(FIRST);
        cycle(FIRST);
    }

    private CompletableFuture<FeedAnswer> poll(String name, Ticket confirmed, long wait) {
        return followers.hold(new Poll("client", name, Cursor.of(cursor), confirmed, LEASE, wait));
    }

    private FeedAnswer answered(Ticket confirmed) {
        FeedAnswer answer =
                poll("a", confirmed, 0).orTimeout(0, TimeUnit.SECONDS).join();
        cursor = answer.cursor();
        return answer;
    }

    private void store(int count) {
        copy.append(
                0,
                START,
                IntStream.rangeClosed(1, count)
                        .mapToObj(number -> new JournalCopy.Entry(
                                Mark.of(number + ".1"),
                                new Revocation("token", "id-" + number, null, "test", false, 1)))
                        .toList());
    }

    private void cycle(Ticket latest) {
        record(latest);
        read(Journals.Outcome.WHOLE);
    }

    private void record(Ticket latest) {
        followers.recorded(
                followers.takeReports(),
                new FollowerLeases.State(latest.epoch(), 0, latest.number(), 0, 0, 0, List.of(), signedOff, List.of()),
                nanos());
    }

    private void read(Journals.Outcome outcome) {
        millis.incrementAndGet();
        followers.read(nanos(), outcome);
        followers.answerAll();
    }
}
