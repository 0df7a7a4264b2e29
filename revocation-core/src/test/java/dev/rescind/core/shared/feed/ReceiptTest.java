package dev.rescind.core.shared.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Topics;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("small-heap")
class ReceiptTest {
    private static final Topics TOPICS = new Topics("rescind");

    private final Random random = new Random(4);

    @Test
    void anyReceiptIsReadAsItWasWritten() {
        for (int round = 0; round < 2000; round++) {
            Receipt receipt = any();
            assertThat(Receipt.read(receipt.toRecord(TOPICS).value())).contains(receipt);
        }
    }

    /** An exception here would keep every auth-service from confirming anything. */
    @Test
    void damagedRecordNeverThrows() {
        int readable = 0;
        for (int round = 0; round < 20_000; round++) {
            String charset = List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-32BE").get(random.nextInt(4));
            byte[] bytes = new String(any().toRecord(TOPICS).value(), UTF_8)
                    .getBytes(java.nio.charset.Charset.forName(charset));
            for (int damage = random.nextInt(3); damage >= 0; damage--) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? '0' + random.nextInt(10) : random.nextInt());
            }
            readable += Receipt.read(random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)))
                            .isPresent()
                    ? 1
                    : 0;
        }
        assertThat(readable).isBetween(1, 10_000);
    }

    @Test
    void receiptThatSaysLittleConfirmsNothingAndSignsNobodyOff() {
        assertThat(read("{\"instance\":\"a\",\"lease_ms\":5,\"log\":{},\"position\":[],\"stopped\":{},\"new\":1}"))
                .contains(new Receipt("a", "", 0, 5, false, false));
    }

    @Test
    void tombstoneOversizedNestedAndIncompleteRecordsAreNoReceipts() {
        String start = "{\"instance\":\"a\",\"lease_ms\":1,\"x\":";
        assertThat(Receipt.read(null)).isEmpty();
        assertThat(read(start + "1}")).isPresent();
        assertThat(List.of(
                        "",
                        "null",
                        "[]",
                        "{\"instance\":\"a\"}",
                        "{\"instance\":1,\"lease_ms\":1}",
                        "{\"instance\":\"a\",\"lease_ms\":1e99}",
                        start + "1,\"lease_ms\":2}",
                        start + '"' + "x".repeat(4096) + "\"}",
                        start + "[".repeat(1000) + "]".repeat(1000) + "}"))
                .allSatisfy(text -> assertThat(read(text)).isEmpty());
    }

    private static Optional<Receipt> read(String text) {
        return Receipt.read(text.getBytes(UTF_8));
    }

    private Receipt any() {
        return new Receipt(
                text(),
                text(),
                random.nextLong(Long.MAX_VALUE),
                random.nextInt(Integer.MAX_VALUE),
                random.nextBoolean(),
                random.nextBoolean());
    }

    private String text() {
        int[] alphabet = "az09/\"\\{}:,\n é😀".codePoints().toArray();
        int[] picked = random.ints(random.nextInt(20), 0, alphabet.length)
                .map(i -> alphabet[i])
                .toArray();
        return new String(picked, 0, picked.length);
    }
}
