package dev.rescind.auth.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.Revocation;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Spreads data over a fixed number of hash tags. The count and the hash are part of the stored format. */
public final class Shards {
    public static final int COUNT = 64;

    /** Holds what belongs to no user or client, such as the signing keys. */
    public static final int GLOBAL = 0;

    private static final List<String> PREFIXES = IntStream.range(0, COUNT)
            .mapToObj(shard -> "rescind:{" + (shard < 10 ? "0" : "") + shard + "}:")
            .toList();

    private Shards() {}

    public static int of(String id) {
        CRC32 crc = new CRC32();
        crc.update(id.getBytes(UTF_8));
        return (int) (crc.getValue() % COUNT);
    }

    /** Where a record of the log belongs. */
    public static int of(Revocation revocation) {
        return revocation.kind().equals("key") ? GLOBAL : of(revocation.id());
    }

    public static String prefix(int shard) {
        return PREFIXES.get(shard);
    }

    /** A random id that hashes to the shard, so that the id alone leads to its owner's data. It keeps 116 random bits. */
    public static String newId(int shard) {
        return near(UUID.randomUUID(), shard);
    }

    /** The first id from {@code random} on that hashes to the shard. */
    public static String near(UUID random, int shard) {
        for (long step = 0; ; step++) {
            String id = new UUID(random.getMostSignificantBits(), random.getLeastSignificantBits() ^ step).toString();
            if (of(id) == shard) {
                return id;
            }
        }
    }
}
