package dev.rescind.system.model;

import dev.rescind.sandbox.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Compares what works with what the model says should work. */
final class Watch {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final class Probe {
        final Thing thing;
        final String where;
        final BooleanSupplier expected;
        final BooleanSupplier repeated;
        final BooleanSupplier works;
        boolean worked = true;

        Probe(Thing thing, String where, BooleanSupplier expected, BooleanSupplier repeated, BooleanSupplier works) {
            this.thing = thing;
            this.where = where;
            this.expected = expected;
            this.repeated = repeated;
            this.works = works;
        }
    }

    private final List<Probe> probes = new ArrayList<>();
    private final Journal journal;
    private final Tally tally;

    Watch(Journal journal, Tally tally) {
        this.journal = journal;
        this.tally = tally;
    }

    /** Tried after every change, for as long as the thing lives, and when it has died. */
    void always(Thing thing, String where, BooleanSupplier works) {
        add(thing, where, thing::isLive, () -> true, works);
    }

    /** For a use that would spend the thing, or costs too much to repeat. */
    void onceDead(Thing thing, String where, BooleanSupplier works) {
        add(thing, where, thing::isLive, () -> false, works);
    }

    /** Tried whenever {@code expected} changes, and after every change while both it and {@code repeated} hold. */
    void add(Thing thing, String where, BooleanSupplier expected, BooleanSupplier repeated, BooleanSupplier works) {
        probes.add(new Probe(thing, where, expected, repeated, works));
    }

    /**
     * The newly dead come first, so that the instances have read the change by the time that the rest must work.
     *
     * @param enforced the change was reported as enforced, which leaves no time for it to arrive
     */
    void sweep(boolean enforced) {
        Instant deadline = Instant.now().plus(enforced ? Duration.ZERO : PATIENCE);
        for (Probe probe : List.copyOf(probes)) {
            if (probe.worked && !probe.expected.getAsBoolean()) {
                probe.worked = false;
                expectRefusal(probe, Duration.between(Instant.now(), deadline));
            }
        }
        for (Probe probe : List.copyOf(probes)) {
            if (probe.expected.getAsBoolean() && (!probe.worked || probe.repeated.getAsBoolean())) {
                probe.worked = true;
                tally.count("checks of the living");
                if (!probe.works.getAsBoolean()) {
                    fail(probe, "is refused");
                }
            }
        }
    }

    /** Nothing that was done since may have brought one back. */
    void sweepTheDead() {
        List.copyOf(probes).stream()
                .filter(probe -> !probe.expected.getAsBoolean())
                .forEach(probe -> expectRefusal(probe, Duration.ZERO));
    }

    private void expectRefusal(Probe probe, Duration patience) {
        tally.count("checks of the dead");
        if (!Wait.until(patience, () -> !probe.works.getAsBoolean())) {
            fail(probe, "still works");
        }
    }

    private void fail(Probe probe, String outcome) {
        probes.remove(probe);
        Thing thing = probe.thing;
        journal.find(
                "%s %s %s %s".formatted(thing.standing, thing.kind.label, outcome, probe.where),
                thing + " from " + thing.sources);
    }
}
