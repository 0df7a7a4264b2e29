package dev.rescind.consumer.internal.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Threads;
import io.quarkus.deployment.builditem.Startable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The sandbox's launcher in a process of its own, which ends with this JVM and takes its children along. */
final class DevService implements Startable {
    private static final Duration START_LIMIT = Duration.ofMinutes(3);

    /** A reload keeps the running service for as long as this stays the same. */
    record Order(
            Path folder, String client, List<String> produces, List<String> consumes, Map<String, String> variables) {}

    private final Order order;
    private final Supplier<Path> programs;
    private final Properties said = new Properties();
    private @Nullable Process launcher;

    DevService(Order order, Supplier<Path> programs) {
        this.order = order;
        this.programs = programs;
    }

    @Override
    public void start() {
        Path log = order.folder().resolve("launcher.log");
        try {
            ProcessBuilder builder = new ProcessBuilder(command(programs.get())).redirectError(log.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("RESCIND_"));
            builder.environment().putAll(order.variables());
            Process started = builder.start();
            launcher = started;
            // The launcher writes what it has started, and then an empty line.
            CompletableFuture.runAsync(() -> read(started)).get(START_LIMIT.toSeconds(), TimeUnit.SECONDS);
            if (!said.containsKey("issuer")) {
                throw new IOException(Files.readString(log));
            }
        } catch (IOException | ExecutionException | TimeoutException | InterruptedException e) {
            close();
            throw new IllegalStateException("Rescind's Dev Service did not start: " + Threads.cause(e), e);
        }
    }

    private List<String> command(Path root) {
        Path sandbox = root.resolve("sandbox/target");
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Drescind.checkout=" + root,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                "-cp",
                sandbox.resolve("classes") + File.pathSeparator + sandbox.resolve("lib") + File.separator + "*",
                "dev.rescind.sandbox.launcher.DevStack",
                order.folder().toString(),
                order.client(),
                String.join(",", order.produces()),
                String.join(",", order.consumes()));
    }

    private void read(Process started) {
        started.inputReader(UTF_8)
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .map(line -> line.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> said.put(pair[0], pair[1]));
    }

    String said(String name) {
        return said.getProperty(name);
    }

    /** The passwords stay in files, since a log is shared more freely than a build folder. */
    String instructions() {
        return """
                Rescind's Dev Service is at %1$s. To get a token for the ready user:

                  TOKEN=$(curl -s %1$s/login -d @'%2$s' | jq -r .access_token)

                The admin's login is beside that file, and the console is at %1$s/console. This application is the client %3$s.
                """.formatted(getConnectionInfo(), order.folder().resolve("user.json"), order.client());
    }

    @Override
    public String getConnectionInfo() {
        return said("issuer");
    }

    @Override
    public String getContainerId() {
        return "rescind";
    }

    @Override
    public void close() {
        Process running = launcher;
        if (running == null) {
            return;
        }
        try {
            running.getOutputStream().close();
            if (!running.waitFor(30, TimeUnit.SECONDS)) {
                running.destroyForcibly();
            }
        } catch (IOException | InterruptedException e) {
            running.destroyForcibly();
        }
    }
}
