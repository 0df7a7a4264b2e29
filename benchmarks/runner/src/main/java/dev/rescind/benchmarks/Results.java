package dev.rescind.benchmarks;

import dev.rescind.common.shared.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Prints each comparison, and keeps a table and a chart of the latest run of every benchmark. */
final class Results {
    /** The ratio is Rescind's median over the other's. It should be at least the target if {@code more} is better, else at most. */
    record Row(String what, String beside, Samples rescind, Samples other, double target, boolean more) {
        double ratio() {
            return rescind.median() / other.median();
        }

        /** 1 is the target, and above it is better. */
        double margin() {
            return more ? ratio() / target : target / ratio();
        }

        String line() {
            return "| %s | %s | %s | %s | %s× | %s %s× | %s |"
                    .formatted(
                            what,
                            rescind,
                            beside,
                            other,
                            Samples.round(ratio()),
                            more ? "≥" : "≤",
                            Samples.round(target),
                            margin() >= 1 ? "met" : "**missed**");
        }
    }

    private final Path folder;
    private final List<String> order;
    private final List<Row> rows = new ArrayList<>();

    Results(Path folder, List<String> order) {
        this.folder = folder;
        this.order = order;
    }

    void atLeast(double target, String what, String beside, Samples rescind, Samples other) {
        add(new Row(what, beside, rescind, other, target, true));
    }

    void atMost(double target, String what, String beside, Samples rescind, Samples other) {
        add(new Row(what, beside, rescind, other, target, false));
    }

    /** A figure that has no target. */
    void note(String what, Samples figure) {
        System.out.println(what + ": " + figure);
    }

    void save(String name) throws IOException {
        Files.writeString(Files.createDirectories(folder).resolve(name + ".json"), Json.write(rows));
        rows.clear();
        List<Row> all = new ArrayList<>();
        for (String part : order) {
            Path file = folder.resolve(part + ".json");
            all.addAll(Files.exists(file) ? List.of(Json.read(Files.readString(file), Row[].class)) : List.of());
        }
        Files.writeString(
                folder.resolve("table.md"),
                all.stream()
                        .map(Row::line)
                        .collect(Collectors.joining(
                                "\n",
                                "| what | Rescind | beside | that | ratio | target | |\n|---|---|---|---|---|---|---|\n",
                                "\n")));
        Files.writeString(folder.resolve("chart.svg"), Chart.of(all));
    }

    private void add(Row row) {
        rows.add(row);
        System.out.println(row.line());
    }
}
