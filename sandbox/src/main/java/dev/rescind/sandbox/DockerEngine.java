package dev.rescind.sandbox;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.testcontainers.DockerClientFactory;

/** Decides whether tests get containers, which they do only when asked. */
final class DockerEngine {
    private static final String OPT_IN = "rescind.sandbox.containers";
    private static final String UNIX = "unix://";

    private DockerEngine() {}

    static boolean isUsable() {
        return isUsable(System.getProperties(), System.getenv().getOrDefault("DOCKER_HOST", ""));
    }

    /** Throws if containers are asked for and cannot be had, since a run on processes would pass for one on them. */
    static boolean isUsable(Properties properties, String dockerHost) {
        String asked = properties.getProperty(OPT_IN, "false");
        if (!List.of("true", "false").contains(asked)) {
            throw new SandboxException(OPT_IN + " must be true or false, not \"" + asked + "\"");
        }
        if (asked.equals("false")) {
            return false;
        }
        // Testcontainers takes seconds and logs errors to find that there is no engine, so it is asked last.
        if (sockets(dockerHost).stream().noneMatch(DockerEngine::accepts)
                || !DockerClientFactory.instance().isDockerAvailable()) {
            throw new SandboxException(OPT_IN
                    + " is true, but no local Docker engine answers. Start one, or leave it out for child processes");
        }
        return true;
    }

    private static List<Path> sockets(String host) {
        if (!host.isEmpty()) {
            // Ports are published on loopback, where those of a remote engine would be out of reach.
            return host.startsWith(UNIX) ? List.of(Path.of(host.substring(UNIX.length()))) : List.of();
        }
        return List.of(
                Path.of("/var/run/docker.sock"),
                Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"),
                Path.of(System.getenv().getOrDefault("XDG_RUNTIME_DIR", "/run"), "docker.sock"));
    }

    private static boolean accepts(Path socket) {
        if (!Files.exists(socket)) {
            return false;
        }
        try (var channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            return channel.isConnected();
        } catch (IOException e) {
            return false;
        }
    }
}
