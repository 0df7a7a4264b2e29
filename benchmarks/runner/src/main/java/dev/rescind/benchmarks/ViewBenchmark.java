package dev.rescind.benchmarks;

import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Look-ups among a million entries. Every other id is revoked, and a wrong answer ends the run. */
@State(Scope.Benchmark)
public class ViewBenchmark {
    private static final int ENTRIES = 1_000_000;
    private static final int ASKED = 1 << 16;

    private final String[] ids = IntStream.range(0, ASKED)
            .mapToObj(number -> Issuer.id(number % 2 == 0 ? number : -number))
            .toArray(String[]::new);
    private int next;

    @State(Scope.Benchmark)
    public static class View {
        final RevokedIds ids = Issuer.view(ENTRIES);
    }

    @State(Scope.Benchmark)
    public static class Plain {
        final Map<String, Long> ids = map(ENTRIES);
    }

    /** A purge and a resize each hold the view's lock. Here it is never given back, so a reader that waited would never end. */
    @State(Scope.Benchmark)
    public static class Locked {
        final RevokedIds ids = Issuer.view(ENTRIES);

        @Setup
        public void lock() {
            Semaphore held = new Semaphore(0);
            Threads.named("writer")
                    .newThread(() -> {
                        synchronized (ids) {
                            held.release();
                            new Semaphore(0).acquireUninterruptibly();
                        }
                    })
                    .start();
            held.acquireUninterruptibly();
        }
    }

    /** All entries share one value, which favours the map. */
    static Map<String, Long> map(int entries) {
        Map<String, Long> map = new ConcurrentHashMap<>();
        Long until = Issuer.tomorrow();
        IntStream.range(0, entries).forEach(number -> map.put(Issuer.id(number), until));
        return map;
    }

    @Benchmark
    public void view(View view) {
        expect(view.ids.standing(nextId()) != Standing.LIVE);
    }

    @Benchmark
    public void whileLocked(Locked view) {
        expect(view.ids.standing(nextId()) != Standing.LIVE);
    }

    @Benchmark
    public void map(Plain map) {
        expect(map.ids.containsKey(nextId()));
    }

    private String nextId() {
        next = (next + 1) % ASKED;
        return ids[next];
    }

    private void expect(boolean revoked) {
        if (revoked != (next % 2 == 0)) {
            throw new IllegalStateException("A look-up gave the wrong answer");
        }
    }
}
