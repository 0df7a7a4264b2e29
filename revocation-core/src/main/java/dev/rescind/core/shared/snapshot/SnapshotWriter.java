package dev.rescind.core.shared.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.feed.LogPosition;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Writes a snapshot's blocks as the entries come, and its head when all are known. */
public final class SnapshotWriter {
    private static final int BLOCK_BYTES = 64 * 1024;

    private final OutputStream blocks;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final DataOutputStream block = new DataOutputStream(bytes);
    private final List<SnapshotHead.Block> written = new ArrayList<>();
    private long until = Entries.NO_UNTIL;
    private long count;

    public SnapshotWriter(OutputStream blocks) {
        this.blocks = blocks;
    }

    public void add(String id, long entryUntil, boolean voluntary) throws IOException {
        Entries.write(block, id, entryUntil, voluntary, until);
        until = entryUntil;
        count++;
        if (bytes.size() >= BLOCK_BYTES) {
            endBlock();
        }
    }

    public long count() {
        return count;
    }

    /** Ends the blocks, and writes to {@code start} what goes before them. Returns the digest that is to be signed. */
    public String finish(OutputStream start, LogPosition position, String cursor) throws IOException {
        if (bytes.size() > 0) {
            endBlock();
        }
        byte[] head = Json.write(new SnapshotHead(count, position.log(), position.offset(), cursor, written))
                .getBytes(UTF_8);
        new DataOutputStream(start).writeInt(head.length);
        start.write(head);
        return SnapshotHead.digest(head, head.length);
    }

    private void endBlock() throws IOException {
        byte[] whole = bytes.toByteArray();
        blocks.write(whole);
        written.add(new SnapshotHead.Block(whole.length, SnapshotHead.digest(whole, whole.length)));
        bytes.reset();
        until = Entries.NO_UNTIL;
    }
}
