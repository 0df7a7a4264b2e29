package dev.rescind.sandbox;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A packaged Quarkus application, or one on Spring Boot, in a process of its own. */
public final class Service implements AutoCloseable {
    private static final int HEAP_MEGABYTES = 256;

    private final int port;
    private final String probe;
    private final ChildProcess process;
    private volatile boolean closed;

    private Service(int port, String probe, ChildProcess process) {
        this.probe = probe;
        this.port = port;
        this.process = process;
    }

    /**
     * Starts the module without waiting: one of this checkout, such as {@code examples/orders}, or the absolute path of
     * one in another. An empty variable is left unset.
     */
    public static Service launch(
            String module, String name, Workspace workspace, int port, Jvm jvm, Map<String, String> environment) {
        var variables = new HashMap<>(environment);
        variables.values().removeIf(String::isEmpty);
        boolean spring = SpringBoot.runs(module);
        String probe = spring ? "/actuator/health/readiness" : "/q/health/ready";
        variables.put(spring ? "SERVER_ADDRESS" : "QUARKUS_HTTP_HOST", Ports.HOST);
        variables.put(spring ? "SERVER_PORT" : "QUARKUS_HTTP_PORT", Integer.toString(port));
        Path jar = jar(module);
        List<String> command = jvm.command(jar, HEAP_MEGABYTES, "-jar", jar.toString());
        if (jvm == Jvm.AS_SHIPPED) {
            command = List.of(install(jar, workspace, name).resolve("bin/run").toString());
            variables.put("JAVA_HOME", System.getProperty("java.home"));
        }
        return new Service(
                port, probe, ChildProcess.launch(name, workspace, command, variables, started -> isReady(port, probe)));
    }

    /** The environment variable for a setting: {@code rescind.max-staleness} gives {@code RESCIND_MAX_STALENESS}. */
    public static String variable(String setting) {
        return setting.replaceAll("[^A-Za-z0-9]", "_").toUpperCase(Locale.ROOT);
    }

    static Path jar(String module) {
        return Checkout.built(module
                + (SpringBoot.runs(module) ? "/target/spring-example.jar" : "/target/quarkus-app/quarkus-run.jar"));
    }

    /** Lays the service out as its archive does, which a quick build leaves out. */
    private static Path install(Path jar, Workspace workspace, String name) {
        Path home = workspace.folder(name);
        String script = "cp -Rp \"$0\"/. \"$2\" && cp -p \"$1/run\" \"$1/class-data\" \"$2/bin\"";
        workspace.folder(name + "/bin");
        List<String> command = List.of(
                "/bin/sh",
                "-c",
                script,
                String.valueOf(jar.getParent()),
                Checkout.built("config").toString(),
                home.toString());
        ChildProcess.complete("install", workspace, command, Map.of(), Duration.ofMinutes(2));
        return home;
    }

    static String urlAt(int port) {
        return "http://" + Ports.address(port);
    }

    private static boolean isReady(int port, String path) {
        try {
            Http.Request probe = new Http(urlAt(port)).get(path);
            return probe.timeout(Duration.ofSeconds(5)).send().status() == 200;
        } catch (SandboxException e) {
            return false;
        }
    }

    public boolean isReady() {
        return isReady(port, probe);
    }

    public Service awaitReady() {
        process.awaitReady();
        return this;
    }

    public int port() {
        return port;
    }

    public String url() {
        return urlAt(port);
    }

    public Http http() {
        return new Http(url());
    }

    public ChildProcess process() {
        return process;
    }

    boolean isClosed() {
        return closed;
    }

    /** Stops it and takes it out of its stack. To stop it for a while, use its process. */
    @Override
    public void close() {
        closed = true;
        process.stop();
    }
}
