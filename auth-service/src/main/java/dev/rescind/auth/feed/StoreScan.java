package dev.rescind.auth.feed;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.rescind.auth.journal.Cursor;
import dev.rescind.auth.journal.Mark;
import dev.rescind.auth.journal.Ticket;
import dev.rescind.auth.revocation.Checkpoint;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.snapshot.SnapshotWriter;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes every live revocation in the store to a file, a page at a time, so that Redis serves logouts in between. */
@Singleton
final class StoreScan {
    private static final Script<Optional<Page>> SCAN = Script.optional("feed/scan", Page.class);

    /** A logout may wait for one page at each of its calls, and in a large store this many take Redis about 2 ms. */
    private static final int PAGE = 250;

    /** The result of {@code lua/feed/scan.lua}. */
    private record Page(String mark, String readTo, List<String> ids, List<String> untils, String voluntary) {}

    private final Store store;
    private final long span;

    StoreScan(Store store, Lifetimes lifetimes) {
        this.store = store;
        this.span = lifetimes.span();
    }

    /**
     * Entries commute, so the scan need not be consistent. Each shard's positions are noted before it is read, and
     * whoever goes on from those gets all that the scan may have missed.
     */
    Snapshot write(Path file) throws IOException {
        // The head comes first in the file, but is known last.
        try (FileChannel blocks = FileChannel.open(SnapshotFiles.create(), READ, WRITE, DELETE_ON_CLOSE);
                OutputStream whole = Files.newOutputStream(file)) {
            SnapshotWriter writer = new SnapshotWriter(Channels.newOutputStream(blocks));
            List<Page> firsts = new ArrayList<>();
            for (int shard = 0; shard < Shards.COUNT; shard++) {
                firsts.add(scan(shard, writer));
            }
            Cursor cursor = new Cursor(
                    Ticket.NONE,
                    firsts.stream().map(page -> Mark.of(page.mark())).toList());
            LogPosition position = firsts.stream()
                    .map(page -> Checkpoint.position(page.readTo()))
                    .reduce(StoreScan::earlier)
                    .orElseThrow();
            String digest = writer.finish(whole, position, cursor.toString());
            Channels.newInputStream(blocks.position(0)).transferTo(whole);
            return new Snapshot(
                    file,
                    digest,
                    writer.count(),
                    position.log(),
                    cursor,
                    cursor.marks().stream().mapToLong(Mark::number).sum());
        }
    }

    /** Returns the first page. */
    private Page scan(int shard, SnapshotWriter writer) throws IOException {
        Page first = read(shard, new Args());
        for (Page page = first; ; ) {
            for (int index = 0; index < page.ids().size(); index++) {
                writer.add(
                        page.ids().get(index),
                        (long) Math.ceil(Double.parseDouble(page.untils().get(index))),
                        page.voluntary().charAt(index) == '1');
            }
            if (page.ids().size() < PAGE) {
                return first;
            }
            page = read(
                    shard,
                    Args.of("began", first.mark())
                            .and("after_id", page.ids().get(PAGE - 1))
                            .and("after_until", page.untils().get(PAGE - 1)));
        }
    }

    private Page read(int shard, Args args) throws IOException {
        return store.run(SCAN, shard, args.and("limit", PAGE).and("span", span))
                .orElseThrow(() -> new IOException("Redis has lost or evicted data, which may have held revocations"));
    }

    private static LogPosition earlier(LogPosition one, LogPosition other) {
        return one.reaches(other) ? other : other.reaches(one) ? one : new LogPosition("", 0);
    }
}
