package dev.rescind.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** A process with a log file, which can be stopped, killed, frozen and started again on the same ports and data. */
public final class ChildProcess implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(2);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(10);
    private static final int TAIL_LINES = 30;
    // Settings left in the developer's shell would otherwise reconfigure the children.
    private static final List<String> NOT_INHERITED = List.of("RESCIND_", "QUARKUS_", "KAFKA_", "MP_", "SMALLRYE_");

    private final String name;
    private final Path logFile;
    private final ProcessBuilder builder;
    private final Predicate<ChildProcess> readiness;
    private volatile Run run;

    private record Run(Process process, long logOffset) {}

    private ChildProcess(String name, Path logFile, ProcessBuilder builder, Predicate<ChildProcess> readiness) {
        this.name = name;
        this.logFile = logFile;
        this.builder = builder;
        this.readiness = readiness;
        this.run = spawn(builder, logFile);
    }

    /** Starts the command in the workspace's folder of that name, and does not wait for it. */
    public static ChildProcess launch(
            String name,
            Workspace workspace,
            List<String> command,
            Map<String, String> environment,
            Predicate<ChildProcess> readiness) {
        Path logFile = workspace.logs().resolve(name + ".log");
        var builder = new ProcessBuilder(Tether.wrap(command))
                .directory(workspace.folder(name).toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile.toFile()));
        builder.environment().keySet().removeIf(key -> NOT_INHERITED.stream().anyMatch(key::startsWith));
        builder.environment().putAll(environment);
        return new ChildProcess(name, logFile, builder, readiness);
    }

    /** Runs the command to its end, and fails with the end of its log unless it succeeds. */
    public static void complete(
            String name, Workspace workspace, List<String> command, Map<String, String> environment, Duration limit) {
        try (var process = launch(name, workspace, command, environment, started -> true)) {
            int code = process.awaitExit(limit);
            if (code != 0) {
                throw process.failure("exited with code " + code);
            }
        }
    }

    private static Run spawn(ProcessBuilder builder, Path logFile) {
        long logOffset = logFile.toFile().length();
        try {
            return new Run(builder.start(), logOffset);
        } catch (IOException e) {
            throw new SandboxException("Cannot start a process in " + builder.directory(), e);
        }
    }

    public String name() {
        return name;
    }

    public long pid() {
        return run.process().pid();
    }

    public boolean isAlive() {
        return run.process().isAlive();
    }

    /** The working directory, which holds its data. */
    public Path folder() {
        return builder.directory().toPath();
    }

    /** Holds the output of every start. */
    public Path logFile() {
        return logFile;
    }

    /** The output since the latest start. */
    public String log() {
        try (var in = new FileInputStream(logFile.toFile())) {
            in.skipNBytes(Math.min(run.logOffset(), logFile.toFile().length()));
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new SandboxException("Cannot read " + logFile, e);
        }
    }

    public void awaitReady() {
        awaitThat("ready", START_LIMIT, () -> readiness.test(this));
    }

    /** Fails with the end of the log as soon as the process dies, or when the limit passes. */
    public void awaitThat(String state, Duration limit, BooleanSupplier condition) {
        boolean reached = Wait.until(limit, () -> {
            if (!isAlive()) {
                throw failure("exited with code " + run.process().exitValue() + " before it was " + state);
            }
            return condition.getAsBoolean();
        });
        if (!reached) {
            throw failure("was not " + state + " within " + limit.toMillis() + " ms");
        }
    }

    /** Waits for the process to end by itself, and returns its exit code. */
    public int awaitExit() {
        return awaitExit(START_LIMIT);
    }

    private int awaitExit(Duration limit) {
        if (!Wait.until(limit, () -> !isAlive())) {
            throw failure("did not exit within " + limit.toSeconds() + " s");
        }
        return run.process().exitValue();
    }

    /** SIGTERM, then SIGKILL if the process has not ended in ten seconds. */
    public void stop() {
        if (!isAlive()) {
            return;
        }
        askToEnd();
        if (!ends(run.process())) {
            kill();
        }
    }

    /** SIGTERM, without a wait. */
    void askToEnd() {
        // Process.destroy would also close the tether's pipe, which kills at once.
        run.process().toHandle().destroy();
        // A frozen process cannot act on SIGTERM.
        signal("CONT");
    }

    /** SIGKILL. Returns once the process is gone. */
    public void kill() {
        run.process().toHandle().destroyForcibly();
        if (!ends(run.process())) {
            throw failure("outlived SIGKILL");
        }
    }

    /** SIGSTOP: connections stay open and nothing answers. */
    public void freeze() {
        if (!signal("STOP")) {
            throw failure("cannot be frozen, as it is not running");
        }
    }

    public void thaw() {
        if (!signal("CONT")) {
            throw failure("cannot be thawed, as it is not running");
        }
    }

    /** Stops the process if it runs, starts it again and waits until it is ready. */
    public void restart() {
        relaunch();
        awaitReady();
    }

    /** As {@link #restart}, without the wait. */
    public synchronized void relaunch() {
        stop();
        run = spawn(builder, logFile);
    }

    @Override
    public void close() {
        stop();
    }

    private boolean signal(String signal) {
        return isAlive() && signal(signal, pid());
    }

    static boolean signal(String signal, long pid) {
        try {
            Process kill = new ProcessBuilder("/bin/sh", "-c", "kill -" + signal + " " + pid).start();
            return ends(kill) && kill.exitValue() == 0;
        } catch (IOException e) {
            throw new SandboxException("Cannot send SIG" + signal + " to the process " + pid, e);
        }
    }

    // Not interruptible, because an interrupt is what begins the launcher's clean-up.
    private static boolean ends(Process process) {
        // onExit goes by the process id, which another process may have got since this one ended.
        return !process.isAlive()
                || process.onExit()
                        .thenApply(ended -> true)
                        .completeOnTimeout(false, STOP_LIMIT.toMillis(), TimeUnit.MILLISECONDS)
                        .join();
    }

    private SandboxException failure(String what) {
        // Stack frames would push the message that explains a failed start out of the tail.
        List<String> lines =
                log().lines().filter(line -> !line.startsWith("\tat ")).toList();
        String tail = String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
        return new SandboxException(name + " " + what + ". The end of " + logFile + ":\n" + tail);
    }
}
