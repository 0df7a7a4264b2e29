package dev.rescind.core.shared.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.Revocation;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The entries in a block. Each is a byte of flags, an {@code until} unless it is that of the entry before, and an id. */
final class Entries {
    /** A block's {@code until} before its first entry, which therefore states its own. */
    static final long NO_UNTIL = -1;

    private static final int FORCED = 1;
    private static final int HAS_UNTIL = 2;
    private static final int IS_UUID = 4;
    private static final int UUID_CHARS = 36;

    private Entries() {}

    static void write(DataOutputStream block, String id, long until, boolean voluntary, long untilBefore)
            throws IOException {
        UUID uuid = asUuid(id);
        block.writeByte(
                (voluntary ? 0 : FORCED) | (until == untilBefore ? 0 : HAS_UNTIL) | (uuid == null ? 0 : IS_UUID));
        if (until != untilBefore) {
            block.writeLong(until);
        }
        if (uuid == null) {
            byte[] text = id.getBytes(UTF_8);
            block.writeInt(text.length);
            block.write(text);
        } else {
            block.writeLong(uuid.getMostSignificantBits());
            block.writeLong(uuid.getLeastSignificantBits());
        }
    }

    /** A snapshot has no kinds, subjects or reasons, since a view keeps none. */
    static List<Revocation> read(ByteBuffer block) throws IOException {
        try {
            return entries(block);
        } catch (BufferUnderflowException e) {
            throw new IOException("a block of the snapshot ends within an entry");
        }
    }

    private static List<Revocation> entries(ByteBuffer block) {
        List<Revocation> entries = new ArrayList<>();
        long until = NO_UNTIL;
        while (block.hasRemaining()) {
            int flags = block.get();
            until = (flags & HAS_UNTIL) == 0 ? until : block.getLong();
            String id = (flags & IS_UUID) == 0 ? text(block) : new UUID(block.getLong(), block.getLong()).toString();
            entries.add(new Revocation("unknown", id, null, "unknown", (flags & FORCED) == 0, until));
        }
        return entries;
    }

    private static String text(ByteBuffer block) {
        int length = block.getInt();
        if (length < 0 || length > block.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] text = new byte[length];
        block.get(text);
        return new String(text, UTF_8);
    }

    /** Null unless the id is spelled just as it will be when it is read. */
    private static @Nullable UUID asUuid(String id) {
        try {
            UUID uuid = id.length() == UUID_CHARS ? UUID.fromString(id) : null;
            return uuid != null && uuid.toString().equals(id) ? uuid : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }
}
