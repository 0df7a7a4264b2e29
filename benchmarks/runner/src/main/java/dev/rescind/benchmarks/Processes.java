package dev.rescind.benchmarks;

import dev.rescind.sandbox.ChildProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The processes of one side of a comparison, with their children, as Linux accounts for them. */
record Processes(List<ChildProcess> roots) {
    /** The unit of the times in {@code /proc/PID/stat}, whatever the kernel's own tick. */
    private static final double TICKS_A_SECOND = 100;

    static Processes of(ChildProcess... roots) {
        return new Processes(List.of(roots));
    }

    double processorSeconds() {
        return folders()
                .mapToDouble(folder -> seconds(read(folder.resolve("stat"))))
                .sum();
    }

    /** The part of that which went into compiling Java code. */
    double compilerSeconds() {
        return folders()
                .flatMap(folder -> Stream.of(Objects.requireNonNullElse(
                        folder.resolve("task").toFile().listFiles(), new File[0])))
                .map(thread -> read(thread.toPath().resolve("stat")))
                .filter(stat -> stat.contains("(C1 Compiler") || stat.contains("(C2 Compiler"))
                .mapToDouble(Processes::seconds)
                .sum();
    }

    /** That of the largest process, which leaves out a script that started it. */
    double residentMegabytes() {
        return folders().mapToDouble(folder -> megabytes(folder, "Rss")).max().orElseThrow();
    }

    /** A page that several processes share counts once, which matters for PostgreSQL's buffers. */
    double totalMegabytes() {
        return folders().mapToDouble(folder -> megabytes(folder, "Pss")).sum();
    }

    private Stream<Path> folders() {
        return roots.stream()
                .map(root -> ProcessHandle.of(root.pid()).orElseThrow())
                .flatMap(root -> Stream.concat(Stream.of(root), root.descendants()))
                .map(process -> Path.of("/proc", Long.toString(process.pid())));
    }

    /** User and system time are the 12th and 13th field after the name; see proc_pid_stat(5). */
    private static double seconds(String stat) {
        if (stat.isEmpty()) {
            return 0;
        }
        String[] fields = stat.substring(stat.lastIndexOf(") ") + 2).split(" ", -1);
        return (Long.parseLong(fields[11]) + Long.parseLong(fields[12])) / TICKS_A_SECOND;
    }

    private static double megabytes(Path folder, String field) {
        Matcher line = Pattern.compile("(?m)^" + field + ": +(\\d+) kB").matcher(read(folder.resolve("smaps_rollup")));
        return line.find() ? Long.parseLong(line.group(1)) * 1024 / 1e6 : 0;
    }

    /** Empty for a thread or a process that has ended since it was listed. */
    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            return "";
        }
    }
}
