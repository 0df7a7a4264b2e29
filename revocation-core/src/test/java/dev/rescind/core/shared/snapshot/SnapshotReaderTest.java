package dev.rescind.core.shared.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.common.Revocation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Snapshots whose digests are right, and whose content no writer of ours would give. */
class SnapshotReaderTest {
    private static final String HEAD = """
            {"count":1,"log":"l","offset":0,"cursor":"c","blocks":[{"bytes":%d,"sha256":"%s"}]}""";
    private static final String ENTRY = "02" + "0000000000000007" + "00000001" + "61";

    @Test
    void entryIsReadAsTheProtocolDescribesIt() throws IOException {
        assertThat(read(HEAD, ENTRY)).containsExactly(new Revocation("unknown", "a", null, "unknown", true, 7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"007fffffff61", "00ffffffff61", "000000000261", "0200", "0400"})
    void entryThatRunsPastItsBlockIsRefused(String block) {
        assertThatThrownBy(() -> read(HEAD, block)).isInstanceOf(IOException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"log", "cursor", "blocks"})
    void headThatLacksAMemberIsRefused(String name) {
        assertThatThrownBy(() -> read(HEAD.replace(name, "other"), ENTRY)).isInstanceOf(IOException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "{\"bytes\":-1}", "{\"bytes\":2147483647}"})
    void impossibleBlockIsRefusedBeforeAnythingIsAllocated(String block) {
        assertThatThrownBy(() -> read(HEAD.replace("[", "[" + block + ","), ENTRY))
                .isInstanceOf(IOException.class);
    }

    @Test
    void headThatIsNoObjectIsRefused() {
        assertThatThrownBy(() -> read("null", ENTRY)).isInstanceOf(IOException.class);
    }

    private static List<Revocation> read(String headFormat, String blockInHex) throws IOException {
        byte[] block = HexFormat.of().parseHex(blockInHex);
        byte[] head = headFormat
                .formatted(block.length, SnapshotHead.digest(block, block.length))
                .getBytes(UTF_8);
        ByteBuffer whole = ByteBuffer.allocate(Integer.BYTES + head.length + block.length)
                .putInt(head.length)
                .put(head)
                .put(block);
        List<Revocation> entries = new ArrayList<>();
        new SnapshotReader(new ByteArrayInputStream(whole.array()), SnapshotHead.digest(head, head.length))
                .readInto(entries::addAll);
        return entries;
    }
}
