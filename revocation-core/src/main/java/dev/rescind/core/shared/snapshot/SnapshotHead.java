package dev.rescind.core.shared.snapshot;

import dev.rescind.core.shared.feed.LogPosition;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jose4j.lang.HashUtil;

/**
 * What a snapshot begins with. The signature covers the head and the head covers each block, so a reader can check a
 * block before it believes it, and never holds more than one.
 *
 * @param count how many entries the blocks hold
 * @param log Kafka's id of the topic, or the empty string if the store has not read it
 * @param offset the snapshot holds every live revocation before this offset
 * @param cursor where to go on in the feed over HTTP
 */
public record SnapshotHead(long count, String log, long offset, String cursor, List<Block> blocks) {
    /** The answer's header with the signature: a JWS of the type below, whose claims are iss, nonce and head. */
    public static final String SIGNATURE_HEADER = "Rescind-Snapshot";

    public static final String SIGNATURE_TYPE = "rescind-snapshot+jwt";

    /** Far more than a writer puts in one, and little enough to allocate before any of it has come. */
    private static final int MAX_BLOCK_BYTES = 4 * 1024 * 1024;

    public record Block(int bytes, String sha256) {
        public Block {
            if (bytes < 0 || bytes > MAX_BLOCK_BYTES) {
                throw new IllegalArgumentException("a block cannot have " + bytes + " bytes");
            }
        }
    }

    public SnapshotHead {
        Objects.requireNonNull(log, "log");
        Objects.requireNonNull(cursor, "cursor");
        blocks = List.copyOf(blocks);
        if (count < 0 || (offset < 0 && !log.isEmpty())) {
            throw new IllegalArgumentException("the count or the offset is negative");
        }
    }

    public Optional<LogPosition> position() {
        return log.isEmpty() ? Optional.empty() : Optional.of(new LogPosition(log, offset));
    }

    static String digest(byte[] bytes, int length) {
        MessageDigest sha256 = HashUtil.getMessageDigest("SHA-256");
        sha256.update(bytes, 0, length);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(sha256.digest());
    }
}
