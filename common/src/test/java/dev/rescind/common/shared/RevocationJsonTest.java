package dev.rescind.common.shared;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.Revocation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RevocationJsonTest {
    @Test
    void recordHasTheDocumentedMembers() {
        assertThat(RevocationJson.write(Reason.LOGOUT_EVERYWHERE.revoke("session", "s", "u", 1790000000)))
                .isEqualTo("{\"kind\":\"session\",\"id\":\"s\",\"subject\":\"u\",\"reason\":\"logout_everywhere\","
                        + "\"voluntary\":false,\"until\":1790000000}");
    }

    @Test
    void anyRevocationIsReadAsItWasWritten() {
        Random random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            Revocation revocation = any(random);
            assertThat(read(RevocationJson.write(revocation))).contains(revocation);
        }
    }

    @Test
    void unknownMembersKindsAndReasonsStillRevoke() {
        assertThat(
                        read(
                                "\ufeff {\"x\":{\"id\":\"inner\",\"y\":[1]},\"kind\":\"device\",\"id\":\"a\",\"reason\":\"new\",\"until\":9.1}\r\n"))
                .contains(new Revocation("device", "a", null, "new", false, 10));
    }

    @Test
    void memberOfTheWrongTypeIsReadInFavourOfRevoking() {
        assertThat(read("{\"kind\":[],\"id\":\"a\",\"subject\":1,\"reason\":{},\"voluntary\":\"true\",\"until\":1}"))
                .contains(new Revocation("unknown", "a", null, "unknown", false, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e99", "1790000000000"})
    void untilFarAheadIsCutTo32Days(String until) {
        long limit = System.currentTimeMillis() / 1000 + 32 * 86_400;
        assertThat(read("{\"id\":\"a\",\"until\":" + until + "}").orElseThrow().until())
                .isBetween(limit, limit + 600);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "{}",
                "{\"id\":\"a\"}",
                "{\"until\":1}",
                "{\"id\":\"\",\"until\":1}",
                "{\"id\":1,\"until\":1}",
                "{\"id\":\"a\",\"until\":-5}",
                "{\"id\":\"a\",\"until\":1",
                "{\"id\":\"a\",\"id\":\"b\",\"until\":1}"
            })
    void recordWithoutOneIdAndAnUntilIsUnreadable(String text) {
        assertThat(read(text)).isEmpty();
    }

    @Test
    void tombstoneOversizedAndDeeplyNestedRecordsAreUnreadable() {
        String start = "{\"id\":\"a\",\"until\":1,\"x\":";
        assertThat(RevocationJson.read(null)).isEmpty();
        assertThat(read(start + '"' + "x".repeat(RevocationJson.MAX_BYTES) + "\"}"))
                .isEmpty();
        assertThat(read(start + "[".repeat(10_000) + "]".repeat(10_000) + "}")).isEmpty();
    }

    /** An exception here would stop every instance at that record for as long as the log keeps it. */
    @Test
    void damagedRecordNeverThrows() {
        Random random = new Random(2);
        int readable = 0;
        for (int round = 0; round < 50_000; round++) {
            String charset = List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-32BE", "UTF-32LE")
                    .get(random.nextInt(5));
            byte[] bytes = RevocationJson.write(any(random)).getBytes(java.nio.charset.Charset.forName(charset));
            for (int damage = random.nextInt(4); damage >= 0; damage--) {
                bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? 0 : random.nextInt());
            }
            Optional<Revocation> read = RevocationJson.read(
                    random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
            if (read.isPresent()) {
                readable++;
                assertThat(read.get().id()).isNotEmpty();
                assertThat(read.get().until()).isNotNegative();
            }
        }
        assertThat(readable).isBetween(1, 25_000);
    }

    private static Optional<Revocation> read(String text) {
        return RevocationJson.read(text.getBytes(UTF_8));
    }

    private static Revocation any(Random random) {
        return new Revocation(
                text(random),
                text(random),
                random.nextBoolean() ? null : text(random),
                text(random),
                random.nextBoolean(),
                random.nextLong(System.currentTimeMillis() / 1000 + 31 * 86_400));
    }

    private static String text(Random random) {
        int[] alphabet = "az09\"\\{}:,\n\0 é\u2028😀".codePoints().toArray();
        int[] picked = random.ints(1 + random.nextInt(12), 0, alphabet.length)
                .map(i -> alphabet[i])
                .toArray();
        return new String(picked, 0, picked.length);
    }
}
