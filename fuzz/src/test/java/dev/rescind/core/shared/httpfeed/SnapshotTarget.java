package dev.rescind.core.shared.httpfeed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.Revocation;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.snapshot.SnapshotHead;
import dev.rescind.core.shared.snapshot.SnapshotReader;
import dev.rescind.core.shared.snapshot.SnapshotWriter;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import dev.rescind.fuzz.RawJws;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** The input is a snapshot's head and one block. The head may ask for the block's length and digest, and is then signed. */
public final class SnapshotTarget implements FuzzTarget {
    private static final String HEAD =
            Inputs.json("{'count':3,'log':'l','offset':1,'cursor':'c','blocks':[{'bytes':$N,'sha256':'$D'}]}");

    private final InstantSource clock = InstantSource.fixed(Instant.ofEpochSecond(1_800_000_000));

    @Override
    public List<byte[]> valid() throws IOException {
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        SnapshotWriter writer = new SnapshotWriter(block);
        writer.add(new UUID(1, 2).toString(), 1_800_000_600, true);
        writer.add("é", 1_800_000_600, false);
        writer.add("iss:a:all@1800000000", 1_800_000_700, false);
        writer.finish(OutputStream.nullOutputStream(), new LogPosition("l", 1), "c");
        return List.of(
                Inputs.of(HEAD, Inputs.text(block.toByteArray())),
                Inputs.of(Inputs.json("{'count':0,'log':'','offset':0,'cursor':'','blocks':[]}")));
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        List<String> parts = Inputs.parts(input, 2);
        String block = parts.get(1);
        String head =
                parts.get(0).replace("$N", Integer.toString(block.length())).replace("$D", RawJws.digest(block));
        RevokedIds view = new RevokedIds(clock, Duration.ZERO);
        List<Revocation> entries = new ArrayList<>();
        SnapshotHead loaded;
        try {
            loaded = CannedFeed.loaderOf(head, block, view).load(entries::addAll);
        } catch (IOException e) {
            return false;
        }
        view.addAll(entries);
        assertThat(loaded.count()).isEqualTo(entries.size());
        assertThat(loaded.cursor()).isNotNull();
        loaded.position().ifPresent(position -> assertThat(position.offset()).isNotNegative());
        assertThat(writtenAndRead(entries)).isEqualTo(entries);
        return true;
    }

    private static List<Revocation> writtenAndRead(List<Revocation> entries) throws IOException {
        ByteArrayOutputStream blocks = new ByteArrayOutputStream();
        SnapshotWriter writer = new SnapshotWriter(blocks);
        for (Revocation entry : entries) {
            writer.add(entry.id(), entry.until(), entry.voluntary());
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        String digest = writer.finish(whole, new LogPosition("l", 1), "c");
        blocks.writeTo(whole);
        List<Revocation> read = new ArrayList<>();
        new SnapshotReader(new ByteArrayInputStream(whole.toByteArray()), digest).readInto(read::addAll);
        return read;
    }
}
