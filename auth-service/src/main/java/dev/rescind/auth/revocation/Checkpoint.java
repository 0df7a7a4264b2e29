package dev.rescind.auth.revocation;

import dev.rescind.core.shared.feed.LogPosition;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * How far the log has been copied into one shard. It lives with the shard's data, so a restored backup or a
 * failover takes it back too.
 *
 * @param text as it is stored: the topic's id, the offset, and then the witness if there is one
 * @param offset that of the next record; 0 if the checkpoint is in another incarnation of the topic
 * @param witness the time and a hash of the record before that offset. They differ if the log has lost that
 *     record and another has been written in its place
 * @param firstUnseen the lowest offset that Kafka acknowledged and that has not been read back
 * @param refilling how many entries of a refill are still in the outbox
 */
public record Checkpoint(String text, long offset, String witness, long firstUnseen, long lastUnseen, long refilling) {
    /** The result of {@code lua/revocation/checkpoint.lua}. The offsets are null if all has been read back. */
    record Stored(
            String text,
            @Nullable Long firstUnseen,
            @Nullable Long lastUnseen,
            long refilling,
            String doubt) {}

    static Checkpoint of(Stored stored, String log) {
        String text = stored.text();
        String[] parts = text.startsWith(log + " ") ? text.split(" ", 3) : new String[] {log, "0"};
        return new Checkpoint(
                text,
                Long.parseLong(parts[1]),
                parts.length > 2 ? parts[2] : "",
                Objects.requireNonNullElse(stored.firstUnseen(), Long.MAX_VALUE),
                Objects.requireNonNullElse(stored.lastUnseen(), -1L),
                stored.refilling());
    }

    /** The position in a stored text, which is empty if the shard has not read any log. */
    public static LogPosition position(String text) {
        String[] parts = text.split(" ", 3);
        return parts.length < 2 ? new LogPosition("", 0) : new LogPosition(parts[0], Long.parseLong(parts[1]));
    }

    static String witness(ConsumerRecord<byte[], byte[]> record) {
        CRC32 hash = new CRC32();
        hash.update(Objects.requireNonNullElse(record.value(), new byte[0]));
        return record.timestamp() + " " + hash.getValue();
    }

    static String text(LogPosition position, String witness) {
        return (position.log() + " " + position.offset() + " " + witness).strip();
    }

    /** In epoch milliseconds, or 0. */
    long witnessTime() {
        return witness.isEmpty() ? 0 : Math.max(0, Long.parseLong(witness.substring(0, witness.indexOf(' '))));
    }

    /** The shard knows that the log has been this long. */
    long furthest() {
        return Math.max(offset, lastUnseen + 1);
    }

    /** An acknowledged record was not where Kafka had put it. */
    boolean missedOne() {
        return firstUnseen < offset;
    }
}
