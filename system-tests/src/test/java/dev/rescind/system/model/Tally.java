package dev.rescind.system.model;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a run did, over all its seeds. */
final class Tally {
    private final Map<String, Integer> counts = new TreeMap<>();
    private final Set<Way> taken = new HashSet<>();
    private final Set<List<Kind>> deaths = new HashSet<>();

    void count(String what) {
        counts.merge(what, 1, Integer::sum);
    }

    int of(String what) {
        return counts.getOrDefault(what, 0);
    }

    void took(Way way) {
        taken.add(way);
        count("steps");
    }

    void diedWith(Kind thing, Kind source) {
        deaths.add(List.of(thing, source));
    }

    List<String> waysNotTaken() {
        return Ways.ALL.stream()
                .filter(way -> !taken.contains(way))
                .map(Way::name)
                .toList();
    }

    List<String> derivationsNeverEnded() {
        return Stream.of(Kind.values())
                .flatMap(kind -> kind.sources().stream()
                        .filter(source -> !deaths.contains(List.of(kind, source)))
                        .map(source -> kind.label + " with " + source.label))
                .toList();
    }

    @Override
    public String toString() {
        return counts.toString();
    }
}
