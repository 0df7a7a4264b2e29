package dev.rescind.benchmarks;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Workspace;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A PostgreSQL server on loopback with its default settings, which sync every commit. */
record Postgres(ChildProcess process, String jdbcUrl) implements AutoCloseable {
    private static final String USER = "postgres";

    static Postgres start(Workspace workspace, String name) {
        Path data = workspace.root().resolve(name + "/data");
        ChildProcess.complete(
                name,
                workspace,
                command("initdb", "-D", data.toString(), "-U", USER, "-A", "trust", "-E", "UTF8"),
                Map.of(),
                Duration.ofMinutes(2));
        int port = Ports.free();
        ChildProcess process = ChildProcess.launch(
                name,
                workspace,
                command("postgres", "-D", data.toString(), "-h", Ports.HOST, "-p", Integer.toString(port), "-k", ""),
                Map.of("LC_MESSAGES", "C"),
                started -> started.log().contains("ready to accept connections"));
        process.awaitReady();
        return new Postgres(process, "jdbc:postgresql://%s:%d/postgres?user=%s".formatted(Ports.HOST, port, USER));
    }

    private static List<String> command(String program, String... arguments) {
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            // PostgreSQL refuses to run as root. In a user namespace it has another id, and still owns its folder.
            command.addAll(List.of("unshare", "--user", "--map-user=65534", "--map-group=65534"));
        }
        command.add(find(program).toString());
        command.addAll(List.of(arguments));
        return command;
    }

    /** Debian keeps the server's programs off the PATH. */
    private static Path find(String program) {
        File[] debian = Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        return Stream.concat(
                        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator)),
                        Stream.of(debian).sorted(Comparator.reverseOrder()).map(version -> version + "/bin"))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "This benchmark needs PostgreSQL. Install its server, and put " + program + " on the PATH."));
    }

    @Override
    public void close() {
        process.stop();
    }
}
