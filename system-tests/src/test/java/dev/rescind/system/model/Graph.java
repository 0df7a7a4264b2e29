package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What was derived from what. Its one rule: ending a thing ends all that was derived from it, and nothing else. */
final class Graph {
    private final Tally tally;
    private int count;

    Graph(Tally tally) {
        this.tally = tally;
    }

    Thing add(Kind kind, List<Thing> sources) {
        Thing thing = new Thing(kind, kind.label + " " + ++count);
        sources.forEach(source -> derive(thing, source));
        tally.count("things made");
        return thing;
    }

    static void derive(Thing thing, Thing source) {
        assertThat(thing.kind.sources()).as("the sources of %s", thing).contains(source.kind);
        thing.sources.add(source);
        source.derived.add(thing);
        lower(thing, source.standing);
    }

    /** Returns the things whose standing changed. */
    List<Thing> end(Effect effect, Thing target) {
        Set<Thing> reached = new LinkedHashSet<>();
        Deque<Thing> next = new ArrayDeque<>(effect.strikes(target));
        while (!next.isEmpty()) {
            Thing thing = next.remove();
            if (!effect.spares(target, thing) && reached.add(thing)) {
                next.addAll(thing.derived);
            }
        }
        List<Thing> changed = new ArrayList<>();
        for (Thing thing : reached) {
            if (lower(thing, effect.standing())) {
                changed.add(thing);
                tally.count("things ended");
                thing.sources.stream()
                        .filter(reached::contains)
                        .forEach(source -> tally.diedWith(thing.kind, source.kind));
            }
        }
        return changed;
    }

    private static boolean lower(Thing thing, Standing standing) {
        boolean lower = standing.compareTo(thing.standing) > 0;
        if (lower) {
            thing.standing = standing;
        }
        return lower;
    }
}
