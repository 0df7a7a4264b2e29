package dev.rescind.core.shared.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.ForeignIds;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RevokedIdsTest {
    private static final long START = 1_790_000_000;
    private static final int LEEWAY = 30;

    private record Entry(long until, boolean voluntary) {
        Entry merge(Entry other) {
            return new Entry(Math.max(until, other.until), voluntary && other.voluntary);
        }
    }

    private final AtomicLong now = new AtomicLong(START);
    private final RevokedIds view = new RevokedIds(() -> Instant.ofEpochSecond(now.get()), Duration.ofSeconds(LEEWAY));

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void anySequenceOfStepsMatchesAPlainMap(long seed) {
        Random random = new Random(seed);
        Map<String, Entry> model = new HashMap<>();
        int ids = 50 << (2 * seed);
        for (int step = 0; step < 40_000; step++) {
            String id = "id-" + random.nextInt(ids);
            if (random.nextInt(2000) == 0) {
                now.addAndGet(random.nextInt(120));
                view.purge();
                model.values().removeIf(entry -> entry.until() + LEEWAY < now.get());
                model.forEach((kept, entry) -> assertThat(view.standing(kept)).isEqualTo(standing(entry)));
            } else if (random.nextBoolean()) {
                Entry entry = new Entry(now.get() - 60 + random.nextInt(400), random.nextBoolean());
                Standing before = standing(model.get(id));
                if (before != Standing.LIVE || entry.until() + LEEWAY >= now.get()) {
                    model.merge(id, entry, Entry::merge);
                }
                assertThat(view.add(id, entry.until(), entry.voluntary())).isEqualTo(standing(model.get(id)) != before);
            }
            assertThat(view.standing(id)).isEqualTo(standing(model.get(id)));
            assertThat(view.size()).isEqualTo(model.size());
        }
    }

    @Test
    void untilBeyondTheTablesRangeIsKept() {
        view.add("far", Long.MAX_VALUE, false);
        view.add("far", START, true);
        now.addAndGet(Duration.ofDays(50 * 365).toSeconds());
        view.purge();
        assertThat(view.standing("far")).isEqualTo(Standing.FORCED);
    }

    @Test
    void severalIdsHaveTheWorstStandingAmongThem() {
        view.add("left", START, true);
        view.add("thrown-out", START, false);
        assertThat(view.standing(List.of("live"))).isEqualTo(Standing.LIVE);
        assertThat(view.standing(List.of("left", "live"))).isEqualTo(Standing.ENDED_VOLUNTARILY);
        assertThat(view.standing(List.of("live", "thrown-out", "left"))).isEqualTo(Standing.FORCED);
    }

    @Test
    void readersMissNothingWhileTablesGrowAndArePurged() throws Exception {
        int total = 150_000;
        AtomicInteger added = new AtomicInteger();
        AtomicBoolean writing = new AtomicBoolean(true);
        CountDownLatch started = new CountDownLatch(4);
        ExecutorService pool = Executors.newFixedThreadPool(4);
        List<Future<?>> others = new ArrayList<>();
        Runnable read = () -> {
            int newest = added.get();
            assertThat(view.standing("kept-" + newest)).isEqualTo(Standing.FORCED);
            assertThat(view.standing("kept-" + ThreadLocalRandom.current().nextInt(newest + 1)))
                    .isEqualTo(Standing.FORCED);
            assertThat(view.standing("live-" + newest)).isEqualTo(Standing.LIVE);
        };
        view.add("kept-0", Long.MAX_VALUE, false);
        try {
            for (Runnable work : List.<Runnable>of(read, read, read, view::purge)) {
                others.add(pool.submit(() -> {
                    started.countDown();
                    while (writing.get()) {
                        work.run();
                    }
                }));
            }
            started.await();
            for (int i = 1; i < total; i++) {
                view.add("kept-" + i, Long.MAX_VALUE, false);
                view.add("brief-" + i, now.incrementAndGet(), true);
                added.set(i);
            }
        } finally {
            writing.set(false);
            pool.shutdown();
        }
        for (Future<?> other : others) {
            other.get();
        }
        now.addAndGet(LEEWAY + 1);
        view.purge();
        assertThat(view.size()).isEqualTo(total);
    }

    private static Standing standing(@Nullable Entry entry) {
        return entry == null ? Standing.LIVE : entry.voluntary() ? Standing.ENDED_VOLUNTARILY : Standing.FORCED;
    }

    @Test
    void makingRoomKeepsWhatIsThere() {
        RevokedIds filled = new RevokedIds(InstantSource.fixed(Instant.ofEpochSecond(1_790_000_000)), Duration.ZERO);
        filled.add("id", 1_790_000_000, false);

        filled.expect(100_000);

        assertThat(filled.standing("id")).isEqualTo(Standing.FORCED);
    }

    @Test
    void cutOffInItsLastSecondCountsAndIsNewsOnce() {
        long second = 1_790_000_000;
        RevokedIds filled = new RevokedIds(InstantSource.fixed(Instant.ofEpochSecond(second)), Duration.ZERO);
        ForeignIds.CutOff cutOff = new ForeignIds.CutOff(new ForeignIds("https://a.example").all(), second);

        assertThat(filled.add(cutOff.id(), second, false)).isTrue();
        assertThat(filled.add(cutOff.id(), second, false)).isFalse();
        assertThat(filled.cutsOff(List.of(cutOff.scope()), second)).isTrue();
    }
}
