package dev.rescind.benchmarks;

import dev.rescind.common.shared.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Keeps each run of the present build, and writes a table and a chart of the latest three of every benchmark. */
final class Report {
    private static final int RUNS = 3;

    private final Path folder;
    private final List<String> order;
    private final long builtAt;

    Report(Path target, List<String> order) throws IOException {
        this.folder = Files.createDirectories(target.resolve("results"));
        this.order = order;
        this.builtAt = Files.getLastModifiedTime(target.resolve("classpath")).toMillis();
    }

    void add(String benchmark, Results.Run run) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve(benchmark)).resolve(System.currentTimeMillis() + ".json"),
                Json.write(run));
        Map<String, List<Results.Row>> rows = new LinkedHashMap<>();
        Map<String, Samples> notes = new LinkedHashMap<>();
        for (String name : order) {
            for (Results.Run kept : latest(name)) {
                kept.rows()
                        .forEach(row -> rows.computeIfAbsent(row.what() + row.beside(), key -> new ArrayList<>())
                                .add(row));
                kept.notes()
                        .forEach(note -> notes.computeIfAbsent(name + " | " + note.what(), key -> new Samples())
                                .values()
                                .add(note.value()));
            }
        }
        List<Figure> figures = rows.values().stream().map(Figure::new).toList();
        StringBuilder table = new StringBuilder(Figure.HEAD);
        figures.forEach(figure -> table.append(figure.line()));
        table.append("\n| benchmark | what | |\n|---|---|---|\n");
        notes.forEach((what, values) -> table.append("| %s | %s |\n".formatted(what, values)));
        Files.writeString(folder.resolve("table.md"), table);
        Files.writeString(
                folder.resolve("chart.svg"),
                Chart.of(figures.stream().filter(Figure::hasTarget).toList()));
    }

    private List<Results.Run> latest(String benchmark) throws IOException {
        List<Results.Run> runs = new ArrayList<>();
        for (File file : Stream.of(Objects.requireNonNullElse(
                        folder.resolve(benchmark).toFile().listFiles(), new File[0]))
                .filter(kept -> kept.lastModified() > builtAt)
                .sorted(Comparator.reverseOrder())
                .limit(RUNS)
                .toList()) {
            runs.add(Json.read(Files.readString(file.toPath()), Results.Run.class));
        }
        return runs;
    }
}
