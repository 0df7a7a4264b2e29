package dev.rescind.system.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The steps of one round, and where the system departed from the model. */
final class Journal {
    private final long seed;
    private final List<String> lines = new ArrayList<>();
    private final Map<String, String> findings = new LinkedHashMap<>();
    private String way = "";
    private int steps;

    Journal(long seed) {
        this.seed = seed;
    }

    void step(String name) {
        way = name;
        lines.add(++steps + ". " + name);
    }

    void note(String line) {
        lines.add("     " + line);
    }

    /** The round goes on. Of the findings with one summary in one way, the first stands for all. */
    void find(String summary, String detail) {
        note("!!! " + summary + ": " + detail);
        findings.putIfAbsent(way + summary, "step %d (%s): %s: %s".formatted(steps, way, summary, detail));
    }

    /** Empty if nothing was found. */
    Optional<String> failure() {
        return findings.isEmpty()
                ? Optional.empty()
                : Optional.of("Seed %d (repeat it with -Dmodel.seed=%1$d -Dmodel.seeds=1) found:%n%s%nIts steps:%n%s"
                        .formatted(seed, String.join("\n", findings.values()), String.join("\n", lines)));
    }
}
