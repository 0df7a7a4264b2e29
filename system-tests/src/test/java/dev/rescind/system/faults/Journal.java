package dev.rescind.system.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tells how a run is going, on the console and in a file, so that one that is cut short still shows something. */
final class Journal {
    private static final Path FOLDER = Path.of("target", "faults").toAbsolutePath();
    private static final int VIOLATIONS_SHOWN = 5;

    private final History history;
    private final long seed;
    private final Path file;
    private final Set<Checker.Violation> told = new HashSet<>();
    private long faultsTold;

    Journal(History history, long seed) throws IOException {
        this.history = history;
        this.seed = seed;
        this.file = Files.createDirectories(FOLDER).resolve("journal-" + seed + ".txt");
        Files.deleteIfExists(file);
    }

    Path historyFile() {
        return FOLDER.resolve("history-" + seed + ".txt");
    }

    /** The faults since the last call, and the verdict so far. */
    void progress() throws IOException {
        List<Event.Inflicted> faults = history.all(Event.Inflicted.class).toList();
        faults.stream()
                .skip(faultsTold)
                .forEach(event -> say("       %s %s at %.1f s: %s"
                        .formatted(event.fault().kind(), event.fault().target(), event.begun() / 1e9, event.effect())));
        faultsTold = faults.size();
        // A revoking call that is still under way is not in the history yet, and may explain a recent 401.
        long decided = history.now() - Calls.LIMIT.multipliedBy(2).toNanos();
        List<Checker.Violation> fresh = Checker.check(history, Rig.STALENESS).violations().stream()
                .filter(violation -> violation.event().begun() < decided && !told.contains(violation))
                .toList();
        told.addAll(fresh);
        fresh.stream().limit(VIOLATIONS_SHOWN).forEach(violation -> say(violation.toString()));
        if (!fresh.isEmpty()) {
            history.writeTo(historyFile());
        }
        say("%4d s: %d faults, %d revocations, %d violations"
                .formatted(seconds(), faults.size(), history.revoked(), told.size()));
    }

    void summary(Checker.Verdict verdict) {
        say("""
                Seed %d, %d s
                Faults: %s
                Faults by target: %s
                Sessions and tokens revoked: %d
                Revoking calls: %s
                Requests by status (0 is no answer): %s
                Requests to new instances by status: %s
                Checks: %s
                Excused: %s
                Violations: %s""".formatted(
                seed,
                seconds(),
                count(Event.Inflicted.class, event -> event.fault().kind()),
                count(Event.Inflicted.class, event -> event.fault().target()),
                history.revoked(),
                count(Event.Revoking.class, call -> call.outcome() + (call.complete() ? "" : " but incomplete")),
                count(Event.Use.class, Event.Use::status),
                count(
                        history.all(Event.Use.class)
                                .filter(use -> use.instance().startsWith("gateway"))
                                .toList(),
                        Event.Use::status),
                verdict.checked(),
                verdict.excused(),
                count(verdict.violations(), Checker.Violation::rule)));
    }

    void say(String line) {
        System.out.println(line);
        try {
            Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <T extends Event, K> Map<K, Long> count(Class<T> type, Function<T, K> by) {
        return count(history.all(type).toList(), by);
    }

    private static <T, K> Map<K, Long> count(List<T> items, Function<T, K> by) {
        return items.stream().collect(Collectors.groupingBy(by, TreeMap::new, Collectors.counting()));
    }

    private long seconds() {
        return TimeUnit.NANOSECONDS.toSeconds(history.now());
    }
}
