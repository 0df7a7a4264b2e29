package dev.rescind.core.shared.snapshot;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Json;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;

/** Reads a snapshot as a stream. It hands over nothing that the signed digest does not cover. */
public final class SnapshotReader {
    /** Room for the blocks of more than 500 million entries. */
    private static final int MAX_HEAD_BYTES = 16 * 1024 * 1024;

    private final InputStream body;
    private final SnapshotHead head;

    /** Reads the head, and throws unless it has the digest. */
    public SnapshotReader(InputStream body, String signedDigest) throws IOException {
        this.body = body;
        int length = ByteBuffer.wrap(exactly(Integer.BYTES)).getInt();
        if (length < 0 || length > MAX_HEAD_BYTES) {
            throw damaged();
        }
        head = Json.MAPPER.treeToValue(Json.objectIn(checked(length, signedDigest)), SnapshotHead.class);
    }

    public SnapshotHead head() {
        return head;
    }

    /** Hands over one block at a time, and throws unless all were there. Those before a fault are true revocations. */
    public void readInto(Consumer<List<Revocation>> view) throws IOException {
        long count = 0;
        for (SnapshotHead.Block block : head.blocks()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException();
            }
            List<Revocation> entries = Entries.read(ByteBuffer.wrap(checked(block.bytes(), block.sha256())));
            count += entries.size();
            view.accept(entries);
        }
        if (count != head.count()) {
            throw damaged();
        }
    }

    private byte[] checked(int length, String digest) throws IOException {
        byte[] bytes = exactly(length);
        if (!SnapshotHead.digest(bytes, length).equals(digest)) {
            throw damaged();
        }
        return bytes;
    }

    private byte[] exactly(int length) throws IOException {
        byte[] bytes = new byte[length];
        if (body.readNBytes(bytes, 0, length) < length) {
            throw new EOFException("the snapshot is cut off");
        }
        return bytes;
    }

    private static IOException damaged() {
        return new IOException("the snapshot is not the one that was signed");
    }
}
