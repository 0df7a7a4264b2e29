package dev.rescind.sandbox;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One Redis server or sentinel. */
public final class RedisNode {
    private static final String CONFIG = "redis.conf";
    private static final String REQUIREPASS = "requirepass ";
    private static final List<String> DURABLE =
            List.of("appendonly yes", "appendfsync always", "maxmemory-policy noeviction", "save \"\"");

    private final int port;
    private final @Nullable String password;
    private final @Nullable ChildProcess process;

    private RedisNode(int port, @Nullable String password, @Nullable ChildProcess process) {
        this.port = port;
        this.password = password;
        this.process = process;
    }

    static RedisNode inContainer(int port) {
        return new RedisNode(port, null, null);
    }

    static RedisNode server(Teardown teardown, Workspace workspace, String name, int port, List<String> config) {
        List<String> lines = Stream.concat(DURABLE.stream(), config.stream()).toList();
        return start(teardown, workspace, name, port, lines, List.of());
    }

    static RedisNode sentinel(Teardown teardown, Workspace workspace, String name, List<String> config) {
        return start(teardown, workspace, name, Ports.free(), config, List.of("--sentinel"));
    }

    private static RedisNode start(
            Teardown teardown, Workspace workspace, String name, int port, List<String> config, List<String> flags) {
        workspace.write(
                name + "/" + CONFIG, "bind %s\nport %d\n%s\n".formatted(Ports.HOST, port, String.join("\n", config)));
        String password = config.stream()
                .filter(line -> line.startsWith(REQUIREPASS))
                .map(line -> line.substring(REQUIREPASS.length()).strip())
                .findFirst()
                .orElse(null);
        var command = new ArrayList<>(
                List.of(RedisBinary.forData(workspace.folder(name)).toString(), CONFIG));
        command.addAll(flags);
        var probe = new RedisNode(port, password, null);
        ChildProcess process =
                ChildProcess.launch(name, workspace, command, Map.of(), started -> probe.says("PONG", "PING"));
        teardown.own(process, workspace).awaitReady();
        return new RedisNode(port, password, process);
    }

    public int port() {
        return port;
    }

    public String address() {
        return Ports.address(port);
    }

    public ChildProcess process() {
        if (process == null) {
            throw new SandboxException("This Redis is a container. Ask for a child process to kill or freeze it");
        }
        return process;
    }

    /** The reply's values in order, with arrays flattened and nils left out. An error reply is thrown. */
    public List<String> command(String... words) {
        try {
            return call(words);
        } catch (IOException e) {
            throw new SandboxException(words[0] + " failed on the Redis at " + address(), e);
        }
    }

    /** False also while the server is down. */
    public boolean isPrimary() {
        return says("role:master", "INFO", "replication");
    }

    /** Whether it is a replica that has its primary's data and follows it. */
    public boolean isFollowing() {
        return says("master_link_status:up", "INFO", "replication");
    }

    Optional<String> password() {
        return Optional.ofNullable(password);
    }

    /** False also while the server is down or still loading. */
    public boolean says(String text, String... words) {
        try {
            return call(words).stream().anyMatch(value -> value.contains(text));
        } catch (IOException e) {
            return false;
        }
    }

    private List<String> call(String... words) throws IOException {
        List<String> command = List.of(words);
        return Resp.call(port, password == null ? List.of(command) : List.of(List.of("AUTH", password), command));
    }
}
