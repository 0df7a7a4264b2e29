package dev.rescind.system.faults;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.RedisNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files of every server of a Redis at one moment, with its role and slots, as a snapshot of the disks has them. */
public final class Backup {
    private final List<ChildProcess> servers;
    private final Map<Path, byte[]> files = new HashMap<>();

    private Backup(Redis redis) {
        servers = redis.nodes().stream().map(RedisNode::process).toList();
    }

    public static Backup of(Redis redis) {
        var backup = new Backup(redis);
        backup.servers.forEach(ChildProcess::freeze);
        try {
            for (Path file : backup.dataFiles()) {
                backup.files.put(file, Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            backup.servers.forEach(ChildProcess::thaw);
        }
        return backup;
    }

    /** Kills every server, puts the files back, and returns once each answers again. */
    public void restore() {
        servers.forEach(ChildProcess::kill);
        try {
            for (Path file : dataFiles()) {
                Files.delete(file);
            }
            for (Map.Entry<Path, byte[]> file : files.entrySet()) {
                Files.write(file.getKey(), file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        servers.forEach(ChildProcess::relaunch);
        servers.forEach(ChildProcess::awaitReady);
    }

    /** A rewrite's temporary files belong to a child of the server, which is not frozen. */
    private List<Path> dataFiles() throws IOException {
        Stream.Builder<Path> found = Stream.builder();
        for (ChildProcess server : servers) {
            try (Stream<Path> tree = Files.walk(server.folder())) {
                tree.filter(path -> path.getFileName()
                                .toString()
                                .matches("(temp-)?appendonly\\.aof.*|(nodes|redis)\\.conf"))
                        .forEach(found);
            }
        }
        return found.build().toList();
    }
}
