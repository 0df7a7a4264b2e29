package dev.rescind.benchmarks;

import dev.rescind.sandbox.Workspace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** How long the disk takes to sync a small append, which every durable write of either side waits for. */
final class Disk {
    private static final int APPENDS = 500;

    private Disk() {}

    static void noteSyncTime(Results results, Workspace workspace) throws IOException {
        Samples millis = new Samples();
        Path file = Files.createTempFile(workspace.root(), "sync", "");
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.APPEND)) {
            for (int count = 0; count < APPENDS; count++) {
                long start = System.nanoTime();
                channel.write(ByteBuffer.allocate(512));
                channel.force(false);
                millis.values().add((System.nanoTime() - start) / 1e6);
            }
        }
        results.note("Disk sync, p50, ms", millis);
        results.note("Disk sync, p99, ms", Samples.of(millis.percentile(0.99)));
    }
}
