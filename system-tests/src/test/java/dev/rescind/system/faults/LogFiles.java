package dev.rescind.system.faults;

import dev.rescind.sandbox.ChildProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** A topic's first partition on the disk of a broker that is not running. */
public record LogFiles(ChildProcess broker, String topic) {
    // A batch begins with its first offset and the length of the rest. Further on is its last offset, as a difference.
    private static final int LENGTH_AT = 8;
    private static final int HEADER = 12;
    private static final int LAST_OFFSET_DELTA_AT = 23;

    /**
     * Loses the batch that holds this offset and all after it, as a power cut loses what was not yet flushed.
     *
     * @return how many records were lost
     */
    public long cutFrom(long offset) {
        if (broker.isAlive()) {
            throw new IllegalStateException(broker.name() + " is running");
        }
        Path data = broker.folder().resolve("data");
        try (Stream<Path> listing = Files.list(data.resolve(topic + "-0"))) {
            // Without this mark, the broker checks its segments and builds their indexes anew.
            Files.deleteIfExists(data.resolve(".kafka_cleanshutdown"));
            List<Path> segments = listing.filter(file -> file.toString().endsWith(".log"))
                    .sorted()
                    .toList();
            long lost = 0;
            for (Path segment : segments) {
                lost += cut(segment, offset);
            }
            return lost;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long cut(Path segment, long offset) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(segment));
        int kept = 0;
        long lost = 0;
        for (int at = 0; at + LAST_OFFSET_DELTA_AT + Integer.BYTES <= bytes.limit(); ) {
            int records = bytes.getInt(at + LAST_OFFSET_DELTA_AT) + 1;
            boolean stays = bytes.getLong(at) + records <= offset;
            at += HEADER + bytes.getInt(at + LENGTH_AT);
            if (stays) {
                kept = at;
            } else {
                lost += records;
            }
        }
        try (FileChannel file = FileChannel.open(segment, StandardOpenOption.WRITE)) {
            file.truncate(kept);
        }
        String name = segment.getFileName().toString().replace(".log", "");
        // An empty segment would still say where the log ends, by its name.
        if (Long.parseLong(name) > offset) {
            Files.delete(segment);
        }
        Files.deleteIfExists(segment.resolveSibling(name + ".index"));
        Files.deleteIfExists(segment.resolveSibling(name + ".timeindex"));
        return lost;
    }
}
